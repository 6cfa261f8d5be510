#pragma once

#include <memory>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "core/profiles/measured_weather.h"
#include "core/readers/inspection.h"
#include "core/readers/measured_series.h"
#include "core/site/inputs.h"

namespace capp {

/// A column that a run uses, whose unit neither the file nor the user has named.
struct UnitQuestion {
    std::string column;
    std::vector<std::string> units;  ///< that it could have
};

/// Reads a scenario's data files, each once, and keeps the record of what a run took from where, and how.
class SeriesFiles {
public:
    SeriesFiles(Zone localZone, std::string currency)
        : localZone_(std::move(localZone)), currency_(std::move(currency)) {}

    const Dataset& dataset(const std::string& key, const SeriesSource& source);

    /// The first credit for an input holds.
    void credit(Source source);
    void credit(const std::string& input, std::string origin) { credit({input, std::move(origin)}); }
    /// With the sheet, columns and units. `more` is said of the last column.
    void credit(const std::string& input, const Dataset& data, const std::vector<UsedColumn>& columns,
                std::string_view more = {});
    /// Of a table that is no time series, whose first column takes one of the units.
    void credit(const std::string& input, const Inspection& read, std::span<const Unit> units);

    std::vector<std::string>& warnings() { return provenance_.warnings; }
    void warn(std::string warning);
    void workOut(const std::string& key, double value) {
        provenance_.workedOut[key] = std::min(value, parameter(key).range.high);
    }

    void note(const char* fact, double value) { provenance_.facts[fact] = value; }

    const Provenance& provenance() const { return provenance_; }
    const std::vector<UnitQuestion>& questions() const { return questions_; }

private:
    bool isCredited(const std::string& input) const;

    Zone localZone_;
    std::string currency_;
    std::vector<std::shared_ptr<const Dataset>> used_;
    Provenance provenance_;
    std::vector<UnitQuestion> questions_;
};

/// Runs the action, and names the key in any bad input it meets.
template <typename Action>
auto forKey(const std::string& key, const Action& action) {
    try {
        return action();
    } catch (const SeriesTooShort& error) {
        throw SeriesTooShort(fmt::format("{}: {}", key, error.what()), key);
    } catch (const InputError& error) {
        throw error.key().empty() ? InputError(fmt::format("{}: {}", key, error.what()), key) : error;
    }
}

}  // namespace capp
