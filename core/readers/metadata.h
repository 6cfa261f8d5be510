#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/readers/layout.h"
#include "core/readers/stated_unit.h"

namespace capp {

/// What the lines above a table's headings say about it.
class Metadata {
public:
    Metadata(const Table& table, size_t endRow);

    std::optional<Position> position() const;
    std::optional<double> elevationM() const;
    std::optional<Zone> zone() const;
    std::optional<StampAt> stamp() const;
    std::string_view currency() const;
    /// From a line about this column, else from the only line about the whole table that fits it.
    StatedUnit unitOf(const ValueColumn& column) const;
    /// The line that explains a column's short heading; empty if there is none.
    std::string_view legendOf(std::string_view heading) const;
    /// Of a table whose headings do not say what is measured.
    Sense sense() const;

private:
    std::optional<double> angle(std::string_view label, char opposite) const;

    std::vector<std::string> lines_;
};

}  // namespace capp
