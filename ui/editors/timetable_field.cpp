#include "ui/editors/timetable_field.h"

#include <QComboBox>
#include <QLineEdit>
#include <QPainter>
#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "core/common/errors.h"
#include "core/common/text.h"
#include "core/scenario/value_text.h"
#include "ui/charts/canvas.h"
#include "ui/editors/number_field.h"
#include "ui/theme/widgets.h"

namespace capp {
namespace {

/// One end of a range of months or of weekdays, counted from 1.
struct RangeEnd {
    const char* name;
    int TimeRule::*member;
    bool isMonth;
};

constexpr std::array<RangeEnd, 4> rangeEnds{{{"First month", &TimeRule::firstMonth, true},
                                             {"Last month", &TimeRule::lastMonth, true},
                                             {"First weekday", &TimeRule::firstDay, false},
                                             {"Last weekday", &TimeRule::lastDay, false}}};

/// The weekday counts from 0, for Monday.
ClockDay dayIn(int month, int weekday) {
    const ClockDay first = *calendarDay(2001, month, 1);
    return first + (std::chrono::Monday - std::chrono::weekday(first)) + std::chrono::days(weekday);
}

}  // namespace

TimetablePicture::TimetablePicture() {
    setObjectName("timetable");
    setAccessibleName("The timetable by month and hour of the week");
    setFixedHeight(124);
}

void TimetablePicture::setRules(std::vector<TimeRule> rules, std::string unit) {
    rules_ = std::move(rules);
    unit_ = std::move(unit);
    update();
}

void TimetablePicture::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Theme& theme = Theme::current();
    const Canvas canvas(painter, theme);
    std::map<double, QColor> colours;
    std::vector<LegendEntry> legend;
    for (const TimeRule& rule : rules_) {
        if (const QColor colour = theme.of(hueNumber(colours.size())); colours.try_emplace(rule.value, colour).second) {
            legend.push_back({fmt::format("{:g} {}", rule.value, unit_), colour});
        }
    }
    legend.push_back({"as usual", theme.of(Hue::Pale)});
    const double top = canvas.legend(rect(), legend) + 2;
    const Frame frame = Frame::over(QRectF(rect()).adjusted(28, top, 0, -Canvas::lineHeight), {0, 7 * 24}, {13, 1});
    for (int month = 1; month <= 12; ++month) {
        for (int hour = 0; hour < 7 * 24; ++hour) {
            const std::optional<double> value = valueAt(rules_, dayIn(month, 0) + std::chrono::minutes(60 * hour + 30));
            painter.fillRect(QRectF(QPointF(frame.x.pixel(hour), frame.y.pixel(month)),
                                    QPointF(frame.x.pixel(hour + 1), frame.y.pixel(month + 1) - 1)),
                             value ? colours.at(*value) : theme.of(Hue::Pale));
        }
        if (month % 3 == 1) {
            canvas.write({0, frame.y.pixel(month + 0.5) - 8, 28, 16}, Qt::AlignLeft, formatClock(dayIn(month, 0), "%b"),
                         theme.quiet);
        }
    }
    for (int day = 0; day < 7; ++day) {
        const double left = frame.x.pixel(24 * day);
        canvas.line({left, frame.area.top()}, {left, frame.area.bottom()}, theme.surface);
        canvas.write({left, frame.area.bottom(), frame.area.width() / 7, Canvas::lineHeight}, Qt::AlignHCenter,
                     formatClock(dayIn(1, day), "%a"), theme.quiet);
    }
}

TimetableField::TimetableField(const Parameter& spec, Document& document)
    : Field(spec, document), rows_(makeColumn({}, 8)), picture_(new TimetablePicture) {
    QPushButton* add = makeButton("Add a period", "");
    place(add, 138, false);
    placeBelow(holding(makeColumn({holding(rows_), picture_}, 4)));
    connect(add, &QPushButton::clicked, this, [this] {
        // The first starts from the usual value, where the key has one beside it.
        const std::string_view key = this->spec().key;
        const auto usual = std::ranges::find_if(parameters(), [&](const Parameter& other) {
            return other.isNumeric() && other.key.starts_with(key.substr(0, key.rfind("_by_time"))) &&
                   other.unit == this->spec().unit;
        });
        const double first = usual == parameters().end() ? 0 : scenario().list(usual->key, 24)[18];
        change([&](std::vector<TimeRule>& all) {
            all.push_back({.lastDay = 5,
                           .fromMinute = 16 * 60,
                           .toMinute = 21 * 60,
                           .value = all.empty() ? first : all.back().value});
        });
    });
}

void TimetableField::change(const std::function<void(std::vector<TimeRule>&)>& edit) {
    commit([&] {
        std::vector<TimeRule> all = scenario().timetable(spec().key);
        edit(all);
        return all.empty() ? Value() : Value(all);
    });
}

QWidget* TimetableField::makeRuleRow(size_t index) {
    QHBoxLayout* when = makeRow({}, 3);
    for (const RangeEnd& end : rangeEnds) {
        auto* box = new QComboBox;
        box->setObjectName(end.name);
        box->setAccessibleName(end.name);
        box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        ignoreWheelUnlessFocused(box);
        for (int i = 0; i < (end.isMonth ? 12 : 7); ++i) {
            box->addItem(qs(end.isMonth ? formatClock(dayIn(i + 1, 0), "%b") : formatClock(dayIn(1, i), "%a")));
        }
        connect(box, &QComboBox::activated, this,
                [this, index, &end](int picked) { change([&](auto& all) { all[index].*end.member = picked + 1; }); });
        if (QString(end.name).startsWith("Last")) {
            when->addWidget(makeLabel("to", "quiet"));
        }
        when->addWidget(box, 1);
    }
    auto* hours = new QLineEdit;
    auto* number = new QLineEdit;
    for (const auto& [edit, name] : {std::pair(hours, "Hours"), {number, "Value"}}) {
        edit->setObjectName(name);
        edit->setAccessibleName(name);
        edit->setAlignment(Qt::AlignRight);
    }
    connect(hours, &QLineEdit::editingFinished, this, [=, this] {
        if (hours->isModified()) {
            change([&](auto& all) {
                if (!all[index].setHours(hours->text().replace("–", "-").remove(' ').toStdString())) {
                    throw InputError("Write the hours as 16-21 or 7:30-23");
                }
            });
        }
    });
    connect(number, &QLineEdit::editingFinished, this, [=, this] {
        if (number->isModified()) {
            change([&](auto& all) { all[index].value = typedNumber(number->text()); });
        }
    });
    QLabel* unit = makeLabel({}, "quiet");
    unit->setObjectName("unit");
    QToolButton* remove = makeLink("×", "removePeriod", "Remove");
    connect(remove, &QToolButton::clicked, this,
            [=, this] { change([&](auto& all) { all.erase(all.begin() + static_cast<std::ptrdiff_t>(index)); }); });
    return holding(
        makeColumn({holding(when), holding(makeRow({hours, makeLabel("h: ", "quiet"), number, unit, remove}, 3))}, 3));
}

void TimetableField::showValue() {
    const std::vector<TimeRule> all = scenario().timetable(spec().key);
    const std::string unit = inCurrency(spec().unit, scenario());
    for (size_t i = 0; i < all.size() || std::cmp_less(i, rows_->count()); ++i) {
        if (std::cmp_equal(i, rows_->count())) {
            rows_->addWidget(makeRuleRow(i));
            followInTabOrder(findChild<QPushButton*>(), rows_->parentWidget());
        }
        QWidget* row = rows_->itemAt(static_cast<int>(i))->widget();
        row->setVisible(i < all.size());
        if (i < all.size()) {
            for (const RangeEnd& end : rangeEnds) {
                row->findChild<QComboBox*>(end.name)->setCurrentIndex(all[i].*end.member - 1);
            }
            row->findChild<QLineEdit*>("Hours")->setText(qs(all[i].hours()));
            row->findChild<QLineEdit*>("Value")->setText(textOfNumbers(all[i].value));
            row->findChild<QLabel*>("unit")->setText(qs(unit));
        }
    }
    picture_->setVisible(!all.empty());
    picture_->setRules(all, unit);
}

}  // namespace capp
