// The connection's terms, laid on the run's steps.
#include <algorithm>
#include <cmath>

#include "core/common/numerics.h"
#include "core/devices/grid/grid.h"
#include "core/devices/ownership.h"
#include "core/profiles/input_builder.h"
#include "core/results/plots.h"

namespace capp {
namespace {

using internal::MonthlyTerms;
using internal::PriceTiers;

std::vector<MonthlyTerms::Month> calendarOf(const TimeAxis& run) {
    namespace chrono = std::chrono;
    std::vector<MonthlyTerms::Month> months;
    const chrono::year_month_day first(dayOf(run.clockAt(0)));
    const auto startOf = [&](chrono::year_month month) { return run.zone.instantOf(ClockDay(month / 1)); };
    for (chrono::year_month month = first.year() / first.month(); startOf(month) < run.end();
         month += chrono::months(1)) {
        const Instant from = startOf(month);
        const Instant to = startOf(month + chrono::months(1));
        const double share = inHours(std::min(to, run.end()) - std::max(from, run.start)) / inHours(to - from);
        months.push_back({.endStep = std::min(static_cast<size_t>(std::ceil(run.position(to))), run.count),
                          .number = static_cast<unsigned>(month.month()) - 1,
                          .days = share * static_cast<unsigned>((month / chrono::last).day()),
                          .share = share});
    }
    return months;
}

/// Lays one meter's typed terms and those of the record.
class MeterLayer {
public:
    /// `residualKw` is what the meter would draw if no device did anything. It may be empty.
    MeterLayer(InputBuilder& builder, bool isPlant, std::vector<double> residualKw)
        : builder_(&builder),
          scenario_(&builder.scenario()),
          record_(&builder.rateRecord()),
          isPlant_(isPlant),
          holidays_(builder.holidays()),
          residualKw_(std::move(residualKw)) {
        residualKw_.resize(builder.run().count);
    }

    Tariff lay(const Inputs& inputs) {
        const std::vector<double> charges = scenario_->list(key("charges_eur_per_kwh"), 24);
        if (const std::vector<TimeRule> rules = scenario_->timetable(key("charges_by_time"));
            anyNonZero(charges) || !rules.empty()) {
            tariff_.chargesEurPerKwh = valuesOn(builder_->withHorizon(), charges, rules, OverStep::Mean, holidays_);
        }
        tariff_.vat = number("vat_percent") / 100;
        tariff_.exportFeeEurPerKwh = number("export_fee_eur_per_kwh");
        const bool isHomes = internal::hasTwoMeters(*scenario_) && !isPlant_;
        terms_.meters = isHomes ? std::max(scenario_->number("households.count"), 1.0) : 1;
        const double eachEur =
            record_->fixedEurPerYear + (isHomes ? scenario_->number("tariff.home_fixed_eur_per_year") : 0);
        tariff_.fixedEurPerStep =
            (number("fixed_eur_per_year") + terms_.meters * eachEur) * builder_->run().stepHours() / 8760;
        terms_.months = calendarOf(builder_->run());
        layMonthlyTerms();
        layDemandCharges();
        if (terms_.hasTiers() || terms_.nets) {
            layPeriods();
            layPlannedExtras(inputs);
        }
        if (!terms_.hasTiers() && !terms_.nets && !terms_.hasMinimum() && !tariff_.chargesPeaks() &&
            !internal::hasTwoMeters(*scenario_)) {
            terms_.months.clear();
        }
        return tariff_;
    }

private:
    std::string key(std::string_view name) const { return internal::tariffKey(*scenario_, name, isPlant_); }
    double number(std::string_view name) const { return scenario_->number(key(name)); }

    PriceTiers typedTiers(std::string_view boundsName, std::string_view pricesName) const {
        const std::vector<double> bounds = scenario_->list(key(boundsName), 0);
        PriceTiers found;
        for (const double eur : scenario_->list(key(pricesName), 0)) {
            found.tiers.push_back({found.tiers.size() < bounds.size() ? bounds[found.tiers.size()] : unlimited, eur});
        }
        return found;
    }

    /// The one that the record has, or else the typed one.
    PriceTiers either(const PriceTiers& recorded, const PriceTiers& typed, std::string_view name) const {
        if (recorded.tiers.size() > 1 && !typed.isFree()) {
            throw InputError("series.tariff and " + key(name) + " both give tiers: keep one", key(name));
        }
        return typed.isFree() ? recorded : typed.changed(1, recorded.priceAt(0));
    }

    void layMonthlyTerms() {
        const PriceTiers typed = typedTiers("tier_kwh", "tier_eur_per_kwh");
        const double factor = scenario_->number("grid.price_factor");
        for (const PriceTiers& period :
             record_->energy.periods.empty() ? std::vector<PriceTiers>(1) : record_->energy.periods) {
            terms_.tiers.push_back(
                either(period.changed(factor, -factor * period.priceAt(0)), typed, "tier_eur_per_kwh")
                    .changed(1 + tariff_.vat));
        }
        terms_.tierSpan = !typed.isFree()          ? scenario_->choice<MonthlyTerms::TierSpan>(key("tier_period"))
                          : record_->hasDailyTiers ? MonthlyTerms::TierSpan::Day
                                                   : MonthlyTerms::TierSpan::Month;
        terms_.ratchet = record_->ratchet;
        if (number("ratchet_percent") > 0) {
            terms_.ratchet = {.share = number("ratchet_percent") / 100,
                              .monthsBack = scenario_->count(key("ratchet_months_back"))};
            std::ranges::for_each(scenario_->list(key("ratchet_months"), 0), [&](double month) {
                terms_.ratchet.months.at(static_cast<size_t>(month) - 1) = true;
            });
        }
        terms_.nets = scenario_->flag(key("net_metering"));
        terms_.settleMonth = scenario_->count(key("settle_month")) - 1;
        terms_.surplusEurPerKwh = number("surplus_eur_per_kwh");
        terms_.minimumEurPerMonth = std::max(number("minimum_eur_per_month"), record_->minimumEurPerMonth);
        terms_.minimumEurPerYear = std::max(number("minimum_eur_per_year"), record_->minimumEurPerYear);
    }

    /// Each month pays the share of its length that lies in the run. Plans count the tier that it would reach.
    template <typename TiersIn>
    std::vector<Tariff::Month> addCharge(const std::vector<char>& holds, const TiersIn& tiersIn) {
        std::vector<PriceTiers>& tiers = tariff_.demandTiers.emplace_back();
        std::vector<Tariff::Month> months;
        size_t k = 0;
        for (const MonthlyTerms::Month& month : terms_.months) {
            double peakKw = 0;
            for (; k < month.endStep; ++k) {
                peakKw = holds.empty() || holds[k] != 0 ? std::max(peakKw, residualKw_[k]) : peakKw;
            }
            months.push_back(
                {month.endStep,
                 std::max(tiers.emplace_back(tiersIn(month.number).changed(month.share)).priceAt(peakKw, terms_.meters),
                          0.0)});
        }
        return months;
    }

    template <typename HoldsAt>
    void addPeriod(const PriceTiers& tiers, const HoldsAt& holdsAt) {
        std::vector<char> holds;
        for (size_t k = 0; k < builder_->run().count && !tiers.isFree(); ++k) {
            const ClockTime time = builder_->run().clockAt(k);
            holds.push_back(holdsAt(time, holidays_.has(time)) ? 1 : 0);
        }
        if (std::ranges::count(holds, 1) > 0) {
            tariff_.demandPeriods.push_back({addCharge(holds, [&](size_t /*month*/) { return tiers; }), holds});
        }
    }

    void layDemandCharges() {
        const internal::RateStructure& flat = record_->flatDemand;
        const PriceTiers typed = typedTiers("peak_tier_kw", "peak_tier_eur_per_kw");
        tariff_.months = addCharge({}, [&](size_t month) {
            return either(flat.periods.empty() ? PriceTiers{{{}}} : flat.periods[flat.weekdays.at(month).front()],
                          typed, "peak_tier_eur_per_kw")
                .changed(1, number("peak_eur_per_kw_month"));
        });
        if (std::ranges::all_of(tariff_.demandTiers.front(), &PriceTiers::isFree)) {
            tariff_.months.clear();
            if (terms_.ratchet.share > 0) {
                builder_->files().warn(
                    "The ratchet has no effect, since it works on the charge on each month's highest import, and there "
                    "is none.");
            }
        }
        for (const TimeRule& rule : scenario_->timetable(key("peak_by_time"))) {
            addPeriod({{{unlimited, rule.value}}},
                      [&](ClockTime time, bool isHoliday) { return rule.holdsAt(time, isHoliday); });
        }
        for (size_t period = 0; period < record_->demand.periods.size(); ++period) {
            addPeriod(record_->demand.periods[period], [&](ClockTime time, bool isHoliday) {
                return record_->demand.periodAt(time, isHoliday) == period;
            });
        }
    }

    /// Typed prices have a period for each rule of their timetable.
    void layPeriods() {
        std::vector<TimeRule> rules = scenario_->timetable("grid.import_price_by_time");
        std::ranges::copy(scenario_->timetable(key("charges_by_time")), std::back_inserter(rules));
        for (size_t i = 0; i < rules.size(); ++i) {
            rules[i].value = static_cast<double>(i + 1);
        }
        const bool isRecorded = !record_->energy.periods.empty();
        terms_.tiers.resize(isRecorded ? terms_.tiers.size() : rules.size() + 1, terms_.tiers.front());
        const auto periodAt = [&](ClockTime time, bool isHoliday) {
            return isRecorded ? record_->energy.periodAt(time, isHoliday)
                              : static_cast<size_t>(valueAt(rules, time, isHoliday).value_or(0));
        };
        for (size_t k = 0; k < builder_->withHorizon().count; ++k) {
            const ClockTime time = builder_->run().clockAt(k);
            terms_.periodOf.push_back(periodAt(time, holidays_.has(time)));
        }
        for (unsigned month = 0; month < 12; ++month) {
            const ClockDay weekday(std::chrono::year(2001) / std::chrono::month(month + 1) / std::chrono::Wednesday[1]);
            std::ranges::transform(std::array{0, 5, 11, 17}, terms_.marks.at(month).begin(),
                                   [&](int hour) { return periodAt(weekday + std::chrono::hours(hour), false); });
        }
    }

    // Under net metering a kWh sold is worth one bought, unless its period has a surplus over the run.
    void layPlannedExtras(const Inputs& inputs) {
        const double hours = builder_->run().stepHours();
        std::vector<double> periodsKwh(terms_.tiers.size());
        std::vector<double> monthsKwh;
        for (size_t k = 0; const MonthlyTerms::Month& month : terms_.months) {
            for (monthsKwh.push_back(0); k < month.endStep; ++k) {
                periodsKwh[terms_.periodOf[k]] += hours * residualKw_[k];
                monthsKwh.back() += hours * (terms_.nets ? residualKw_[k] : std::max(residualKw_[k], 0.0));
            }
        }
        for (size_t k = 0, month = 0; k < inputs.importPrice.size(); ++k) {
            month += k == terms_.months[month].endStep && month + 1 < monthsKwh.size() ? 1U : 0U;
            const size_t first = month / 12 * 12;
            const double kwh =
                terms_.tierSpan == MonthlyTerms::TierSpan::Year
                    ? sum(std::span(monthsKwh).subspan(first, std::min<size_t>(12, monthsKwh.size() - first)))
                    : monthsKwh[month];
            const double buy = tariff_.buyingPrice(k, inputs.importPrice[k]);
            const size_t period = terms_.periodOf[k];
            const double worth = terms_.nets && periodsKwh[period] < 0
                                     ? terms_.surplusEurPerKwh
                                     : buy + terms_.tiers[period].priceAt(kwh, terms_.tierScale(month));
            tariff_.plannedExtras.push_back(
                {worth - buy, terms_.nets ? worth - tariff_.sellingPrice(inputs.exportPrice[k]) : 0});
        }
    }

    InputBuilder* builder_;
    const Scenario* scenario_;
    const internal::RateRecord* record_;
    bool isPlant_;
    internal::Holidays holidays_;
    std::vector<double> residualKw_;
    Tariff tariff_;
    MonthlyTerms& terms_ = tariff_.monthly;
};

// What a demand's meter feeds in has no table of its own, and is behind that meter.
std::vector<std::array<double, 2>> homesSharesOf(const Scenario& scenario, const Inputs& inputs) {
    std::array kw{std::vector<double>(inputs.knownSteps()), std::vector<double>(inputs.knownSteps())};
    std::vector<double> fedInKw = inputs.pvKw;
    for (const Contribution& each : inputs.contributions) {
        if (each.table.starts_with("pv")) {
            std::ranges::transform(fedInKw, each.kw, fedInKw.begin(), std::minus());
        }
        if (std::vector<double>& total = kw.at(each.table.starts_with("load") ? 0 : 1);
            internal::isBehindHomes(scenario, each.table)) {
            std::ranges::transform(total, each.kw, total.begin(), std::plus());
        }
    }
    const double feeds = internal::isBehindHomes(scenario, "load") ? 1 : 0;
    std::vector<std::array<double, 2>> shares;
    for (size_t k = 0; k < inputs.knownSteps(); ++k) {
        const double outputKw = kw[1][k] + (fedInKw[k] > tolerance::nothing ? feeds * fedInKw[k] : 0);
        shares.push_back({inputs.loadKw[k] > 0 ? std::min(kw[0][k] / inputs.loadKw[k], 1.0) : feeds,
                          std::min(outputKw / std::max(inputs.renewableKw(k), tolerance::divisor), 1.0)});
    }
    return shares;
}

}  // namespace

void GridDevice::prepare(InputBuilder& builder, Inputs& inputs) const {
    const Scenario& scenario = builder.scenario();
    if (!exists(scenario)) {
        return;
    }
    const bool isSeparate = internal::hasTwoMeters(scenario);
    const auto shares =
        isSeparate ? homesSharesOf(scenario, inputs) : std::vector(inputs.knownSteps(), std::array{1.0, 1.0});
    std::array<std::vector<double>, 2> residualKw;
    for (size_t k = 0; k < shares.size(); ++k) {
        residualKw[0].push_back(shares[k][0] * inputs.loadKw[k] - shares[k][1] * inputs.renewableKw(k));
        residualKw[1].push_back(inputs.loadKw[k] - inputs.renewableKw(k) - residualKw[0].back());
    }
    Tariff& tariff = inputs.tariff = MeterLayer(builder, false, residualKw[0]).lay(inputs);
    if (isSeparate) {
        Tariff plant = MeterLayer(builder, true, residualKw[1]).lay(inputs);
        const auto isOfHomes = [&](const std::string& table) { return internal::isBehindHomes(scenario, table); };
        if (std::ranges::all_of(internal::ownedTables(scenario), isOfHomes)) {  // then nobody has that meter put in
            plant.fixedEurPerStep = plant.monthly.minimumEurPerMonth = plant.monthly.minimumEurPerYear = 0;
        }
        tariff.plant = std::make_shared<const Tariff>(std::move(plant));
        tariff.reliefEurPerKwh = scenario.number("tariff.sharing_relief_eur_per_kwh");
        tariff.homesShares = shares;
    }
    const auto limits = [&](const std::string& stem) {
        const std::vector<TimeRule> rules = scenario.timetable(stem + "_by_time");
        const double sizeKw = scenario.number(stem + "_kw");
        if (std::ranges::any_of(rules, [&](const TimeRule& rule) { return rule.value > sizeKw; })) {
            builder.files().warn(stem + "_by_time has a value above " + stem + "_kw, which is the most at any time.");
        }
        return rules.empty() ? std::vector<double>()
                             : valuesOn(builder.withHorizon(), std::vector(24, unlimited), rules, OverStep::Least,
                                        builder.holidays());
    };
    tariff.importLimitsKw = limits("grid.import_limit");
    tariff.exportLimitsKw = limits("grid.export_limit");
}

}  // namespace capp
