#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/common/text.h"
#include "core/readers/tree_tables.h"

namespace capp::internal {
namespace {

constexpr size_t mostJsonBytes = 50'000'000;
constexpr int deepestJson = 16;
constexpr size_t mostJsonKeys = 200;

bool isListOfRecords(const nlohmann::json& value) {
    return value.is_array() && !value.empty() &&
           std::all_of(value.begin(), value.end(), [](const nlohmann::json& each) { return each.is_object(); });
}

nlohmann::json parsedJson(const std::string& text, const std::string& name) {
    if (text.size() > mostJsonBytes) {
        throw InputError(fmt::format("{}: JSON may have up to {} MB", name, mostJsonBytes / 1'000'000));
    }
    int depth = 0;
    bool inText = false;
    for (size_t i = 0; i < text.size(); ++i) {
        inText = inText != (text[i] == '"');
        i += inText && text[i] == '\\' ? 1U : 0U;
        depth += inText ? 0 : (text[i] == '[' || text[i] == '{' ? 1 : 0) - (text[i] == ']' || text[i] == '}' ? 1 : 0);
        if (depth > deepestJson) {
            throw InputError(
                fmt::format("{}, byte {}: the JSON is nested more than {} deep", name, i + 1, deepestJson));
        }
    }
    try {
        return nlohmann::json::parse(text);
    } catch (const nlohmann::json::parse_error& error) {
        throw InputError(fmt::format("{}, line {}: this is not valid JSON", name,
                                     1 + std::ranges::count(std::string_view(text).substr(0, error.byte), '\n')));
    } catch (const nlohmann::json::exception&) {
        throw InputError(name + ": a number in the JSON is too large");
    }
}

}  // namespace

std::optional<Table> readJsonRecords(const std::string& text, const std::string& name) {
    const std::string_view start = trimmed(text);
    if (!start.starts_with('{') && !(start.starts_with('[') && trimmed(start.substr(1)).starts_with('{'))) {
        return std::nullopt;
    }
    const nlohmann::json whole = parsedJson(text, name);
    if (!isListOfRecords(whole) &&
        (!whole.is_object() || std::count_if(whole.begin(), whole.end(), isListOfRecords) != 1)) {
        throw InputError(name + ": this is JSON, not a table or one list of records; download the data as CSV");
    }
    const nlohmann::json& records =
        whole.is_array() ? whole : *std::find_if(whole.begin(), whole.end(), isListOfRecords);
    std::vector<std::string> keys;
    for (const nlohmann::json& record : records) {
        for (const auto& [key, value] : record.items()) {
            if (!value.is_structured() && keys.size() <= mostJsonKeys && std::ranges::count(keys, key) == 0) {
                keys.push_back(key);
            }
        }
    }
    if (keys.size() > mostJsonKeys || records.size() > 1'000'000) {
        throw InputError(fmt::format("{}: JSON may have up to a million records, with {} keys", name, mostJsonKeys));
    }
    Table table(name, ',');
    table.addNote("Each record of the JSON counts as a line, after one for the keys.");
    std::ranges::for_each(keys, [&](const std::string& key) { table.addCell(key); });
    table.endRow(1);
    for (size_t line = 2; const nlohmann::json& record : records) {
        for (const std::string& key : keys) {
            const auto value = record.find(key);
            table.addCell(value == record.end() || value->is_null() || value->is_structured() ? ""
                          : value->is_string() ? value->get<std::string>()
                                               : value->dump());
        }
        table.endRow(line++);
    }
    return table;
}

}  // namespace capp::internal
