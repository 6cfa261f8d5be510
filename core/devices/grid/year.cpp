#include <algorithm>
#include <cmath>

#include "core/devices/grid/grid.h"
#include "core/site/year_part.h"

namespace capp {
namespace {

class GridYear : public YearPart {
public:
    void add(YearBook& book, YearStep& step) override {
        const Inputs& inputs = book.inputs();
        const Tariff& tariff = inputs.tariff;
        LinearModel& model = book.model();
        const double buy = step.meanBy([&](size_t k) { return tariff.buyingPrice(k, inputs.importPrice[k]); });
        const double sell = tariff.sellingPrice(step.meanOf(inputs.exportPrice));
        const Expression importLimitKw =
            limit(book, step, "grid.import_limit_kw", book.site().grid.importLimitKw, &Tariff::importLimitKw);
        const Expression importKw = book.upTo("import", importLimitKw);
        const Expression exportKw = book.upTo("export", limit(book, step, "grid.export_limit_kw",
                                                              book.site().grid.exportLimitKw, &Tariff::exportLimitKw));
        if (sell > buy) {
            keepFromTrading(book, step, importKw, exportKw);
        }

        model.charge(step.hours, buy * importKw - sell * exportKw);
        model.charge(static_cast<double>(step.count), tariff.fixedEurPerStep);
        if (const Tariff::Month month = tariff.monthOf(step.first); month.eurPerKw > 0) {
            if (std::exchange(monthEnd_, month.endStep) != month.endStep) {
                peakKw_ = model.variable("peak", 0, unlimited);
                model.charge(month.eurPerKw, peakKw_);
            }
            model.require("peak", peakKw_ >= importKw);
        }
        step.importKw = importKw;
        step.importLimitKw = importLimitKw;
        step.supplyKw += importKw - exportKw;
        step.roomKw += importLimitKw - importKw + exportKw;
        flowsKwh_.push_back(step.hours * (importKw - exportKw));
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

    Variable peakKw_;
    size_t monthEnd_ = 0;
    std::vector<Expression> flowsKwh_;
};

}  // namespace

std::unique_ptr<YearPart> GridDevice::year(YearBook& /*book*/) const {
    return std::make_unique<GridYear>();
}

}  // namespace capp
