#pragma once

#include <QLineEdit>
#include <QSlider>

#include "ui/editors/field.h"

namespace capp {

/// A typed number, with either decimal mark. Throws InputError for anything else, and for one that could be read two
/// ways.
double typedNumber(const QString& text);
/// One number, or a list of several with spaces or semicolons between them. No text is no value.
Value typedNumbers(const QString& text);
QString textOfNumbers(const Value& value);
/// A number or a list, multiplied. Any other value stays as it is.
Value scaledNumbers(Value value, double factor);

/// A number or a list, with shares in per cent. A size has a slider too.
class NumberField : public Field {
public:
    enum class Size { Normal, Large };
    NumberField(const Parameter& spec, Document& document, Size size = Size::Normal);

protected:
    void showValue() override;

private:
    Value typed() const;

    QLineEdit* edit_;
    QSlider* slider_ = nullptr;
    double sliderStep_ = 1;
    double top_ = 0;  ///< the value at the slider's end
};

}  // namespace capp
