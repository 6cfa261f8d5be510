#include "core/simulation/rule_tuning.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/results/figures.h"
#include "core/simulation/rule_trial.h"

namespace capp::internal {
namespace {

using Storing = RuleChoice::Storing;

std::string wordsFor(const RuleChoice& choice) {
    std::vector<std::string> words;
    const auto add = [&](bool applies, const std::string& text) {
        if (applies) {
            words.push_back(text);
        }
    };
    add(choice.storing == Storing::SelfConsumption, "self-consumption");
    add(choice.storing == Storing::StaysFull, "batteries kept full");
    add(choice.thresholdKw < unlimited,
        "a peak threshold of " + amount(choice.thresholdKw < unlimited ? choice.thresholdKw : 0, "kW"));
    add(choice.cycleCharges, "cycle charging");
    add(choice.steadyKw > 0, "the electrolyzer steady at " + amount(choice.steadyKw, "kW"));
    add(choice.cheapEurPerKwh.has_value(),
        fmt::format("the electrolyzer on at prices up to {:.3f} a kWh", choice.cheapEurPerKwh.value_or(0)));
    return words.empty() ? "the plain rules, which no standard one beat" : listed(words);
}

/// Changes one device's rule at a time, and keeps what is cheaper.
class Tuner {
public:
    Tuner(const Scenario& scenario, const Inputs& inputs, const StopFlag* stop)
        : scenario_(&scenario), inputs_(&inputs), stop_(stop), best_(tryRules(scenario, inputs, choice_, stop)) {}

    const RuleChoice& choice() const { return choice_; }

    void tuneElectrolyzer(const Electrolyzer& spec) {
        const double hours = inputs_->axis.stepHours() * static_cast<double>(inputs_->axis.count);
        const double neededKw = spec.kwFor(best_.usedKg, hours);
        for (const double kw : {neededKw, 1.1 * neededKw, spec.maxKw}) {
            consider([&](RuleChoice& each) { each.steadyKw = std::clamp(kw, spec.minKw, spec.maxKw); });
        }
        std::vector<double> prices;
        for (size_t k = 0; k < inputs_->axis.count; ++k) {
            prices.push_back(inputs_->tariff.buyingPrice(k, inputs_->importPrice[k]));
        }
        std::ranges::sort(prices);
        for (size_t tenths = 1; tenths < 10; ++tenths) {
            consider([&](RuleChoice& each) {
                each.steadyKw = 0;
                each.cheapEurPerKwh = prices[prices.size() * tenths / 10];
            });
        }
    }

    void tuneStores() {
        for (const Storing storing : {Storing::ByPrice, Storing::SelfConsumption, Storing::StaysFull}) {
            for (const bool cycleCharges : {false, true}) {
                consider([&](RuleChoice& each) {
                    each.storing = storing;
                    each.cycleCharges = cycleCharges;
                });
            }
        }
    }

    void tuneThreshold(double limitKw) {
        constexpr int levels = 20;
        const double peakKw = tryRules(*scenario_, *inputs_, {.thresholdKw = limitKw}, stop_).peakKw;
        for (const Storing storing : {Storing::ByPrice, Storing::StaysFull}) {
            for (int level = 1; level <= levels; ++level) {
                consider([&](RuleChoice& each) {
                    each.storing = storing;
                    each.thresholdKw = peakKw * level / levels;
                });
            }
        }
    }

private:
    template <typename Change>
    void consider(const Change& change) {
        RuleChoice changed = choice_;
        change(changed);
        if (RuleTrial trial = tryRules(*scenario_, *inputs_, changed, stop_);
            trial.eur < best_.eur - tolerance::slight) {
            best_ = std::move(trial);
            choice_ = changed;
        }
    }

    const Scenario* scenario_;
    const Inputs* inputs_;
    const StopFlag* stop_;
    RuleChoice choice_;
    RuleTrial best_;
};

}  // namespace

void tuneRules(const Scenario& scenario, Inputs& inputs, const StopFlag* stop) {
    const Neighbourhood site = neighbourhoodOf(withValues(scenario, inputs.provenance.workedOut));
    Tuner tuner(scenario, inputs, stop);
    if (site.electrolyzer.maxKw > 0) {
        tuner.tuneElectrolyzer(site.electrolyzer);
    }
    tuner.tuneStores();
    if (inputs.tariff.chargesPeaks()) {
        tuner.tuneThreshold(site.grid.importLimitKw);
    }
    inputs.more.of<RuleChoice>() = tuner.choice();
    inputs.provenance.sources.push_back({"Tuned rules", wordsFor(tuner.choice())});
}

}  // namespace capp::internal
