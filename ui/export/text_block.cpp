#include "ui/export/text_block.h"

#include <QRegularExpression>
#include <string>

#include "ui/theme/lettering.h"

namespace capp {

TextBlock::TextBlock(std::string_view text, const Style& style, std::string_view lead)
    : lineHeight_(1.4 * style.font.pixelSize()) {
    Lettering words(std::string(lead) + std::string(text), style.font);
    // An amount stays with its unit.
    static const QRegularExpression beforeUnit(R"((?<=\d) (?=(%|[kMG]?(Wh?|€|£)|kg|t|°C)(\W|$)))");
    layout_ = std::make_shared<QTextLayout>(words.text.replace('\n', ' ').replace(beforeUnit, QChar(QChar::Nbsp)),
                                            words.font);
    QTextOption option(style.alignment | Qt::AlignAbsolute);
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    option.setUseDesignMetrics(true);
    layout_->setTextOption(option);
    layout_->setCacheEnabled(true);
    QTextCharFormat bold;
    bold.setFontWeight(QFont::DemiBold);
    layout_->setFormats({{0, static_cast<int>(qs(lead).size()), bold}});
    layout_->beginLayout();
    for (QTextLine line = layout_->createLine(); line.isValid(); line = layout_->createLine()) {
        line.setLineWidth(style.width);
    }
    layout_->endLayout();
}

void TextBlock::paint(const Canvas& canvas, QPointF topLeft, const QColor& colour) const {
    for (int line = 0; line < lines(); ++line) {
        paintLine(canvas, line, topLeft + QPointF(0, line * lineHeight_), colour);
    }
}

void TextBlock::paintLine(const Canvas& canvas, int line, QPointF topLeft, const QColor& colour) const {
    const QTextLine text = layout_->lineAt(line);
    canvas.painter().setPen(colour);
    text.draw(&canvas.painter(), topLeft + QPointF(0, (lineHeight_ - text.height()) / 2));
}

}  // namespace capp
