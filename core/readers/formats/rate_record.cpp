#include "core/readers/rate_record.h"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/common/encoding.h"
#include "core/common/errors.h"
#include "core/common/text.h"

namespace capp::internal {
namespace {

using RecordJson = nlohmann::json;

constexpr size_t mostRecordBytes = 5'000'000;
constexpr int deepestRecord = 12;
constexpr size_t mostPeriods = 100;
constexpr double mostAmount = 1e9;

/// What only describes a rate, or says who may have it.
bool onlyDescribes(const std::string& key) {
    return containsAny(
               " _id label uri name ratename utility utilityname eiaid eia sector servicetype description source "
               "sourceparent "
               "sourcereference startdate enddate effectivedate latest_update supercedes supersedes revisions approved "
               "is_default isdefault country phasewiring voltagecategory ",
               {" " + key + " "}) ||
           containsAny(key, {"comment", "peakkw", "voltage", "demandmin", "demandmax", "demandhist", "energymin",
                             "energymax", "energyhist"});
}

RecordJson parsedRecord(const DataFile& file) {
    if (file.bytes.size() > mostRecordBytes) {
        throw InputError(fmt::format("it has {} bytes, and a tariff may have {}",
                                     grouped(static_cast<double>(file.bytes.size())), grouped(mostRecordBytes)));
    }
    std::string lastKey;
    const auto watch = [&](int depth, RecordJson::parse_event_t event, const RecordJson& value) {
        lastKey = event == RecordJson::parse_event_t::key ? value.get<std::string>() : lastKey;
        if (depth > deepestRecord) {
            throw InputError(fmt::format("it is nested more than {} deep{}", deepestRecord,
                                         lastKey.empty() ? " from its start" : ", at " + cited(lastKey)));
        }
        return true;
    };
    const std::string text = decodeText(file.bytes, file.name);
    try {
        return RecordJson::parse(text, watch);
    } catch (const RecordJson::parse_error& error) {
        const std::string_view before = std::string_view(text).substr(0, error.byte);
        throw InputError(fmt::format("line {}: this is not valid JSON{}", 1 + std::ranges::count(before, '\n'),
                                     lastKey.empty() ? "" : ", after " + cited(lastKey)));
    } catch (const RecordJson::exception&) {
        throw InputError(fmt::format("a number is too large, after {}", cited(lastKey)));
    }
}

std::string textIn(const RecordJson& record, std::initializer_list<const char*> keys) {
    const auto* found =
        std::ranges::find_if(keys, [&](const char* key) { return record.contains(key) && record[key].is_string(); });
    return found == keys.end() ? "" : record[*found].get<std::string>();
}

const RecordJson& chosenRecord(const RecordJson& whole, const std::string& label) {
    const RecordJson& list = whole.contains("items") ? whole["items"] : whole;
    if (!list.is_array()) {
        return list;
    }
    std::vector<std::string> labels;
    for (const RecordJson& each : list) {
        if ((list.size() == 1 && label.empty()) || (!label.empty() && textIn(each, {"label"}) == label)) {
            return each;
        }
        if (labels.size() < 10) {
            labels.push_back(cited(textIn(each, {"label"})));
        }
    }
    throw InputError(list.empty()
                         ? "it holds no rate"
                         : fmt::format("it holds {}: set the series' column to the label of one, such as {}",
                                       counted(static_cast<double>(list.size()), "rate"), joined(labels, ", ")));
}

class RecordReader {
public:
    RecordReader(const RecordJson& record, double rate) : rate_(rate) {
        if (!record.is_object()) {
            throw InputError("it is no record of the Utility Rate Database, which is a JSON object");
        }
        for (const auto& [key, value] : record.items()) {
            if (!value.is_null() && !(value.is_structured() && value.empty())) {
                left_[lowered(key)] = &value;
            }
        }
        const std::string name = textIn(record, {"name", "rateName"});
        found_.title = trimmed(textIn(record, {"utility", "utilityName"}) + (name.empty() ? "" : " " + name));
    }

    RateRecord read() {
        found_.energy = structure("energy");
        found_.demand = structure("demand");
        readFlatDemand();
        readRatchet();
        readFixedAndMinimum();
        if (found_.energy.periods.empty() && found_.demand.periods.empty() && found_.flatDemand.periods.empty()) {
            throw InputError("it has no energyratestructure, demandratestructure or flatdemandstructure");
        }
        for (const char* key :
             {"demandrateunit", "demandrateunits", "flatdemandunit", "flatdemandunits", "demandunits"}) {
            if (const Entry unit = take({key}); unit.value != nullptr && *unit.value != "kW") {
                found_.warnings.push_back(
                    fmt::format("Its {} is {}, which is taken as kW.", key, cited(unit.value->dump())));
            }
        }
        std::vector<std::string> others;
        for (const auto& [key, value] : left_) {
            const bool isZeros = value->is_array() && std::all_of(value->begin(), value->end(),
                                                                  [](const RecordJson& each) { return each == 0; });
            if (!onlyDescribes(key) && *value != 0 && !isZeros && others.size() < mostPeriods) {
                others.push_back(cited(key));
            }
        }
        if (!others.empty()) {
            found_.warnings.push_back(
                fmt::format("The bill leaves out its {}, which we do not model{}.", listed(others),
                            left_.contains("dgrules") ? ". Net metering is set by tariff.net_metering" : ""));
        }
        return found_;
    }

private:
    struct Entry {
        const RecordJson* value = nullptr;
        std::string place;

        Entry operator[](size_t index) const { return {&(*value)[index], fmt::format("{}[{}]", place, index)}; }
        [[noreturn]] void refuse(std::string_view wanted) const {
            throw InputError(fmt::format("{} must be {}", place, wanted));
        }
        size_t length(size_t least, size_t most) const {
            if (value == nullptr || !value->is_array() || value->size() < least || value->size() > most) {
                refuse(least == most ? fmt::format("a list of {}", least)
                                     : fmt::format("a list of {} to {}", least, most));
            }
            return value->size();
        }
        /// Some records have their numbers as text.
        double number(double least, double most) const {
            const double found = value->is_number()    ? value->get<double>()
                                 : value->is_boolean() ? (value->get<bool>() ? 1 : 0)
                                 : value->is_string()  ? parseNumber(value->get<std::string>()).value_or(std::nan(""))
                                                       : std::nan("");
            if (!(found >= least && found <= most)) {
                refuse(fmt::format("a number from {:g} to {:g}", least, most));
            }
            return found;
        }
        size_t index(size_t count) const {
            const double found = number(0, static_cast<double>(count) - 1);
            if (found != std::floor(found)) {
                refuse("a whole number");
            }
            return static_cast<size_t>(found);
        }
        std::optional<double> member(const char* key, double least, double most) const {
            return value->contains(key) && !(*value)[key].is_null()
                       ? std::optional(Entry{&(*value)[key], place + "." + key}.number(least, most))
                       : std::nullopt;
        }
    };

    /// By any of its names.
    Entry take(std::initializer_list<std::string> keys) {
        for (const std::string& key : keys) {
            if (const auto node = left_.extract(key)) {
                return {node.mapped(), key};
            }
        }
        return {nullptr, *keys.begin()};
    }

    double amountOf(std::initializer_list<std::string> keys) {
        const Entry entry = take(keys);
        return entry.value == nullptr ? 0 : rate_ * entry.number(-mostAmount, mostAmount);
    }

    PriceTiers tiersOf(Entry list, bool isEnergy) {
        if (list.value->is_object() && list.value->size() == 1) {  // the download wraps each list
            list.value = &list.value->front();
        }
        const double mostEur = isEnergy ? 100 : 1e4;
        PriceTiers found;
        bool isByDemand = false;
        for (size_t i = 0; i < list.length(1, mostPeriods); ++i) {
            const Entry tier = list[i];
            if (!tier.value->is_object()) {
                tier.refuse("an object with a rate");
            }
            const double from = found.tiers.empty() ? 0 : found.tiers.back().upTo;
            const std::string unit = textIn(*tier.value, {"unit"});
            const std::optional<double> most = tier.member("max", 0, unlimited);
            isByDemand = isByDemand || (isEnergy && most && !unit.empty() && unit != "kWh" && unit != "kWh daily");
            if (!isByDemand && (from == unlimited || most.value_or(unlimited) < from)) {
                tier.refuse("a tier whose max lies above that of the one before");
            }
            if (isEnergy && most && !isByDemand &&
                std::exchange(tierUnit_, unit.empty() ? "kWh" : unit) == (unit == "kWh daily" ? "kWh" : "kWh daily")) {
                tier.refuse("in the same unit as the other tiers");
            }
            found.tiers.push_back(
                {most.value_or(unlimited), rate_ * (tier.member("rate", -mostEur, mostEur).value_or(0) +
                                                    tier.member("adj", -mostEur, mostEur).value_or(0))});
            if (isEnergy && i == 0) {
                sellEur_.push_back(rate_ * tier.member("sell", -mostEur, mostEur).value_or(0));
            }
        }
        if (isByDemand) {
            found_.warnings.push_back(fmt::format(
                "The tiers of {} go by the demand, which we do not model, so every kWh pays the first.", list.place));
            found.tiers.resize(1);
        }
        return found;
    }

    std::vector<PriceTiers> periodsOf(const Entry& list, bool isEnergy) {
        std::vector<PriceTiers> periods;
        for (size_t i = 0; list.value != nullptr && i < list.length(1, mostPeriods); ++i) {
            periods.push_back(tiersOf(list[i], isEnergy));
        }
        return periods;
    }

    RateStructure structure(const std::string& kind) {
        RateStructure found{periodsOf(take({kind + "ratestructure", kind + "ratestrux"}), kind == "energy")};
        for (const auto& [days, schedule] : {std::pair("weekday", &found.weekdays), {"weekend", &found.weekends}}) {
            const Entry table = take({kind + days + "schedule", kind + days + "sched"});
            for (size_t month = 0;
                 found.periods.size() > (table.value == nullptr ? 1U : 0U) && month < table.length(12, 12); ++month) {
                for (size_t hour = 0; hour < table[month].length(24, 24); ++hour) {
                    schedule->at(month).at(hour) = table[month][hour].index(found.periods.size());
                }
            }
        }
        found_.hasDailyTiers = tierUnit_ == "kWh daily";
        if (std::ranges::any_of(sellEur_, [](double eur) { return eur != 0; })) {
            found_.sellEurPerKwh = sellEur_;
        }
        return found;
    }

    void readFlatDemand() {
        RateStructure& flat = found_.flatDemand = {periodsOf(take({"flatdemandstructure", "flatdemandstrux"}), false)};
        const Entry months = take({"flatdemandmonths"});
        for (size_t month = 0;
             flat.periods.size() > (months.value == nullptr ? 1U : 0U) && month < months.length(12, 12); ++month) {
            flat.weekdays.at(month).fill(months[month].index(flat.periods.size()));
        }
    }

    void readRatchet() {
        Ratchet& ratchet = found_.ratchet;
        const Entry percent = take({"lookbackpercent"});
        const Entry months = take({"lookbackmonths"});
        const Entry range = take({"lookbackrange"});
        ratchet.share = percent.value == nullptr ? 0 : percent.number(0, 100);
        ratchet.share /= ratchet.share > 1 ? 100 : 1;
        ratchet.monthsBack = range.value == nullptr ? 0 : range.index(121);
        for (size_t month = 0; months.value != nullptr && month < months.length(12, 12); ++month) {
            ratchet.months.at(month) = months[month].index(2) == 1;
        }
        if (ratchet.share > 0 && ratchet.monthsBack == 0 && std::ranges::count(ratchet.months, true) == 0) {
            found_.warnings.emplace_back("Its lookbackpercent names no months, so the bill has no ratchet.");
        }
    }

    void readFixedAndMinimum() {
        const auto timesAYear = [&](const char* key) {
            const Entry unit = take({key});
            if (unit.value != nullptr && *unit.value != "$/month" && *unit.value != "$/day" &&
                *unit.value != "$/year") {
                unit.refuse(R"("$/day", "$/month" or "$/year")");
            }
            return unit.value == nullptr || *unit.value == "$/month" ? 12.0 : *unit.value == "$/day" ? 365 : 1;
        };
        const double monthlyEur = amountOf({"fixedmonthlycharge"});  // the older name, which a record may have as well
        const double fixedEur = timesAYear("fixedchargeunits") * amountOf({"fixedchargefirstmeter"});
        found_.fixedEurPerYear = fixedEur != 0 ? fixedEur : 12 * monthlyEur;
        found_.minimumEurPerMonth = amountOf({"minmonthlycharge"});
        found_.minimumEurPerYear = amountOf({"annualmincharge"});
        const double times = timesAYear("minchargeunits");
        if (const double eur = amountOf({"mincharge"}); eur > 0) {
            (times == 1 ? found_.minimumEurPerYear : found_.minimumEurPerMonth) = times == 1 ? eur : eur * times / 12;
        }
    }

    double rate_;
    std::map<std::string, const RecordJson*> left_;  ///< what has not been read yet
    std::string tierUnit_;
    std::vector<double> sellEur_;
    RateRecord found_;
};

}  // namespace

size_t RateStructure::periodAt(ClockTime time, bool isHoliday) const {
    const bool isWeekend = isHoliday || std::chrono::weekday(dayOf(time)).iso_encoding() > 5;
    return (isWeekend ? weekends : weekdays).at(monthOf(time)).at(static_cast<size_t>(hourOf(time)));
}

bool looksLikeRateRecord(const DataFile& file) {
    return containsAny(lowered(std::string_view(file.bytes).substr(0, mostRecordBytes)),
                       {"ratestructure\"", "ratestrux\"", "\"flatdemandstru"});
}

RateRecord readRateRecord(const SeriesSource& source, const std::string& currency) {
    try {
        const std::optional<double> rate = parseNumber(source.options.rate);
        const RecordJson whole = parsedRecord(*source.file);
        RateRecord record = RecordReader(chosenRecord(whole, source.options.column), rate.value_or(1)).read();
        if (currency != "USD" && !rate) {
            throw InputError(
                fmt::format("its prices are in USD, but the scenario is in {0}; set economics.currency, or the series' "
                            "rate to what a dollar is worth in {0}",
                            currency));
        }
        std::ranges::for_each(record.warnings, [&](std::string& text) { text = source.file->name + ": " + text; });
        return record;
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", source.file->name, error.what()));
    }
}

}  // namespace capp::internal
