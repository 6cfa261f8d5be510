#include "core/site/year_part.h"

#include <algorithm>

namespace capp {

YearBook::YearBook(const Neighbourhood& site, const Inputs& inputs, const YearQuestion& question)
    : site_(&site),
      inputs_(&inputs),
      question_(&question),
      stockPrices_(capp::stockPrices(site, std::span(inputs.importPrice).first(inputs.axis.count))) {
    for (const auto& [key, range] : question.free) {
        const Variable variable = sizes_[key] = model_.variable("size", range.least, range.most);
        model_.charge(range.eurPerUnit, variable);
        tally(key, 1, variable);
    }
}

Expression YearBook::upTo(const char* name, const Expression& limit) {
    const double most = mostOf(limit);
    if (most <= 0) {
        return 0;
    }
    const Variable variable = model_.variable(name, 0, most);
    if (std::ranges::any_of(limit.terms(), [](const Expression::Term& term) { return term.factor != 0; })) {
        model_.require(name, variable <= limit);
    }
    return variable;
}

double YearBook::mostOf(const Expression& amount) const {
    double most = amount.constant();
    for (const auto& [index, factor] : amount.terms()) {
        const LinearModel::Column& column = model_.column({index});
        most += factor == 0 ? 0 : factor * (factor > 0 ? column.upper : column.lower);
    }
    return most;
}

Expression YearBook::settle(const Expression& first, const Expression& last, double eurPerUnit) {
    const Expression lost = upTo("lost", unlimited);
    model_.require("same_stock", last + lost >= first);
    model_.charge(eurPerUnit, lost);
    return lost;
}

void YearBook::tally(std::string_view key, double factor, const Expression& amount) {
    const auto found = tallies_.find(key);
    (found != tallies_.end() ? found->second : tallies_[std::string(key)]).add(factor, amount);
}

YearTotals YearBook::totals(const Solution& solution) const {
    YearTotals all;
    for (const auto& [key, amount] : tallies_) {
        all[key] = solution[amount];
    }
    return all;
}

}  // namespace capp
