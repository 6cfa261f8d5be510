#include "ui/editors/outage_field.h"

#include <QCheckBox>
#include <QDateTimeEdit>
#include <QDoubleSpinBox>

#include "ui/theme/widgets.h"

namespace capp {

OutageField::OutageField(const Parameter& spec, Document& document) : Field(spec, document), rows_(makeColumn({}, 3)) {
    QPushButton* add = makeButton("Add", "");
    place(add, 138, false);
    placeBelow(holding(rows_));
    connect(add, &QPushButton::clicked, this, [this] {
        change([this](std::vector<Outage>& all) {
            const ClockDay first = dayOf(std::get<ClockTime>(scenario().value("time.start")));
            all.push_back({all.empty() ? first + std::chrono::hours(17) : all.back().start + std::chrono::days(7), 6});
        });
    });
}

std::vector<Outage> OutageField::outages() const {
    return scenario().isSet(spec().key) ? std::get<std::vector<Outage>>(value()) : std::vector<Outage>();
}

void OutageField::change(const std::function<void(std::vector<Outage>&)>& edit) {
    std::vector<Outage> all = outages();
    edit(all);
    commit([&] { return all.empty() ? Value() : Value(all); });
}

QWidget* OutageField::makeOutageRow(size_t index) {
    auto* start = new QDateTimeEdit;
    start->setTimeSpec(Qt::UTC);
    start->setDisplayFormat("yyyy-MM-dd HH:mm");
    start->setAccessibleName("Start");
    auto* hours = new QDoubleSpinBox;
    hours->setRange(0.1, spec().range.high);
    hours->setDecimals(1);
    hours->setSuffix(" h");
    hours->setFixedWidth(62);
    hours->setAccessibleName("Length");
    for (QAbstractSpinBox* box : std::initializer_list<QAbstractSpinBox*>{start, hours}) {
        box->setKeyboardTracking(false);
        ignoreWheelUnlessFocused(box);
    }
    auto* foreseen = new QCheckBox("known");
    setPlainToolTip(foreseen, "Foreseen: plans know of it in advance");
    QToolButton* remove = makeLink("×", "removeOutage", "Remove");
    remove->setFixedWidth(20);
    connect(start, &QDateTimeEdit::dateTimeChanged, this, [=, this](const QDateTime& time) {
        change([&](auto& all) { all[index].start = ClockTime(Seconds(time.toSecsSinceEpoch())); });
    });
    connect(hours, &QDoubleSpinBox::valueChanged, this,
            [=, this](double length) { change([&](auto& all) { all[index].hours = length; }); });
    connect(foreseen, &QCheckBox::clicked, this,
            [=, this](bool on) { change([&](auto& all) { all[index].foreseen = on; }); });
    connect(remove, &QToolButton::clicked, this,
            [=, this] { change([&](auto& all) { all.erase(all.begin() + static_cast<std::ptrdiff_t>(index)); }); });
    start->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QHBoxLayout* row = makeRow({start, hours, foreseen, remove}, 3);
    row->setStretch(0, 1);
    return holding(row);
}

void OutageField::showValue() {
    const std::vector<Outage> all = outages();
    for (size_t i = 0; i < all.size() || std::cmp_less(i, rows_->count()); ++i) {
        if (std::cmp_equal(i, rows_->count())) {
            rows_->addWidget(makeOutageRow(i));
        }
        QWidget* row = rows_->itemAt(static_cast<int>(i))->widget();
        row->setVisible(i < all.size());
        if (i < all.size()) {
            auto* start = row->findChild<QDateTimeEdit*>();
            auto* hours = row->findChild<QDoubleSpinBox*>();
            const QSignalBlocker quietStart(start);
            const QSignalBlocker quietHours(hours);
            start->setDateTime(QDateTime::fromSecsSinceEpoch(all[i].start.time_since_epoch().count(), Qt::UTC));
            hours->setValue(all[i].hours);
            row->findChild<QCheckBox*>()->setChecked(all[i].foreseen);
        }
    }
}

}  // namespace capp
