#pragma once

#include <functional>
#include <vector>

#include "core/report/report.h"
#include "ui/export/pdf_file.h"

namespace capp {

/// A report laid out on A4, for the PDF and its preview alike.
class ReportPages {
public:
    using Painting = std::function<void(const Canvas&)>;

    explicit ReportPages(const Report& report);

    /// It has a bookmark for each section.
    const PdfPlan& plan() const { return plan_; }
    void paint(const Canvas& canvas, size_t page) const;

private:
    PdfPlan plan_;
    std::vector<std::vector<Painting>> pages_;
};

}  // namespace capp
