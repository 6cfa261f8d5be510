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

}  // namespace capp
