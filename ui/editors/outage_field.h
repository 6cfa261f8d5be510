#pragma once

#include <QVBoxLayout>

#include "ui/editors/field.h"

namespace capp {

/// The periods in which the grid is down: a row for each, with its start, its length and whether it is foreseen.
class OutageField : public Field {
public:
    OutageField(const Parameter& spec, Document& document);

protected:
    void showValue() override;

private:
    std::vector<Outage> outages() const;
    QWidget* makeOutageRow(size_t index);
    void change(const std::function<void(std::vector<Outage>&)>& edit);

    QVBoxLayout* rows_;
};

}  // namespace capp
