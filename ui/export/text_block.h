#pragma once

#include <QTextLayout>
#include <memory>
#include <string_view>

#include "ui/charts/canvas.h"

namespace capp {

/// Plain text, broken into lines of a width.
class TextBlock {
public:
    struct Style {
        QFont font;
        double width = 0;
        Qt::Alignment alignment = Qt::AlignLeft;
    };

    /// `lead` comes first, in bold.
    TextBlock(std::string_view text, const Style& style, std::string_view lead = {});

    int lines() const { return layout_->lineCount(); }
    double lineHeight() const { return lineHeight_; }
    double height() const { return lines() * lineHeight_; }
    void paint(const Canvas& canvas, QPointF topLeft, const QColor& colour) const;
    /// `topLeft` is that of this line.
    void paintLine(const Canvas& canvas, int line, QPointF topLeft, const QColor& colour) const;

private:
    std::shared_ptr<QTextLayout> layout_;
    double lineHeight_;
};

}  // namespace capp
