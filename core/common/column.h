#pragma once

#include <string_view>

namespace capp {

/// A field of a record, under the name that files give it.
template <typename Record>
struct Column {
    std::string_view name;
    double Record::*field;
};

/// A step's value in a column that its record has no field for. The name must last as long as the run.
struct Reading {
    std::string_view name;
    double value = 0;
};

namespace internal {

/// Null if the record has none for that column.
template <typename Record>
double Record::*fieldOf(std::string_view column) {
    for (const Column<Record>& each : Record::columns()) {
        if (each.name == column) {
            return each.field;
        }
    }
    return nullptr;
}

}  // namespace internal

}  // namespace capp
