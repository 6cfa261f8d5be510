#include "core/report/ledger.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/report/sections.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

/// It has no text, which a workbook does not need.
Cell bareNumber(double value) {
    return std::isnan(value) ? Cell{"none"} : Cell{"", value};
}

/// Columns B to D hold amounts, and all after them but the baselines' are worked out from those.
void addCashFlow(Ledger& ledger, const CashFlow& flow, const Subject& subject) {
    const bool hasBaseline = !flow.baseline.empty();
    const size_t years = flow.purchases.size();
    const size_t rateRow = years + 1;
    DataTable table{{"Year", "Equipment bought (€)", "Upkeep (€)", "Running (€)", "This design (€)"}};
    const auto addFormula = [&](double value, std::string text) {
        ledger.formulas.push_back(
            {ledger.sheets.size(), table.rows.size() - 1, table.rows.back().size(), std::move(text)});
        table.rows.back().push_back(bareNumber(value));
    };
    std::vector<double> costs;
    std::vector<double> savings;
    const bool isSplit = !flow.withoutEquipment.empty();
    std::vector<double> ownSavings;
    for (size_t year = 0; year < years; ++year) {
        const size_t row = sheetRowOf(year);
        table.rows.push_back({bareNumber(static_cast<double>(year)), bareNumber(flow.purchases[year]),
                              bareNumber(flow.upkeep[year]), bareNumber(flow.running[year])});
        addFormula(costs.emplace_back(flow.purchases[year] + flow.upkeep[year] + flow.running[year]),
                   fmt::format("SUM(B{0}:D{0})", row));
        if (hasBaseline) {
            table.rows.back().push_back(bareNumber(flow.baseline[year]));
            addFormula(savings.emplace_back(flow.baseline[year] - costs.back()), fmt::format("F{0}-E{0}", row));
            addFormula(flow.finance.presentValue(savings),
                       fmt::format("{}G{}/(1+$B${}/100)^A{}", year == 0 ? "" : fmt::format("H{}+", row - 1), row,
                                   sheetRowOf(rateRow), row));
        }
        if (isSplit) {
            table.rows.back().push_back(bareNumber(flow.withoutEquipment[year]));
            addFormula(ownSavings.emplace_back(flow.withoutEquipment[year] - costs.back()),
                       fmt::format("I{0}-E{0}", row));
        }
    }
    const auto presentValue = [&](char column) {
        return fmt::format("{0}{1}+NPV(B{2}/100,{0}{3}:{0}{4})", column, sheetRowOf(0), sheetRowOf(rateRow),
                           sheetRowOf(1), sheetRowOf(years - 1));
    };
    table.rows.push_back({{""}});
    table.rows.push_back({{"Discount rate (%)"}, bareNumber(100 * flow.finance.rate)});
    table.rows.push_back({{"Net present cost (€)"}});
    addFormula(flow.finance.presentValue(costs), presentValue('E'));
    if (hasBaseline) {
        table.headings.insert(table.headings.end(), {"Baseline (€)", "Saving (€)", "Discounted total (€)"});
        table.rows.push_back({{"Net present value (€)"}});
        addFormula(flow.finance.presentValue(savings), presentValue('G'));
        if (isSplit) {
            table.headings.insert(table.headings.end(), {"With no new equipment (€)", "The equipment's saving (€)"});
            table.rows.push_back({{"The equipment's net present value (€)"}});
            addFormula(flow.finance.presentValue(ownSavings), presentValue('J'));
        }
        const double rate = internal::rateOfReturn(isSplit ? ownSavings : savings, flow.finance.rate);
        table.rows.push_back({{isSplit ? "The equipment's rate of return (%)" : "Rate of return (%)"}});
        // Savings can have several such rates, and the guess leads to ours.
        addFormula(100 * rate, fmt::format(R"(IFERROR(100*IRR({0}{1}:{0}{2},{3:.2f}),"none"))", isSplit ? 'J' : 'G',
                                           sheetRowOf(0), sheetRowOf(years - 1), std::isnan(rate) ? 0.1 : rate));
    }
    Chart& sheet = ledger.sheets.emplace_back(Chart{
        "Cash flow", "Cash flow", "Year 0 is the start. The last year has the credit for life that is left.", table});
    putInCurrency(sheet.plot, subject.scenario());
}

/// Its savings are those of the sheet before it, and all but the shares depreciated is worked out from them and the
/// terms.
void addAfterTax(Ledger& ledger, const CashFlow& flow, const Subject& subject) {
    const internal::AfterTax& money = flow.afterTax;
    const size_t last = money.years.size() - 1;
    DataTable table{{"Year", "Saving, real (€)", "Depreciated (%)", "Saving (€)", "Interest (€)", "Loan payment (€)",
                     "Debt (€)", "Depreciation (€)", "Tax less credit (€)", "Cash flow (€)", "Debt cover"}};
    const auto termCell = [&](size_t place) { return fmt::format("$B${}", sheetRowOf(last + 2 + place)); };
    const auto addFormula = [&](double value, std::string_view text) {
        using fmt::arg;
        const size_t row = table.rows.size() - 1;
        ledger.formulas.push_back(
            {ledger.sheets.size(), row, table.rows.back().size(),
             fmt::format(fmt::runtime(text), arg("y", sheetRowOf(row)), arg("before", sheetRowOf(row) - 1),
                         arg("first", sheetRowOf(0)), arg("second", sheetRowOf(1)), arg("end", sheetRowOf(last)),
                         arg("last", last), arg("from", flow.withoutEquipment.empty() ? 'G' : 'J'),
                         arg("inflation", termCell(0)), arg("loan", termCell(1)), arg("interest", termCell(2)),
                         arg("term", termCell(3)), arg("tax", termCell(4)), arg("credit", termCell(5)),
                         arg("left", termCell(6)), arg("capital", termCell(7)), arg("rate", termCell(8)))});
        table.rows.back().push_back(bareNumber(value));
    };
    for (const internal::AfterTax::Year& year : money.years) {
        const bool isStart = table.rows.empty();
        table.rows.push_back({bareNumber(static_cast<double>(table.rows.size()))});
        addFormula(year.realSavingEur, "'Cash flow'!{from}{y}");
        table.rows.back().push_back(bareNumber(100 * year.depreciatedShare));
        addFormula(year.savingEur, "B{y}*(1+{inflation}/100)^MAX(A{y}-1,0)");
        addFormula(year.interestEur, isStart ? "0" : "G{before}*{interest}/100");
        addFormula(
            year.paymentEur,
            isStart ? "0" : "IF(A{y}>=MIN({term},{last}),G{before}+E{y},-PMT({interest}/100,{term},$G${first}))");
        addFormula(year.debtEur, isStart ? "{capital}*{loan}/100" : "G{before}+E{y}-F{y}");
        addFormula(year.depreciationEur, "{capital}*(1-{credit}/200)*C{y}/100");
        addFormula(year.taxEur, isStart ? "0" : "(D{y}-E{y}-H{y})*{tax}/100-IF(A{y}=1,{capital}*{credit}/100,0)");
        addFormula(year.flowEur, isStart ? "D{y}+G{y}" : "D{y}-F{y}-I{y}");
        addFormula(year.debtCover,
                   R"(IF(F{y}>0.005,(D{y}-IF(A{y}={last},{left}*(1+{inflation}/100)^(A{y}-1),0))/F{y},"none"))");
    }
    table.rows.push_back({{""}});
    const internal::OwnerTerms& terms = money.terms;
    for (const auto& [label, value] : {std::pair("Inflation (%)", 100 * terms.inflation),
                                       {"Loan (%)", 100 * terms.loanShare},
                                       {"Interest (%)", 100 * terms.loanRate},
                                       {"Term of the loan (years)", static_cast<double>(terms.loanYears)},
                                       {"Income tax (%)", 100 * terms.tax},
                                       {"Tax credit (%)", 100 * terms.credit},
                                       {"Life left at the end, real (€)", money.endCreditEur}}) {
        table.rows.push_back({{label}, bareNumber(value)});
    }
    const auto addResult = [&](const char* label, double value, const std::string& text) {
        table.rows.push_back({{label}});
        addFormula(value, text);
    };
    addResult("Capital (€)", std::max(-money.years.front().savingEur, 0.0), "MAX(-B{first},0)");
    addResult("Discount rate, nominal (%)", 100 * terms.nominalRate(),
              fmt::format("(100+'Cash flow'!B{})*(1+{{inflation}}/100)-100", sheetRowOf(last + 2)));
    addResult("Net present value after tax (€)", money.npvEur, "J{first}+NPV({rate}/100,J{second}:J{end})");
    addResult("Return on equity (%)", money.equityReturnPercent,
              fmt::format(R"(IF(J{{first}}<0,IFERROR(100*IRR(J{{first}}:J{{end}},{:.2f}),"none"),"none"))",
                          std::isnan(money.equityReturnPercent) ? 0.1 : money.equityReturnPercent / 100));
    addResult("Least debt cover", money.leastDebtCover,
              R"(IF(COUNT(K{second}:K{end})>0,MIN(K{second}:K{end}),"none"))");
    Chart& sheet = ledger.sheets.emplace_back(
        Chart{"After tax", "After loan and tax", "The new equipment, for one owner, in money of the day.", table});
    putInCurrency(sheet.plot, subject.scenario());
}

DataTable monthTable(const Subject& subject) {
    const Result& result = subject.result();
    const double hours = result.axis.stepHours();
    std::vector<BarSeries> columns;
    for (const PowerStream& stream : subject.streams()) {
        columns.push_back({.name = stream.label + " (kWh)", .values = scaled(stream.kw, hours)});
    }
    for (const auto& [column, name] :
         {std::pair("unserved_kw", "Unserved (kWh)"), {"curtailed_kw", "Curtailed (kWh)"}}) {
        if (result.steps.has(column)) {
            columns.push_back({.name = name, .values = scaled(subject.values(column), hours)});
        }
    }
    std::ranges::move(subject.amounts(), std::back_inserter(columns));
    std::erase_if(columns, [](const BarSeries& column) { return !anyNonZero(column.values); });
    DataTable table{{"Month", "Hours"}};
    std::ranges::transform(columns, std::back_inserter(table.headings),
                           [&](const BarSeries& column) { return inCurrency(column.name, result.scenario); });
    for (StepRange month{0, 0}; month.end < result.steps.size(); month.first = month.end) {
        const ClockTime start = result.axis.clockAt(month.first);
        while (month.end < result.steps.size() && monthOf(result.axis.clockAt(month.end)) == monthOf(start)) {
            ++month.end;
        }
        std::vector<Cell> row{{formatClock(start, "%b %Y")}, bareNumber(hours * static_cast<double>(month.size()))};
        for (const BarSeries& column : columns) {
            row.push_back(bareNumber(sum(std::span(column.values).subspan(month.first, month.size()))));
        }
        table.rows.push_back(std::move(row));
    }
    return table;
}

DataTable stepSheet(const Result& result) {
    DataTable table{.headings = {"time"}, .zone = result.axis.zone};
    std::ranges::copy(result.steps.names(), std::back_inserter(table.headings));
    for (size_t k = 0; k < result.steps.size(); ++k) {
        std::vector<Cell>& row =
            table.rows.emplace_back(1, Cell{result.axis.zone.iso(result.axis.at(k)), {}, result.axis.at(k)});
        for (size_t j = 0; j < result.steps.names().size(); ++j) {
            row.push_back(bareNumber(result.steps.column(j)[k]));
        }
    }
    return table;
}

/// An input that is one number is a number, with its unit beside it.
DataTable inputSheet(const Scenario& scenario) {
    DataTable table = inputTable(scenario);
    table.headings.insert(table.headings.begin() + 2, "Unit");
    for (std::vector<Cell>& row : table.rows) {
        if (row.size() > 1) {
            const Parameter& spec = parameter(row[2].text);
            const Value value = scenario.value(spec.key);
            const auto* number = std::get_if<double>(&value);
            row[1] = number != nullptr ? bareNumber(*number) : row[1];
            row.insert(row.begin() + 2, {number != nullptr ? inCurrency(spec.unit, scenario) : ""});
        }
    }
    return table;
}

}  // namespace

Ledger ledgerOf(const Result& result) {
    const std::unique_ptr<Subject> subject = subjectOf(result);
    const std::string about = result.scenario.name() + " · " + subject->dates(subject->whole());
    Ledger ledger{{{"Figures", "Figures", about, figureTable(figuresOf(result))}}};
    if (const std::optional<CashFlow> flow = subject->cashFlow()) {
        addCashFlow(ledger, *flow, *subject);
        if (!flow->afterTax.years.empty()) {
            addAfterTax(ledger, *flow, *subject);
        }
    }
    ledger.sheets.push_back({"Months", "By month", about, monthTable(*subject)});
    ledger.sheets.push_back({"Steps", "Every step", about, stepSheet(result)});
    ledger.sheets.push_back({"Inputs", "Inputs", about, inputSheet(subject->scenario())});
    return ledger;
}

}  // namespace capp
