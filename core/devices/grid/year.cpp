#include <algorithm>
#include <cmath>

#include "core/devices/grid/grid.h"
#include "core/site/year_part.h"

namespace capp {
namespace {

/// One meter's bill. For the bound, tiers count as their cheapest, and a ratchet and a minimum as nothing.
class MeterYear {
public:
    struct StepPrices {
        double buy;
        double sell;
    };

    static StepPrices pricesOf(const YearBook& book, const YearStep& step, const Tariff& tariff) {
        const Inputs& inputs = book.inputs();
        const internal::MonthlyTerms& terms = tariff.monthly;
        const double buy = step.meanBy([&](size_t k) {
            const double planned = tariff.plannedBuyingPrice(k, inputs.importPrice[k]);
            return book.question().isForSizing || tariff.plannedExtras.empty()
                       ? planned
                       : std::min(planned, tariff.buyingPrice(k, inputs.importPrice[k]) +
                                               terms.tiers[terms.periodOf[k]].leastPrice());
        });
        return {buy, terms.nets ? buy : tariff.sellingPrice(step.meanOf(inputs.exportPrice))};
    }

    void addFixedAndPeaks(YearBook& book, const YearStep& step, const Tariff& tariff, const Expression& importKw) {
        LinearModel& model = book.model();
        model.charge(static_cast<double>(step.count), tariff.fixedEurPerStep);
        peaks_.resize(tariff.demandCharges());
        for (size_t charge = 0; charge < peaks_.size(); ++charge) {
            const Tariff::Month month = tariff.demandAt(charge, step.first);
            if (month.eurPerKw == 0) {
                continue;
            }
            if (Peak& peak = peaks_[charge]; std::exchange(peak.endStep, month.endStep) != month.endStep) {
                const std::vector<Tariff::Month>& months = tariff.monthsOf(charge);
                const auto place = static_cast<size_t>(
                    std::ranges::find(months, month.endStep, &Tariff::Month::endStep) - months.begin());
                peak.kw = model.variable("peak", 0, unlimited);
                model.charge(book.question().isForSizing || tariff.demandTiers.empty()
                                 ? month.eurPerKw
                                 : std::max(tariff.demandTiers[charge][place].leastPrice(), 0.0),
                             peak.kw);
            }
            model.require("peak", peaks_[charge].kw >= importKw);
        }
    }

private:
    struct Peak {
        Variable kw;
        size_t endStep = 0;
    };
    std::vector<Peak> peaks_;
};

class GridYear : public YearPart {
public:
    void add(YearBook& book, YearStep& step) override {
        const Inputs& inputs = book.inputs();
        const Tariff& tariff = inputs.tariff;
        LinearModel& model = book.model();
        const auto [buy, sell] =
            tariff.plant ? MeterYear::StepPrices{tariff.reliefEurPerKwh, 0} : MeterYear::pricesOf(book, step, tariff);
        const Expression importLimitKw =
            limit(book, step, "grid.import_limit_kw", book.site().grid.importLimitKw, &Tariff::importLimitKw);
        const Expression importKw = book.upTo("import", importLimitKw);
        const Expression exportKw = book.upTo("export", limit(book, step, "grid.export_limit_kw",
                                                              book.site().grid.exportLimitKw, &Tariff::exportLimitKw));
        if (sell > buy) {
            keepFromTrading(book, step, importKw, exportKw);
        }

        model.charge(step.hours, buy * importKw - sell * exportKw);
        if (!tariff.plant) {
            meters_.front().addFixedAndPeaks(book, step, tariff, importKw);
        }
        flowKw_ = importKw - exportKw;
        step.importKw = importKw;
        step.importLimitKw = importLimitKw;
        step.supplyKw += importKw - exportKw;
        step.roomKw += importLimitKw - importKw + exportKw;
        flowsKwh_.push_back(step.hours * (importKw - exportKw));
    }

    void join(YearBook& book, YearStep& step, const Expression& curtailedKw, const Expression& unservedKw) override {
        const Tariff& tariff = book.inputs().tariff;
        if (!tariff.plant) {
            return;
        }
        const auto share = [&](size_t which) {
            return step.meanBy([&](size_t k) { return tariff.homesShares[k].at(which); });
        };
        const Expression homesKw =
            share(0) * (step.loadKw - unservedKw) - share(1) * (step.renewableKw - curtailedKw) - step.homesSupplyKw;
        for (size_t meter = 0; meter < meters_.size(); ++meter) {
            const Tariff& terms = meter == 0 ? tariff : *tariff.plant;
            const Expression kw = meter == 0 ? homesKw : flowKw_ - homesKw;
            const auto [buy, sell] = MeterYear::pricesOf(book, step, terms);
            const Expression drawnKw = book.upTo("drawn", std::clamp(book.mostOf(kw), 0.0, anyPower.high));
            book.model().require("drawn", drawnKw >= kw);
            book.model().charge(step.hours, sell * kw + (buy - tariff.reliefEurPerKwh - sell) * drawnKw);
            meters_.at(meter).addFixedAndPeaks(book, step, terms, drawnKw);
        }
    }

    void report(const Solution& solution, YearTotals& totals) const override {
        for (const Expression& flow : flowsKwh_) {
            totals[solution[flow] > 0 ? "import_kwh" : "export_kwh"] += std::abs(solution[flow]);
        }
    }

private:
    static Expression limit(YearBook& book, const YearStep& step, std::string_view key, double sizeKw,
                            double (Tariff::*byTime)(size_t) const) {
        const Inputs& inputs = book.inputs();
        const auto up = [&](size_t k) { return inputs.grid[k] == GridState::Up ? 1.0 : 0.0; };
        const auto meanUpTo = [&](double kw) {
            return step.meanBy([&](size_t k) { return up(k) * std::min(kw, (inputs.tariff.*byTime)(k)); });
        };
        if (!book.isFree(key)) {
            return meanUpTo(sizeKw);
        }
        const Expression freeKw = step.meanBy(up) * book.size(key, 0);
        const double mostKw = meanUpTo(book.mostOf(book.size(key, 0)));
        if (mostKw > book.mostOf(freeKw) - tolerance::nothing) {
            return freeKw;
        }
        const Expression kw = book.upTo("limit", mostKw);
        book.model().require("limit", kw <= freeKw);
        return kw;
    }

    // Where export earns more than import costs, each is held to what the site could really take or give, and the two
    // to the straight line between those ends. No step that does only one of them lies beyond it.
    static void keepFromTrading(YearBook& book, const YearStep& step, const Expression& importKw,
                                const Expression& exportKw) {
        const double mostInKw = std::clamp(book.mostOf(step.renewableKw - step.supplyKw), 0.0, book.mostOf(importKw));
        const double mostOutKw = std::clamp(book.mostOf(step.supplyKw), 0.0, book.mostOf(exportKw));
        LinearModel& model = book.model();
        model.require("import_real", importKw <= mostInKw);
        model.require("export_real", exportKw <= mostOutKw);
        if (std::min(mostInKw, mostOutKw) > tolerance::slight) {
            model.require("one_way", importKw + mostInKw / mostOutKw * exportKw <= mostInKw);
        }
    }

    std::array<MeterYear, 2> meters_;
    Expression flowKw_;  ///< of the step in hand
    std::vector<Expression> flowsKwh_;
};

}  // namespace

std::unique_ptr<YearPart> GridDevice::year(YearBook& /*book*/) const {
    return std::make_unique<GridYear>();
}

}  // namespace capp
