#include "ui/editors/number_field.h"

#include <QRegularExpression>
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/devices/site_limits.h"
#include "core/readers/numbers.h"
#include "core/scenario/shares.h"
#include "core/scenario/value_text.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"

namespace capp {

double typedNumber(const QString& text) {
    const std::string typed = text.trimmed().toStdString();
    const auto withPoint = parseLocalNumber(typed, '.');
    const auto withComma = parseLocalNumber(typed, ',');
    if (withPoint && withComma && typed.find(',') != std::string::npos) {
        throw InputError(fmt::format("{} could be {} or {}: leave out the comma, or use a point", cited(typed),
                                     *withPoint, *withComma));
    }
    if (!withPoint && !withComma) {
        throw InputError(cited(typed) + " is not a number");
    }
    return withPoint ? *withPoint : *withComma;
}

Value typedNumbers(const QString& text) {
    std::vector<double> numbers;
    std::ranges::transform(text.split(QRegularExpression(R"(,?[\s;]+)"), Qt::SkipEmptyParts),
                           std::back_inserter(numbers), typedNumber);
    return numbers.empty() ? Value() : numbers.size() == 1 ? Value(numbers.front()) : Value(numbers);
}

QString textOfNumbers(const Value& value) {
    if (const auto* list = std::get_if<std::vector<double>>(&value)) {
        return qs(fmt::format("{:.12g}", fmt::join(*list, "; ")));
    }
    return std::holds_alternative<double>(value) ? qs(fmt::format("{:.12g}", std::get<double>(value))) : QString();
}

Value scaledNumbers(Value value, double factor) {
    // Through text, so that 14 % is the 0.14 that a file would have.
    const auto scale = [&](double& number) {
        number = factor == 1 ? number : parseNumber(fmt::format("{:.14g}", number * factor)).value_or(number);
    };
    if (auto* number = std::get_if<double>(&value)) {
        scale(*number);
    } else if (auto* list = std::get_if<std::vector<double>>(&value)) {
        std::ranges::for_each(*list, scale);
    }
    return value;
}

NumberField::NumberField(const Parameter& spec, Document& document, Size size)
    : Field(spec, document), edit_(new QLineEdit) {
    place(edit_, spec.kind == Kind::List ? 200 : 138, true);
    edit_->setAlignment(Qt::AlignRight);
    edit_->setMaxLength(1'000'000);
    edit_->setPlaceholderText(spec.kind == Kind::List ? "a; b; c"
                              : spec.isOptional() || spec.rule.filesMayDiffer
                                  ? spec.rule.words == "no limit" ? "no limit" : "automatic"
                                  : "");
    connect(edit_, &QLineEdit::editingFinished, this, [this] {
        if (edit_->isModified()) {
            commit([this] { return typed(); });
        }
    });
    if (spec.sliderMax == 0) {
        return;
    }
    slider_ = new QSlider(Qt::Horizontal);
    slider_->setObjectName(qs(spec.key) + " slider");
    slider_->setAccessibleName(qs(spec.label));
    ignoreWheelUnlessFocused(slider_);
    placeBelow(slider_);
    top_ = spec.sliderMax;
    sliderStep_ = std::max(roundStep(spec.sliderMax / 200), spec.kind == Kind::Integer ? 1.0 : 0.0);
    connect(slider_, &QSlider::valueChanged, this, [this](int ticks) {
        commit([&] { return std::clamp(std::round(ticks * sliderStep_ * 1e6) / 1e6, this->spec().range.low, top_); });
    });
    if (size == Size::Large) {
        relabel(qs(fullLabel(spec)), typeface(15));
        slider_->setProperty("role", "large");
    }
}

Value NumberField::typed() const {
    Value numbers = scaledNumbers(typedNumbers(edit_->text()), 1 / shownScale(spec()));
    const auto* one = std::get_if<double>(&numbers);
    const auto* several = std::get_if<std::vector<double>>(&numbers);
    std::vector<double> all = one != nullptr       ? std::vector{*one}
                              : several != nullptr ? *several
                                                   : std::vector<double>();
    const Range range = spec().range;
    if (isShare(spec()) &&
        std::ranges::any_of(all, [&](double share) { return share < range.low || share > range.high; })) {
        throw InputError(fmt::format("It must be from {:g} to {:g} %", 100 * range.low, 100 * range.high));
    }
    if (spec().kind == Kind::List && one != nullptr) {
        return all;
    }
    return numbers;
}

void NumberField::showValue() {
    const Value now = value();
    edit_->setText(spec().rule.filesMayDiffer && !scenario().isSet(spec().key)
                       ? QString()
                       : textOfNumbers(scaledNumbers(now, shownScale(spec()))));
    edit_->setCursorPosition(0);
    if (slider_ == nullptr || slider_->isSliderDown()) {
        return;
    }
    const auto* number = std::get_if<double>(&now);
    const QSignalBlocker quiet(slider_);
    slider_->setEnabled(number != nullptr);
    // The slider reaches past a value that was typed beyond its usual end, but not past the site's limits.
    const double usualTop =
        number != nullptr && *number > spec().sliderMax ? std::min(2 * *number, spec().range.high) : spec().sliderMax;
    top_ = std::min(usualTop, std::max(internal::mostAllowed(scenario(), spec().key), number != nullptr ? *number : 0));
    slider_->setRange(static_cast<int>(std::ceil(spec().range.low / sliderStep_)),
                      static_cast<int>(std::ceil(top_ / sliderStep_ - tolerance::nothing)));
    slider_->setValue(number != nullptr ? static_cast<int>(std::lround(*number / sliderStep_)) : 0);
}

}  // namespace capp
