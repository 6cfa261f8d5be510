#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/profiles/air_climate.h"
#include "core/profiles/heat_pumps.h"
#include "core/profiles/series_files.h"
#include "core/profiles/weather.h"
#include "core/profiles/wind.h"
#include "core/readers/dataset.h"
#include "core/readers/rate_record.h"
#include "core/readers/trips_reader.h"
#include "core/scenario/scenario.h"
#include "core/series/placement.h"
#include "core/site/inputs.h"

namespace capp {

/// Makes a valid scenario's inputs, each from its file if it has one, else from the built-in year. Every series covers
/// the run, and goes on into the last horizon as far as its data does. Bad data throws InputError with its key.
class InputBuilder {
public:
    explicit InputBuilder(Scenario scenario);

    const Scenario& scenario() const { return scenario_; }
    const TimeAxis& run() const { return run_; }
    const TimeAxis& withHorizon() const { return withHorizon_; }
    SeriesFiles& files() { return files_; }

    /// The households' use with their heat pumps, and that of the named consumers.
    std::vector<double> loadKw();
    /// Of all the arrays.
    std::vector<double> pvKw();
    /// What the demand's meter feeds in from PV that is there already; empty if nothing.
    std::vector<double> fedInKw();
    std::vector<double> windKw();
    /// A file of output as it stands, whatever size made it.
    std::vector<double> fileOutputKw(const std::string& key);
    /// Bounded ones, or those of a file. Realistic ones follow from the other series, so only all() has them.
    std::vector<double> forecastErrorKw();
    /// Of "import_price" or "export_price".
    std::vector<double> price(const std::string& name);
    /// That of series.tariff; empty without one.
    const internal::RateRecord& rateRecord();
    internal::Holidays holidays() const { return internal::Holidays(scenario_.text("tariff.holidays")); }
    /// The grid is down in every step that an outage overlaps.
    std::vector<GridState> gridStates();
    FleetSchedule schedule();
    /// With realistic forecasts, some of its trips leave earlier than plans are told.
    void announce(FleetSchedule& schedule) const;
    /// Each car's trips in order, with the fuel that the system must find for them.
    void forEachTrip(const std::function<void(const Trip&, double fuelKg)>& take);
    /// For any fleet, from the trips file of that key if it is set. Otherwise its cars take the synthetic drivers from
    /// `firstDriver` on.
    void forEachTrip(const std::string& key, const std::vector<double>& dailyKm, size_t firstDriver,
                     const std::function<void(const Trip&)>& take);
    std::vector<double> heatPumpKw(const HeatPumps& pumps);
    const Weather& weather();
    /// Of the temperature or the global irradiance.
    std::vector<double> weatherOnRun(Quantity quantity);
    const Series& weatherSeries(Quantity quantity);
    /// Without site.warmer_k, and whatever a cold spell makes of the weather.
    const internal::AirClimate& airClimate();
    /// The mean of the design cold week: from the scenario, else the climate.
    double coldSpellC();
    /// The column of a key's file, fit for use.
    Series column(const std::string& key);
    std::vector<double> placed(const std::string& key, const Series& series, Alignment alignment);
    WindFarm windFarm();
    /// From the scenario, else the weather file, else the climate.
    Position position();
    /// From the scenario, else the weather file, else 10 m.
    double windHeightM();
    /// From the scenario, else the weather file, else 0.
    double elevationM();

    /// Makes the inputs that depend on a series, for the faults and warnings that it gives.
    void check(const std::string& key);

    /// Of the inputs made so far.
    const Provenance& provenance() const { return files_.provenance(); }
    const std::vector<UnitQuestion>& unitQuestions() const { return files_.questions(); }

    Inputs all();

private:
    /// The series' column, which is credited.
    UsedColumn usedColumn(const std::string& key);
    const MeteredDemand& meteredDemand();
    std::vector<double> measured(const std::string& key, Alignment alignment);
    /// Raises the size to that which the file implies, if it is used as it stands.
    std::vector<double> measuredOutput(const std::string& key, double& sizeKw, const std::string& sizeKey);
    static void addTo(std::vector<double>& total, const std::vector<double>& more);
    /// Of the main table and the named ones.
    std::vector<double> totalOf(const std::string& kind, std::vector<double> (InputBuilder::*make)(const std::string&));
    std::vector<double> consumerKw(const std::string& table);
    std::vector<double> arrayKw(const std::string& table);
    std::vector<double> turbinesKw(const std::string& table);
    WindFarm windFarm(const std::string& table);
    std::vector<double> syntheticHomesKw(double annualKwh);
    std::vector<double> shapedKw(const std::string& key, double annualKwh);
    Weather measuredWeather(const SeriesSource& source);
    Weather builtInWeather();
    void setTemperature();
    void dimOutput(Inputs& inputs);
    std::vector<double> householdKw();
    void addRealisticErrors(Inputs& inputs);
    void credit(const std::string& key, std::string origin);
    void creditSynthetic(const std::string& key, std::string_view how);
    std::uint64_t seed() const { return scenario_.count("time.seed"); }

    Scenario scenario_;
    TimeAxis run_;
    TimeAxis withHorizon_;
    std::optional<Weather> weather_;
    std::optional<internal::RateRecord> record_;
    std::optional<internal::AirClimate> airClimate_;
    std::optional<MeteredDemand> metered_;
    SeriesFiles files_;
    std::vector<Contribution> contributions_;
};

/// Lets each device add to the inputs.
void addDeviceInputs(InputBuilder& builder, Inputs& inputs);

/// The key of a table's output file, or of another of its files: "series.pv" for "pv", "pv.west.series" for "pv.west".
std::string seriesKeyOf(const std::string& table, std::string_view name = {});

namespace internal {
/// Of all arrays, and of all turbines.
double pvRatedKw(const Scenario& scenario);
double windRatedKw(const Scenario& scenario);
}  // namespace internal

/// Whether a file of output is scaled to its device's size.
bool followsSize(const SeriesSource& source);

/// What a series' column must hold.
Quantity quantityOfSeries(std::string_view key);

inline Inputs buildInputs(const Scenario& scenario) {
    return InputBuilder(scenario).all();
}

}  // namespace capp
