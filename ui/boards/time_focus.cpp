#include "ui/boards/time_focus.h"

#include <algorithm>
#include <cmath>

namespace capp {

void TimeFocus::setAxis(const TimeAxis& axis) {
    const Period was = period();
    const bool stays = !showsAll() && was.from >= axis.start && was.to <= axis.end();
    axis_ = axis;
    if (stays) {
        show(axis.position(was.from), axis.position(was.to) - axis.position(was.from));
    } else {
        showAll();
    }
}

void TimeFocus::show(double first, double count) {
    constexpr double fewestSteps = 6;
    const auto all = static_cast<double>(axis_.count);
    count = std::clamp(std::round(count), std::min(fewestSteps, all), all);
    first = std::clamp(std::round(first), 0.0, all - count);
    const StepRange steps{static_cast<size_t>(first), static_cast<size_t>(first + count)};
    if (std::exchange(steps_, steps) != steps) {
        emit periodChanged();
    }
}

void TimeFocus::showDays(int days) {
    namespace chrono = std::chrono;
    ClockDay first = dayOf(axis_.zone.clockAt(cursor_.value_or(middle())));
    ClockDay end = first + chrono::days(days);
    if (days == 7) {
        first -= chrono::weekday(first) - chrono::Monday;
        end = first + chrono::days(days);
    } else if (days >= 28) {
        const chrono::year_month_day date(first);
        first = ClockDay(date.year() / date.month() / 1);
        end = ClockDay(date.year() / date.month() / chrono::last) + chrono::days(1);
    }
    const double from = axis_.position(axis_.zone.instantOf(first));
    show(from, axis_.position(axis_.zone.instantOf(end)) - from);
}

void TimeFocus::zoom(double factor, Instant fixed) {
    const auto count = static_cast<double>(steps_.size());
    const double wanted = std::max(factor > 1 ? std::ceil(count * factor) : std::floor(count * factor), 6.0);
    const double at = axis_.position(fixed);
    show(at - (at - static_cast<double>(steps_.first)) * wanted / std::max(count, 1.0), wanted);
}

void TimeFocus::pan(double widths) {
    const auto count = static_cast<double>(steps_.size());
    show(static_cast<double>(steps_.first) + widths * count, count);
}

void TimeFocus::setCursor(std::optional<Instant> instant) {
    if (std::exchange(cursor_, instant) != instant) {
        emit cursorMoved();
    }
}

void TimeFocus::moveCursor(int steps) {
    const double at = std::max(
        std::min(std::floor(axis_.position(cursor_.value_or(middle()))) + steps, static_cast<double>(axis_.count) - 1),
        0.0);
    const auto count = static_cast<double>(steps_.size());
    show(std::clamp(static_cast<double>(steps_.first), at + 1 - count, at), count);
    setCursor(axis_.at(static_cast<size_t>(at)) + axis_.step / 2);
}

}  // namespace capp
