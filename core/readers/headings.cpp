#include "core/readers/headings.h"

#include <algorithm>

#include "core/common/pattern.h"
#include "core/common/text.h"

namespace capp {
namespace {

/// Regular expressions recurse, so they get no more than this.
constexpr size_t mostMatched = 200;

Sense irradianceSense(std::string_view heading) {
    if (hasWord(heading, {"poa",         "plane", "tilt*", "gti",     "clearsky", "clear",    "extraterrestrial",
                          "terrestrial", "toa",   "etr",   "etrn",    "longwave", "long",     "thermal",
                          "ir",          "uv*",   "net",   "up",      "upw*",     "reflect*", "bhi",
                          "ebh",         "max*",  "min",   "minimum", "std",      "deviation"})) {
        return {};
    }
    if (hasWord(heading, {"dhi", "dif", "diffus*"})) {
        return {Quantity::Dhi};
    }
    if (hasWord(heading, {"dni", "bni", "normal"}) || (hasWord(heading, {"beam"}) && !hasWord(heading, {"horiz*"}))) {
        return {Quantity::Dni};
    }
    if (hasWord(heading, {"direct", "direkt*", "beam"})) {  // perhaps on the horizontal
        return {};
    }
    return {Quantity::Ghi, hasWord(heading, {"ghi", "global*", "shortwave"}) ? Role::Named : Role::Guessed};
}

/// What a column is, if that is nothing that a series could be.
std::optional<Sense> otherSense(std::string_view heading, const Unit* unit) {
    const auto other = [](std::string_view words) { return Sense{Quantity::Unknown, Role::Other, words}; };
    if (hasWord(heading, {"gas", "gaz", "gasver*", "gasz*", "gasmeter", "gasfor*", "erdgas*", "aardgas*"})) {
        return other("gas");
    }
    if (hasWord(heading, {"water", "wasser*", "waterver*", "eau", "agua"}) &&
        !hasWord(heading, {"heater", "electric*"})) {
        return other("water");
    }
    if (hasWord(heading, {"heat", "wärme", "wärmever*", "warmte", "warmtever*", "fernwärme*", "stadsverwarming",
                          "fjernvarme*", "fjärrvärme*"}) &&
        !hasWord(heading, {"pump*", "electric*"})) {
        return other("heat");
    }
    if (hasWord(heading, {"reactiv*", "réactiv*", "reattiva", "reativa", "blind*", "bierna", "inductiv*", "indutiv*",
                          "capacitiv*"})) {
        return other("reactive power");
    }
    if (unit != nullptr) {
        return std::nullopt;
    }
    if (hasWord(heading, {"cost", "costs", "kosten", "coste", "coût", "betrag", "bedrag", "charge", "revenue"})) {
        return other("money");
    }
    if (hasWord(heading, {"volt*", "spannung", "spanning", "amps", "frequency", "humidity", "pressure", "direction"})) {
        return other("another measurement");
    }
    const bool isLabel =
        hasWord(heading, {"id", "ean", "mprn", "mpan", "nmi", "serial", "number", "*nummer", "nr", "unnamed", "status",
                          "quality", "flag", "code", "latitude", "longitude", "duration", "resolution", "weekday"});
    return isLabel ? std::optional(Sense{Quantity::Unknown, Role::Label, "bookkeeping"}) : std::nullopt;
}

Sense powerSense(std::string_view heading) {
    const std::string lower = lowered(heading);
    if (hasWord(heading, {"export*", "return*", "terug*", "inje*", "*einspeis*", "eingespeist*", "feed", "feedin",
                          "fed", "excedent*", "vertid*", "immess*", "oddan*"}) ||
        containsAny(lower, {"2.8.", "2.29.", "to grid", "to_grid"})) {
        return {Quantity::Unknown, Role::FeedIn, "what is fed into the grid"};
    }
    if (hasWord(heading,
                {"self", "selfcons*", "eigenver*", "direktver*", "direkt", "directly", "autocons*", "batter*"})) {
        return {};
    }
    const bool isImport = hasWord(heading, {"import*", "*bezug", "bezogen*", "afname", "levering", "offtake", "prelev*",
                                            "purchased", "pobran*", "pobór", "mains", "soutirage"}) ||
                          containsAny(lower, {"1.8.", "1.29.", "from grid", "from_grid", "from the grid"});
    const bool isDemand = hasWord(
        heading, {"load", "loads", "demand", "consum*", "usage", "use", "used", "*verbrauch*", "*verbruik*", "last",
                  "lastgang", "netzlast", "*forbrug", "*forbruk", "*förbrukning", "kulutus", "conso*", "zużycie"});
    const bool isPv = hasWord(heading, {"pv", "solar", "photovolta*", "zon", "zonne*"});
    const bool isWind =
        hasWord(heading, {"wind", "winds", "windp*", "windk*", "windf*", "winde*", "windl*", "*turbine*"});
    if (isImport || (isDemand && hasWord(heading, {"net", "netto"}))) {
        return {Quantity::Load, Role::Import};
    }
    if (isPv || isWind) {
        return isDemand ? Sense() : Sense{isPv ? Quantity::PvPower : Quantity::WindPower};
    }
    if (isDemand) {
        return {Quantity::Load};
    }
    if (hasWord(heading, {"produc*", "produk*", "produz*", "generat*", "yield", "*ertrag", "*erzeugung", "opwek*"})) {
        return {Quantity::PvPower, Role::Guessed};
    }
    const bool isMetered = hasWord(heading, {"electricity", "elektriciteit"}) || containsAny(lower, {"active energy"});
    return isMetered ? Sense{Quantity::Load, Role::Guessed} : Sense();
}

Dimension dimensionInWords(std::string_view heading) {
    // A tariff is a price, unless it is the name of a meter's register.
    if (namesPrice(heading) || (hasWord(heading, {"tariff*"}) && !registerFamily(heading))) {
        return Dimension::Price;
    }
    if (hasWord(heading, {"ghi", "dni", "dhi", "irradia*", "*radiation", "globalstrahlung", "straling"})) {
        return Dimension::Irradiance;
    }
    if (hasWord(heading, {"temp", "tempe*", "tempé*", "*temperatu*"})) {
        return Dimension::Temperature;
    }
    const bool isSpeed = hasWord(heading, {"speed", "windspeed", "wspd", "ws", "windgeschw*", "windsnelheid"});
    return isSpeed                                           ? Dimension::Speed
           : hasWord(heading, {"dir", "gust*", "windgust*"}) ? Dimension::None
                                                             : Dimension::Power;
}

}  // namespace

std::vector<std::string> wordsOf(std::string_view heading) {
    std::vector<std::string> words(1);
    char before = ' ';
    for (const char c : heading) {
        const bool inWord = isLetter(c) || static_cast<unsigned char>(c) >= 0x80;
        if (!words.back().empty() && (!inWord || (before >= 'a' && before <= 'z' && c >= 'A' && c <= 'Z'))) {
            words.emplace_back();
        }
        if (inWord) {
            words.back() += lowered({&c, 1});
        }
        before = c;
    }
    return words;
}

bool hasWord(std::string_view heading, std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(wordsOf(heading), [&](const std::string& word) {
        return std::ranges::any_of(words, [&](std::string_view wanted) {
            const bool anyStart = wanted.starts_with('*');
            const bool anyEnd = wanted.ends_with('*');
            wanted.remove_prefix(anyStart ? 1 : 0);
            wanted.remove_suffix(anyEnd ? 1 : 0);
            return anyStart && anyEnd ? containsAny(word, {wanted})
                   : anyStart         ? word.ends_with(wanted)
                   : anyEnd           ? word.starts_with(wanted)
                                      : word == wanted;
        });
    });
}

std::vector<std::string_view> bracketsIn(std::string_view text) {
    std::vector<std::string_view> insides;
    for (size_t open = text.find_first_of("(["); open != std::string_view::npos;
         open = text.find_first_of("([", open + 1)) {
        insides.push_back(text.substr(open + 1, text.find_first_of("([)]", open + 1) - open - 1));
    }
    return insides;
}

bool namesTime(std::string_view heading) {
    const bool namesHour =
        hasWord(heading, {"hour", "hours", "hr", "hh", "stunde", "uur", "hora", "heure", "ora", "godzina"}) &&
        !hasWord(heading, {"per", "kilowatt", "megawatt", "watt"});
    return namesHour || hasWord(heading, {"time*", "date*", "*datum*", "zeit*", "*uhrzeit", "tijd*", "stamp", "start",
                                          "end", "from", "period*", "utc", "fecha", "horodate", "unix*", "epoch"});
}

bool namesEnd(std::string_view heading) {
    return hasWord(heading, {"end", "ending", "ende", "enddatum", "enduhrzeit", "endzeit*", "to", "until", "bis", "tot",
                             "eind*", "fin"}) &&
           !hasWord(heading, {"start", "from", "von", "van"});
}

bool namesPrice(std::string_view heading) {
    return hasWord(heading, {"*price*", "*preis*", "*prijs", "spot*", "prix", "precio*", "preço", "prezzo", "*pris",
                             "hinta", "hind", "cena", "lmp", "lbmp"});
}

bool namesUnit(std::string_view heading) {
    return hasWord(heading, {"unit", "units", "uom", "*einheit", "eenheid", "unité", "unite", "unidad*", "unità",
                             "*enhet", "*enhed", "yksikkö", "jednostka"});
}

Sense senseOf(std::string_view heading, const Unit* unit) {
    const bool isExtreme = hasWord(heading, {"max", "maximum", "minimum", "tempmax", "tempmin", "std", "deviation"}) ||
                           (hasWord(heading, {"min"}) && !containsAny(heading, {"0 min", "5 min", "0min", "5min"}));
    const Dimension dimension = unit != nullptr ? unit->dimension : dimensionInWords(heading);
    if (const auto other = unit == nullptr || dimension == Dimension::Power ? otherSense(heading, unit) : std::nullopt;
        other && (dimension == Dimension::Power || other->role == Role::Label)) {
        return *other;
    }
    switch (dimension) {
    case Dimension::GasVolume:
        return otherSense(heading, unit).value_or(Sense{Quantity::Unknown, Role::Other, "a volume"});
    case Dimension::Price:
    case Dimension::ForeignPrice:
        return hasWord(heading, {"gas", "emission*", "allowance*"})
                   ? Sense{Quantity::Unknown, Role::Other, "the price of something else"}
                   : Sense{Quantity::Price, powerSense(heading).role == Role::FeedIn ? Role::FeedIn : Role::Named};
    case Dimension::Irradiance:
        return irradianceSense(heading);
    case Dimension::Temperature:
        return isExtreme ||
                       hasWord(heading, {"dew*",   "taupunkt*", "cell",   "module*", "modul*",   "panel",    "soil",
                                         "ground", "apparent",  "feels*", "chill",   "wet",      "indoor",   "inside",
                                         "room",   "water",     "sea",    "batter*", "inverter", "internal", "stack"})
                   ? Sense()
                   : Sense{Quantity::Temperature};
    case Dimension::Speed:
        return isExtreme || hasWord(heading, {"*gust*", "*böe*", "rotor", "fan", "vertical", "component"})
                   ? Sense()
                   : Sense{Quantity::WindSpeed};
    case Dimension::Power: {
        const Sense sense = powerSense(heading);
        return isExtreme && sense.quantity != Quantity::Unknown ? Sense() : sense;
    }
    default:
        return {};
    }
}

Quantity quantityInHeading(std::string_view heading, const Unit* unit) {
    return senseOf(heading, unit).quantity;
}

std::optional<std::string> registerFamily(std::string_view heading) {
    static const internal::Pattern numbered(
        R"((^|[^a-z])([tl][1-6]|[12]\.8\.[1-9]|(tari[a-z]*|phase|fase|mains)[ _]?[1-6abc])($|[^a-z\d]))");
    const std::string lower = lowered(heading.substr(0, mostMatched));
    const std::string rest =
        numbered.replaced(numbered.replaced(lower, R"(\1\4)"), R"(\1\4)");  // neighbours share the sign between them
    bool isRegister = rest != lower;
    std::string family = containsAny(lower, {"2.8."}) ? "out " : "";
    for (const std::string& word : wordsOf(rest)) {
        const bool isPeriod = hasWord(
            word, {"ht",    "nt",    "hp",      "hc",    "dal",      "piek",    "normaal", "normal",     "laag",
                   "hoog",  "low",   "high",    "dag",   "nacht",    "day",     "night",   "jour",       "nuit",
                   "peak",  "off",   "offpeak", "on",    "shoulder", "pleines", "creuses", "hochtarif*", "niedertarif*",
                   "punta", "llano", "valle",   "ponta", "cheias",   "vazio"});
        isRegister = isRegister || isPeriod;
        family += isPeriod || word.empty() || hasWord(word, {"tari*"}) ? "" : word + " ";
    }
    return isRegister ? std::optional(family) : std::nullopt;
}

std::optional<Zone> zoneInHeading(std::string_view heading) {
    static const internal::Pattern offset(R"((utc|gmt) ?([+-]\d\d?(:?\d\d)?))");
    static const internal::Pattern place(R"([A-Z][a-z]+/[A-Z][A-Za-z_]+)");
    const std::string_view text = heading.substr(0, mostMatched);
    const auto name = place.firstIn(text);
    if (auto named = name ? Zone::named(name->front()) : std::nullopt) {
        return named;
    }
    if (const auto match = offset.firstIn(lowered(text))) {
        return Zone::named("UTC" + match->at(2));
    }
    if (hasWord(heading, {"utc", "gmt", "universal"})) {
        return Zone();
    }
    if (hasWord(heading, {"cet", "cest", "mez", "mesz"})) {
        return Zone::named("Europe/Brussels");
    }
    if (hasWord(heading, {"eet", "eest"})) {
        return Zone::named("Europe/Helsinki");
    }
    return hasWord(heading, {"wet"}) && hasWord(heading, {"west"}) ? Zone::named("Europe/Lisbon") : std::nullopt;
}

}  // namespace capp
