#include "ui/editors/simple_fields.h"

#include <QCheckBox>
#include <QComboBox>
#include <QCompleter>
#include <QDateTimeEdit>
#include <QLineEdit>
#include <QTimeZone>

#include "core/devices/grid/grid.h"
#include "core/devices/site_limits.h"
#include "core/scenario/value_text.h"
#include "core/systems/make_up.h"
#include "ui/editors/number_field.h"
#include "ui/editors/outage_field.h"
#include "ui/editors/tariff_field.h"
#include "ui/editors/timetable_field.h"
#include "ui/theme/widgets.h"

namespace capp {
namespace {

constexpr int wideEditor = 168;

class FlagField : public Field {
public:
    FlagField(const Parameter& spec, Document& document) : Field(spec, document), box_(new QCheckBox) {
        place(box_, 138, false);
        connect(box_, &QCheckBox::clicked, this, [this](bool checked) { commit([&] { return checked; }); });
    }

protected:
    void showValue() override { box_->setChecked(std::get<bool>(value())); }

private:
    QCheckBox* box_;
};

class ChoiceField : public Field {
public:
    ChoiceField(const Parameter& spec, Document& document) : Field(spec, document), box_(new QComboBox) {
        place(box_, wideEditor, false);
        ignoreWheelUnlessFocused(box_);
        for (const Choice& choice : spec.choices) {
            box_->addItem(qs(choice.label), qs(choice.value));
        }
        connect(box_, &QComboBox::activated, this,
                [this] { commit([this] { return box_->currentData().toString().toStdString(); }); });
    }

protected:
    void showValue() override { box_->setCurrentIndex(box_->findData(qs(std::get<std::string>(value())))); }

private:
    QComboBox* box_;
};

class TextField : public Field {
public:
    TextField(const Parameter& spec, Document& document) : Field(spec, document), edit_(new QLineEdit) {
        place(edit_, wideEditor, false);
        connect(edit_, &QLineEdit::editingFinished, this, [this] {
            if (edit_->isModified()) {
                commit([this] { return edit_->text().isEmpty() ? Value() : Value(edit_->text().toStdString()); });
            }
        });
        if (spec.kind == Kind::Zone) {
            connect(edit_, &QLineEdit::textEdited, this, &TextField::offerZones, Qt::SingleShotConnection);
        }
    }

protected:
    void showValue() override {
        edit_->setText(qs(std::get<std::string>(value())));
        edit_->setCursorPosition(0);
    }

private:
    void offerZones() {
        QStringList names;
        std::ranges::copy(QTimeZone::availableTimeZoneIds(), std::back_inserter(names));
        auto* completer = new QCompleter(names, this);
        completer->setCaseSensitivity(Qt::CaseInsensitive);
        completer->setFilterMode(Qt::MatchContains);
        edit_->setCompleter(completer);
        connect(completer, qOverload<const QString&>(&QCompleter::activated), this,
                [this](const QString& name) { commit([&] { return name.toStdString(); }); });
    }

    QLineEdit* edit_;
};

/// The editor works in UTC, so that the machine's own zone has no say in what the clock shows.
class DateTimeField : public Field {
public:
    DateTimeField(const Parameter& spec, Document& document) : Field(spec, document), edit_(new QDateTimeEdit) {
        edit_->setTimeSpec(Qt::UTC);
        edit_->setDisplayFormat("yyyy-MM-dd HH:mm");
        edit_->setKeyboardTracking(false);
        place(edit_, wideEditor, false);
        ignoreWheelUnlessFocused(edit_);
        connect(edit_, &QDateTimeEdit::dateTimeChanged, this,
                [this](const QDateTime& time) { commit([&] { return ClockTime(Seconds(time.toSecsSinceEpoch())); }); });
    }

protected:
    void showValue() override {
        const QSignalBlocker quiet(edit_);
        edit_->setDateTime(
            QDateTime::fromSecsSinceEpoch(std::get<ClockTime>(value()).time_since_epoch().count(), Qt::UTC));
    }

private:
    QDateTimeEdit* edit_;
};

class FileField : public Field {
public:
    FileField(const Parameter& spec, Document& document, const SeriesChooser& choose)
        : Field(spec, document), button_(makeButton("Choose…", "")), name_(makeParagraph({}, "quiet")) {
        place(button_, 138, false);
        QToolButton* review = makeLink("Review…", "review", "See how it is read");
        name_->setObjectName("fileName");
        QHBoxLayout* row = makeRow({name_, review});
        row->setStretch(0, 1);
        placeBelow(holding(row));
        connect(button_, &QPushButton::clicked, this, [&spec, choose] { choose(spec, false); });
        connect(review, &QToolButton::clicked, this, [&spec, choose] { choose(spec, true); });
    }

protected:
    void showValue() override {
        name_->parentWidget()->setVisible(scenario().isSet(spec().key) && !scenario().isReplaced(spec()));
        name_->setText(breakable(qs(describe(spec(), value()))));
    }

private:
    QPushButton* button_;
    QLabel* name_;
};

/// Another scenario of the project. One that has left the project stays on offer while it is the value.
class OtherScenarioField : public Field {
public:
    OtherScenarioField(const Parameter& spec, Document& document) : Field(spec, document), box_(new QComboBox) {
        place(box_, wideEditor, false);
        ignoreWheelUnlessFocused(box_);
        connect(box_, &QComboBox::activated, this,
                [this](int index) { commit([&] { return offered_[static_cast<size_t>(index)]; }); });
    }

protected:
    void showValue() override {
        offered_ = {Value()};
        for (const Document::Entry& entry : document().entries()) {
            if (entry.id != document().current().id && entry.scenario.uses(spec().key)) {
                offered_.emplace_back(Document::asBaseline(entry.scenario));
            }
        }
        if (std::ranges::count(offered_, value()) == 0) {
            offered_.push_back(value());
        }
        box_->clear();
        std::ranges::for_each(offered_, [&](const Value& each) { box_->addItem(qs(describe(spec(), each))); });
        box_->setCurrentIndex(static_cast<int>(std::ranges::find(offered_, value()) - offered_.begin()));
    }

private:
    QComboBox* box_;
    std::vector<Value> offered_;
};

}  // namespace

bool isOffered(const Parameter& spec, const Scenario& scenario) {
    const std::string size = internal::sizeOfCeiling(spec);
    const bool isOfAbsent =
        !size.empty() && isPageOfAbsentDevice(scenario, parameter(size).pageId(scenario.text("study")));
    const bool isIdle = internal::needsTwoMeters(spec) && !internal::hasTwoMeters(scenario);
    return (!(spec.onlyIfSet || isOfAbsent || isIdle) || scenario.isSet(spec.key)) &&
           (spec.key != "site.climate" || !scenario.isSet("series.weather"));
}

Field* makeField(const Parameter& spec, Document& document, const SeriesChooser& choose) {
    switch (spec.kind) {
    case Kind::Tariff:
        return new TariffField(spec, document);
    case Kind::Flag:
        return new FlagField(spec, document);
    case Kind::Choice:
        return new ChoiceField(spec, document);
    case Kind::Text:
    case Kind::Zone:
        return new TextField(spec, document);
    case Kind::DateTime:
        return new DateTimeField(spec, document);
    case Kind::Outages:
        return new OutageField(spec, document);
    case Kind::File:
        return new FileField(spec, document, choose);
    case Kind::Timetable:
        return new TimetableField(spec, document);
    case Kind::OtherScenario:
        return new OtherScenarioField(spec, document);
    case Kind::List:
    case Kind::Number:
    case Kind::Integer:
    case Kind::PerCar:
        break;
    }
    return new NumberField(spec, document);
}

}  // namespace capp
