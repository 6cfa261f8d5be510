#pragma once

#include <array>

#include "core/devices/device.h"

namespace capp {

/// Part of the site.
struct PeakCharge {
    double eurPerKwMonth = 0;
};

/// Part of the state: the highest import so far in this month.
struct MonthPeak {
    double kw = 0;
};

/// The yearly charges on the import and export limits.
double connectionEur(const Scenario& scenario);

/// In that step: 0 in an outage, and less than the connection's size where it is time-bound.
double importLimitKwAt(const Moment& moment);

std::vector<double> residualKwOf(const Excerpt& run);
std::vector<Limit> gridLimitsOf(const Scenario& scenario);

namespace internal {
/// What a kWh bought costs and one sold earns with the whole tariff, and what is paid beside. Throws InputError.
std::string allInPriceWords(const Scenario& scenario);
/// That price of a kWh bought, by month and clock hour. Throws InputError.
Chart allInPriceMap(const Scenario& scenario);

std::vector<Parameter> tariffParameters();
/// The one whose value a meter has: "tariff.plant.vat_percent" if that is the plant's and is set, else
/// "tariff.vat_percent".
std::string tariffKey(const Scenario& scenario, std::string_view name, bool isPlant);
bool hasTwoMeters(const Scenario& scenario);
/// Whether the key means nothing with one meter.
inline bool needsTwoMeters(const Parameter& spec) {
    return spec.table() == plantTariff || spec.name() == "meter" || spec.key == "tariff.sharing_relief_eur_per_kwh" ||
           spec.key == "tariff.home_fixed_eur_per_year" || spec.key == "parties.shared_eur_per_kwh";
}

/// Part of the state, for the only meter or the homes', and for the plant's.
struct MeterPeaks {
    std::vector<double> kw;        ///< this month's so far, by demand charge
    std::vector<double> monthsKw;  ///< the highest import of each month that is over

    double of(size_t charge) const { return charge < kw.size() ? kw[charge] : 0; }
};
struct BothPeaks : std::array<MeterPeaks, 2> {};

/// The least peak that a month is billed for, by the months' peaks that are given. `wraps` where those are all of the
/// run.
double ratchetKw(const MonthlyTerms& terms, std::span<const double> monthsKw, size_t month, bool wraps);
/// The bill of each month by its parts, beside the baseline's.
Plot monthlyBill(const Excerpt& run);
Plot monthlyBillBars(const Excerpt& run);
}  // namespace internal

/// The connection, with its prices and its bill. It closes the electricity bus.
class GridDevice : public Device {
public:
    GridDevice()
        : Device({.id = "grid",
                  .title = "Grid",
                  .icon = "grid",
                  .hue = Hue::Grid,
                  .place = 40,
                  .upperRow = true,
                  .isBought = false,
                  .hasInstances = false}) {}

    std::vector<Parameter> parameters() const override;
    std::vector<CostRow> costs() const override;
    void findConflicts(Conflicts& conflicts) const override;
    std::vector<Size> sizes(const Scenario& scenario) const override;
    bool exists(const Scenario& scenario) const override;
    void toBaseline(Scenario& scenario) const override;
    std::string whyNoEffect(const Scenario& scenario, const Parameter& spec) const override;
    std::vector<std::string> uncertainKeys(const Scenario& scenario) const override;
    void prepare(InputBuilder& builder, Inputs& inputs) const override;
    void read(const Scenario& scenario, Neighbourhood& site) const override;
    std::unique_ptr<PlantPart> plant(const Neighbourhood& site) const override;
    std::unique_ptr<PlanPart> plan(const PlanSetup& setup) const override;
    std::unique_ptr<RulePart> rule(const Neighbourhood& site) const override;
    std::unique_ptr<YearPart> year(YearBook& book) const override;
    void settle(const Inputs& inputs, StepTable& steps) const override;
    std::vector<Flow> flows() const override;
    std::vector<Purchase> purchases(const Scenario& scenario, const RunningHours& hours) const override;
    Account account(const Run& run) const override;
    Figures figures(const Run& run) const override;
    std::vector<Finding> findings(const Run& run) const override;
    std::string limitOnSupply(const Moment& moment) const override;
    std::string limitOnUse(const Moment& moment) const override;
    std::vector<Suggestion> suggestions(const Scenario& scenario, const FigureValues& figures) const override;
    std::vector<View> views() const override;
    std::vector<Page> pages() const override;
    std::vector<Diagram::Node> nodes(const Scenario& scenario, const Moment* moment) const override;
};

inline const Device& gridDevice() {
    static const GridDevice device;
    return device;
}

}  // namespace capp
