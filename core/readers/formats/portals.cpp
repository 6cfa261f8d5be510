// Portals whose exports are plain tables, but leave a unit, a clock or the meaning of their stamps unsaid.
#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/formats/formats.h"

namespace capp {
namespace {

/// What holds for the columns whose headings have a certain part. An empty entry changes nothing.
struct PortalColumn {
    std::string_view part;
    std::string_view unit{};
    std::optional<Sense> sense{};
    bool isCertain = true;  ///< and not a choice that the user makes when downloading
};

struct Portal {
    std::string_view format;
    std::string_view title;
    std::vector<std::string_view> signature;  ///< parts of its header, in lower case
    std::vector<PortalColumn> columns{};      ///< the first that fits a heading holds
    std::optional<StampAt> stamp{};
    std::string_view zone{};
    void (*more)(Layout&) = nullptr;
};

/// A reanalysis gives the wind to the east and to the north, as u10 and v10 at 10 m.
void joinWindComponents(Layout& layout) {
    for (const char* height : {"100", "10"}) {
        const auto east = std::ranges::find(layout.columns, std::string("u") + height, &ValueColumn::heading);
        const auto north = std::ranges::find(layout.columns, std::string("v") + height, &ValueColumn::heading);
        if (east != layout.columns.end() && north != layout.columns.end()) {
            *east = {.heading = fmt::format("{} and {}, at {} m", east->heading, north->heading, height),
                     .parts = {east->parts.front(), north->parts.front()},
                     .quantity = Quantity::WindSpeed,
                     .unit = findUnit("m/s"),
                     .isVector = true};
            layout.columns.erase(north);
        }
    }
}

// clang-format off
const std::vector<Portal>& portals() {
    constexpr Sense air{Quantity::Temperature};
    constexpr Sense wind{Quantity::WindSpeed};
    constexpr Sense output{Quantity::PvPower};
    constexpr Sense demand{Quantity::Load};
    constexpr Sense drawn{Quantity::Load, Role::Import};
    constexpr Sense fedIn{Quantity::Unknown, Role::FeedIn, "what is fed into the grid"};
    constexpr Sense partOfIt{Quantity::Unknown, Role::Other, "something other than the building's electricity"};
    static const std::vector<Portal> all{
        {"dsmr-reader", "DSMR-reader", {"electricity 1 (dutch users"}, {{"returned", "kWh"}, {"electricity", "kWh", drawn}}, StampAt::Start},
        {"slimmemeterportal", "SlimmeMeterPortal", {"datum_tijd", "levering_normaal"}, {{"levering", "kWh"}}, StampAt::End},
        {"green-button", "Green Button", {"type date start time end time", "usage"}, {}, StampAt::Start, "", [](Layout& each) { each.followsClock = true; }},
        {"cups", "Spanish meter data", {"cups", "ae_kwh"}, {{"ae_kwh", "", drawn}, {"as_kwh", "", fedIn}}},
        {"energyplus", "EnergyPlus results", {"date/time", ":", "["},
         {{"electricity:facility", "", demand}, {"facility total electricity demand", "", demand}, {"facility total electric demand", "", demand},
          {"environment:"}, {"gas:facility"}, {"produced"}, {"purchased"}, {":", "", partOfIt}}, StampAt::End},
        {"era5", "ERA5", {"u10", "v10"}, {{"t2m", "K", air}}, StampAt::Start, "UTC", joinWindComponents},
        {"meteostat", "Meteostat", {"wspd", "wpgt", "prcp"}, {{"wspd", "km/h"}, {"temp", "°C"}, {"tavg", "°C", air}}, {}, "UTC"},
        {"visual-crossing", "Visual Crossing", {"feelslike", "precipprob"}, {{"windspeed", "km/h", {}, false}, {"solarradiation", "W/m²"}},
         {}, "", [](Layout& each) { each.sunInstant = Seconds(0); }},
        {"solcast", "Solcast", {"period", "ghi", "opacity"},
         {{"ghi", "W/m²"}, {"dni", "W/m²"}, {"dhi", "W/m²"}, {"temp", "°C"}, {"speed", "m/s"}}},
        {"meteoswiss", "MeteoSwiss", {"station_abbr", "reference_timestamp"},
         {{"tre200h0", "°C", air}, {"tre200s0", "°C", air}, {"gre000", "W/m²", Sense{Quantity::Ghi}},
          {"ods000", "W/m²", Sense{Quantity::Dhi}}, {"fkl010h0", "m/s", wind}, {"fkl010z0", "m/s", wind}}, StampAt::End, "UTC"},
        {"fronius", "Fronius Solar.web", {"[dd.mm.yyyy hh:mm]", "[wh]"}, {}, StampAt::End},
        {"sma", "SMA Sunny Explorer", {"version csv1|tool se"}, {{"(kw)", "", output}}, StampAt::End},
        {"solar-log", "Solar-Log", {"inv pac daysum"}, {{"pac", "W", output}}},
        {"aemo", "AEMO", {"settlementdate", "rrp"}, {{"rrp", "AUD/MWh"}, {"totaldemand", "MW", demand}}, StampAt::End, "UTC+10"},
        {"elering", "Elering", {"ajatempel", "nps "}, {{"nps ", "EUR/MWh"}}},
        {"ercot", "ERCOT", {"hourending", "settlementpointprice"}, {{"price", "USD/MWh"}}, {}, "America/Chicago",
         [](Layout& each) { each.dates = "month-first"; }},
        {"ieso", "IESO", {"hoep", "predispatch"}, {{"hoep", "CAD/MWh"}}, StampAt::End, "UTC-05"},
    };
    return all;
}
// clang-format on

}  // namespace

void applyPortal(const Table& table, Layout& layout) {
    const std::string header = preambleOf(table, layout.firstRow);
    const auto portal = std::ranges::find_if(portals(), [&](const Portal& each) {
        return std::ranges::all_of(each.signature, [&](auto part) { return containsAny(header, {part}); });
    });
    if (portal == portals().end()) {
        return;
    }
    layout.format = portal->format;
    layout.title = portal->title;
    layout.stamp = portal->stamp ? portal->stamp : layout.stamp;
    layout.zone = layout.zone || portal->zone.empty() ? layout.zone : Zone::named(portal->zone);
    for (ValueColumn& column : layout.columns) {
        const auto known = std::ranges::find_if(portal->columns, [&](const PortalColumn& each) {
            return containsAny(lowered(column.heading), {each.part});
        });
        if (known == portal->columns.end()) {
            continue;
        }
        if (column.unit == nullptr && column.unknownUnit.empty() && !known->unit.empty()) {
            (known->isCertain ? column.unit : column.assumedUnit) = findUnit(known->unit);
            layout.notes.emplace_back("Units that the file does not give are the portal's.");
        }
        column.setSense(known->sense.value_or(senseOf(column.heading, column.unit)));
    }
    if (portal->more != nullptr) {
        portal->more(layout);
    }
}

}  // namespace capp
