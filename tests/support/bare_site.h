#pragma once

#include <fmt/format.h>

#include "core/systems/systems.h"
#include "tests/support/testing.h"

namespace capp::testing {

/// 1 January 2014 was a Wednesday. 10 kW of demand, at 0.10 a kWh, and nothing built.
inline Scenario bare(std::initializer_list<std::string> settings = {}, const std::string& more = "",
                     std::map<std::string, std::string> files = {}) {
    std::string& csv = files["load"] = "time,load_kw\n";
    for (int hour = 0; hour < 31 * 24; ++hour) {
        csv += fmt::format("2014-01-{:02} {:02}:00,10\n", 1 + hour / 24, hour % 24);
    }
    return with(scenarioOf("time = { days = 7, zone = 'UTC' }\npv.peak_kw = 0\nwind.turbines = "
                           "0\nelectrolyzer.max_kw = 0\ntank.max_kg = 0\n"
                           "fleet.cars = 0\ngrid.import_price = 0.1\ngrid.export_price = 0\ncontrol.forecast = "
                           "'perfect'\nseries.load = 'load'\n" +
                               more,
                           files),
                settings);
}

inline double figure(const Scenario& scenario, const char* key) {
    return figureValue(figuresOf(simulate(scenario)), key);
}

/// All its findings, as one text.
inline std::string findingsText(const Scenario& scenario) {
    std::string all;
    for (const Finding& finding : findingsOf(simulate(scenario))) {
        all += finding.text + "\n";
    }
    return all;
}

}  // namespace capp::testing
