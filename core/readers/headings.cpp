#include "core/readers/headings.h"

#include <algorithm>
#include <regex>

#include "core/common/text.h"

namespace capp {
namespace {

/// Split at anything but letters, and where a capital follows a small letter, as in "HourUTC".
std::vector<std::string> wordsOf(std::string_view heading) {
    std::vector<std::string> words(1);
    char before = ' ';
    for (const char c : heading) {
        const bool inWord = isLetter(c) || static_cast<unsigned char>(c) >= 0x80;
        if (!words.back().empty() && (!inWord || (before >= 'a' && c >= 'A' && c <= 'Z'))) {
            words.emplace_back();
        }
        if (inWord) {
            words.back() += lowered({&c, 1});
        }
        before = c;
    }
    return words;
}

Quantity irradianceKind(std::string_view heading) {
    if (hasWord(heading, {"poa", "plane", "tilted", "gti", "clearsky", "clear", "extraterrestrial", "terrestrial"})) {
        return Quantity::Unknown;
    }
    if (hasWord(heading, {"dhi", "diffus*"})) {
        return Quantity::Dhi;
    }
    if (hasWord(heading, {"dni", "normal", "beam"})) {
        return Quantity::Dni;
    }
    // "Direct" alone may be on the horizontal.
    return hasWord(heading, {"direct", "direkt*", "longwave", "thermal"}) ? Quantity::Unknown : Quantity::Ghi;
}

Quantity powerKind(std::string_view heading) {
    if (hasWord(heading, {"pv", "solar", "photovolta*", "zon*"})) {
        return Quantity::PvPower;
    }
    if (hasWord(heading, {"wind*", "turbine*"})) {
        return Quantity::WindPower;
    }
    const bool isDemand = hasWord(heading, {"load", "demand", "consum*", "usage", "use", "verbrauch*", "verbruik*",
                                            "last", "lastgang", "netzlast", "forbrug", "förbrukning", "conso*",
                                            "import", "bezug", "netzbezug", "afname", "levering"});
    return isDemand ? Quantity::Load : Quantity::Unknown;
}

Dimension dimensionInWords(std::string_view heading) {
    if (hasWord(heading, {"price*", "tariff*", "preis*", "prijs", "spot*"})) {
        return Dimension::Price;
    }
    if (hasWord(heading, {"ghi", "dni", "dhi", "irradia*", "radiation", "globalstrahlung", "straling"})) {
        return Dimension::Irradiance;
    }
    if (hasWord(heading, {"temp*", "lufttemp*"})) {
        return Dimension::Temperature;
    }
    const bool isSpeed = hasWord(heading, {"speed", "windspeed", "wspd", "ws", "windgeschw*", "windsnelheid"});
    return isSpeed                                           ? Dimension::Speed
           : hasWord(heading, {"direction", "dir", "gust*"}) ? Dimension::None
                                                             : Dimension::Power;
}

}  // namespace

bool hasWord(std::string_view heading, std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(wordsOf(heading), [&](const std::string& word) {
        return std::ranges::any_of(words, [&](std::string_view wanted) {
            return wanted.ends_with('*') ? word.starts_with(wanted.substr(0, wanted.size() - 1)) : word == wanted;
        });
    });
}

Quantity quantityInHeading(std::string_view heading, const Unit* unit) {
    switch (unit != nullptr ? unit->dimension : dimensionInWords(heading)) {
    case Dimension::Price:
        return Quantity::Price;
    case Dimension::Irradiance:
        return irradianceKind(heading);
    case Dimension::Temperature:
        return hasWord(heading, {"dew*", "cell", "module", "soil", "apparent", "wet"}) ? Quantity::Unknown
                                                                                       : Quantity::Temperature;
    case Dimension::Speed:
        return hasWord(heading, {"gust*"}) ? Quantity::Unknown : Quantity::WindSpeed;
    case Dimension::Power:
        return powerKind(heading);
    default:
        return Quantity::Unknown;
    }
}

std::optional<Zone> zoneInHeading(std::string_view heading) {
    static const std::regex offset(R"((utc|gmt) ?([+-]\d\d?(:?\d\d)?))");
    const std::string lower = lowered(heading.substr(0, 200));
    if (std::smatch match; std::regex_search(lower, match, offset)) {
        return Zone::named("UTC" + match.str(2));
    }
    if (hasWord(heading, {"utc", "gmt"})) {
        return Zone();
    }
    if (hasWord(heading, {"cest", "mesz"})) {
        return Zone::named("Europe/Brussels");
    }
    if (hasWord(heading, {"eest"})) {
        return Zone::named("Europe/Helsinki");
    }
    return hasWord(heading, {"wet"}) && hasWord(heading, {"west"}) ? Zone::named("Europe/Lisbon") : std::nullopt;
}

}  // namespace capp
