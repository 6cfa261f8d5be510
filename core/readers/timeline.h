#pragma once

#include <string>
#include <vector>

#include "core/readers/layout.h"
#include "core/scenario/value.h"

namespace capp {

/// Where a table's rows lie on a grid of equal intervals.
struct Timeline {
    struct Slot {
        size_t row;    ///< an index into the rows given
        size_t first;  ///< the interval it starts in
        size_t count;  ///< more than 1 in a coarser stretch of the file
    };

    Instant start;
    Seconds step{0};
    size_t intervals = 0;
    bool typical = false;
    StampAt stamp = StampAt::Start;
    Zone zone;  ///< the clock that the stamps were read on
    std::vector<Slot> slots;
    std::vector<std::pair<size_t, size_t>> repeats;  ///< pairs of rows with the same time; the second has no slot
    std::vector<size_t> skipped;                     ///< rows at a time that the clock skips
    std::vector<Gap> leapDays;                       ///< each 29 February that the file leaves out
    std::vector<std::string> warnings;
    bool hasOffsets = false;           ///< so that the clock was not needed
    std::vector<std::string> notes{};  ///< what was chosen where the file says nothing
};

/// Places the rows by their stamps, or from 1 January if they have none. Stamps without an offset are on the clock
/// that the options name, else the format's, else the local one.
Timeline placeRows(const Table& table, const std::vector<size_t>& rows, const Layout& layout,
                   const ReadOptions& options, const Zone& localZone);

}  // namespace capp
