#include "ui/editors/new_site_dialog.h"

#include <QGridLayout>
#include <algorithm>

#include "core/devices/grid/grid.h"
#include "core/scenario/validation.h"
#include "core/scenario/value_text.h"
#include "core/systems/make_up.h"
#include "ui/editors/simple_fields.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"

namespace capp {
NewSiteDialog::NewSiteDialog(const Chooser& choose, std::function<bool(const Scenario&)> create, QWidget* parent)
    : QDialog(parent), allIn_(makeParagraph({}, "title")), create_(makeButton("Create", "create", "primary")) {
    setWindowTitle("New site");
    setAttribute(Qt::WA_DeleteOnClose);
    draft_.reset({{{newSite()}}});
    before_ = draft_.scenario();
    allIn_->setObjectName("allInPrices");
    QWidget* buying =
        makeSection("Buying",
                    {"economics.currency", "economics.currency_per_eur", "series.import_price", "grid.import_price",
                     "tariff.charges_eur_per_kwh", "tariff.vat_percent", "tariff.peak_eur_per_kw_month",
                     "economics.connection_eur_per_kw", "tariff.fixed_eur_per_year"},
                    choose);
    QHBoxLayout* columns = makeRow(
        {holding(makeColumn(
             {makeSection("Place and weather",
                          {"name", "series.weather", "site.climate", "site.latitude", "site.longitude", "time.zone"},
                          choose),
              makeSection("Homes", {"households.count", "households.annual_kwh", "series.load", "tariff.metering"},
                          choose),
              makeDevices(), nullptr})),
         holding(makeColumn({buying, nullptr})),
         holding(makeColumn(
             {makeSection("Feeding in", {"series.export_price", "grid.export_price", "tariff.export_fee_eur_per_kwh"},
                          choose),
              makeSection("Connection", {"grid.connected", "grid.import_limit_kw", "grid.export_limit_kw"}, choose),
              nullptr}))});
    for (int column = 0; column < columns->count(); ++column) {
        columns->setStretch(column, 1);
    }

    QPushButton* cancel = makeButton("Cancel", "cancel");
    QHBoxLayout* buttons =
        makeRow({makeParagraph("All of it can be changed later. What you leave is listed under Assumptions.", "quiet"),
                 cancel, create_});
    buttons->setStretch(0, 1);
    setLayout(makeColumn({scrolling(holding(columns)), allIn_, holding(buttons)}, 8));
    layout()->setContentsMargins(12, 12, 12, 12);
    fitToScreen(this, {1120, 630});
    followInTabOrder(findChild<QWidget*>("name"), this);
    findChild<QWidget*>("name")->setFocus();
    connect(&draft_, &Document::scenariosChanged, this, &NewSiteDialog::refresh);
    // Queued, since the edit that leads to it is still being made.
    connect(&draft_, &Document::scenariosChanged, this, &NewSiteDialog::dropEstimates, Qt::QueuedConnection);
    connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
    connect(create_, &QPushButton::clicked, this, [this, create = std::move(create)] {
        create_->setFocus();  // so that a field that is being typed in hands over its value
        dropEstimates();
        if (create_->isEnabled() && create(answers())) {
            accept();
        }
    });
    refresh();
}

NewSiteDialog::~NewSiteDialog() {
    // The widgets use the draft, so they must go first.
    draft_.disconnect(this);
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

QWidget* NewSiteDialog::makeSection(const QString& title, std::initializer_list<const char*> keys,
                                    const Chooser& choose) {
    QFrame* card = makeTitledCard(title);
    for (const char* key : keys) {
        card->layout()->addWidget(
            fields_.emplace_back(makeField(parameter(key), draft_, [this, choose](const Parameter& spec, bool review) {
                choose(draft_, spec, review, this);
            })));
        fields_.back()->setStart(draft_.scenario().setting(key));
    }
    return card;
}

QWidget* NewSiteDialog::makeDevices() {
    auto* grid = new QGridLayout;
    grid->setContentsMargins(0, 0, 0, 0);
    for (const Addition& addition : additionsTo(draft_.scenario())) {
        if (!addition.needsName) {
            auto* box = new QCheckBox(qs(addition.title));
            box->setObjectName("with " + qs(addition.id));
            grid->addWidget(box, static_cast<int>(devices_.size() / 2), static_cast<int>(devices_.size() % 2));
            devices_.emplace_back(addition.id, box);
        }
    }
    QFrame* card = makeTitledCard("What might be built");
    card->layout()->addWidget(holding(grid));
    return card;
}

void NewSiteDialog::refresh() {
    const Scenario& edited = draft_.scenario();
    const std::vector<InputError> faults = conflictsIn(draft_.scenario());
    for (Field* field : fields_) {
        const auto fault = std::ranges::find(faults, field->spec().key, &InputError::key);
        const bool isIdle = field->spec().key == "economics.currency_per_eur" &&
                            edited.text("economics.currency") == "EUR" && !edited.isSet(field->spec().key);
        field->setVisible(isOffered(field->spec(), edited) && !isIdle);
        field->refresh(fault == faults.end() ? "" : fault->what());
    }
    try {
        allIn_->setText(faults.empty() && edited.flag("grid.connected") ? qs(internal::allInPriceWords(edited))
                                                                        : QString());
    } catch (const InputError& error) {  // of a price file
        allIn_->setText(qs(inFormWords(error.what())));
    }
    // A fault of another input is for the window to show, where that input is.
    create_->setEnabled(std::ranges::none_of(faults, [&](const InputError& fault) {
        return std::ranges::any_of(fields_, [&](const Field* field) { return field->spec().key == fault.key(); });
    }));
}

void NewSiteDialog::dropEstimates() {
    before_ = internal::withoutForeignEstimates(before_, draft_.scenario());
    if (before_ != draft_.scenario()) {
        draft_.replace(before_, "Drop the estimates");
    }
}

Scenario NewSiteDialog::answers() const {
    Scenario scenario = draft_.scenario();
    scenario.set("grid.existing_kw", scenario.flag("grid.connected") ? scenario.number("grid.import_limit_kw") : 0.0);
    scenario.set("grid.existing_export_kw",
                 scenario.flag("grid.connected") &&
                         scenario.number("grid.export_limit_kw") > scenario.number("grid.import_limit_kw")
                     ? Value(scenario.number("grid.export_limit_kw"))
                     : Value());
    for (const auto& [id, box] : devices_) {
        if (box->isChecked()) {
            scenario = withDevice(std::move(scenario), id);
        }
    }
    return scenario;
}

}  // namespace capp
