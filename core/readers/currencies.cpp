#include "core/readers/currencies.h"

#include <algorithm>
#include <array>
#include <vector>

#include <absl/strings/ascii.h>
#include <unicode/ucurr.h>

#include "core/common/text.h"
#include "core/readers/headings.h"

namespace capp {
namespace {

struct CurrencySpelling {
    std::string_view text;
    std::string_view currency;
};

constexpr auto currencySigns = std::to_array<CurrencySpelling>(
    {{"€", "EUR"}, {"£", "GBP"}, {"$", "$"}, {"¢", "$"}, {"¥", "¥"}, {"₴", "UAH"}, {"₹", "INR"}, {"₺", "TRY"}});

constexpr auto currencyWords = std::to_array<CurrencySpelling>({{"euro", "EUR"},
                                                                {"euros", "EUR"},
                                                                {"pence", "GBP"},
                                                                {"pounds", "GBP"},
                                                                {"dollar", "$"},
                                                                {"dollars", "$"},
                                                                {"kr", "kr"},
                                                                {"kroner", "kr"},
                                                                {"kronor", "kr"},
                                                                {"øre", "kr"},
                                                                {"öre", "kr"},
                                                                {"zł", "PLN"},
                                                                {"kč", "CZK"},
                                                                {"lei", "RON"},
                                                                {"rp", "CHF"},
                                                                {"rappen", "CHF"}});

constexpr std::array unmistakableCodes{"aud", "bgn", "brl", "cad", "chf", "clp", "cny", "czk", "dkk", "eur",
                                       "gbp", "hrk", "huf", "inr", "isk", "jpy", "krw", "mxn", "nok", "nzd",
                                       "pln", "ron", "rsd", "rub", "sek", "sgd", "uah", "usd", "zar"};

}  // namespace

std::span<const std::string> currencies() {
    static const std::vector<std::string> all = [] {
        std::vector<std::string> found{"$", "kr", "¥"};
        UErrorCode status = U_ZERO_ERROR;
        const icu::LocalUEnumerationPointer codes(ucurr_openISOCurrencies(UCURR_COMMON, &status));
        while (const char* code = uenum_next(codes.getAlias(), nullptr, &status)) {
            found.emplace_back(code);
        }
        std::ranges::sort(found);
        return found;
    }();
    return all;
}

std::string_view currencyNamed(std::string_view name) {
    const std::string lower = lowered(trimmed(name.substr(0, 16)));
    for (const auto spellings : {std::span<const CurrencySpelling>(currencySigns), {currencyWords}}) {
        if (const auto found = std::ranges::find(spellings, lower, &CurrencySpelling::text); found != spellings.end()) {
            return found->currency;
        }
    }
    const bool mayBeLower = std::ranges::count(unmistakableCodes, lower) > 0;
    const std::string code = mayBeLower ? absl::AsciiStrToUpper(lower) : std::string(trimmed(name.substr(0, 16)));
    const auto all = currencies();
    const auto found = std::ranges::lower_bound(all, code);
    return found != all.end() && *found == code ? std::string_view(*found) : std::string_view();
}

std::string_view currencyIn(std::string_view text) {
    for (const std::string& word : wordsOf(text)) {
        if (const std::string_view found = currencyNamed(word); !found.empty()) {
            return found;
        }
    }
    for (const std::string_view inside : bracketsIn(text)) {
        if (const std::string_view found = currencyNamed(inside.substr(0, inside.find('/'))); !found.empty()) {
            return found;
        }
    }
    const auto* sign = std::ranges::find_if(currencySigns, [&](auto each) { return containsAny(text, {each.text}); });
    return sign == currencySigns.end() ? std::string_view() : sign->currency;
}

}  // namespace capp
