#include "core/readers/formats/formats.h"

namespace capp {

Layout recognise(const Table& table) {
    for (const auto format : {knmiLayout}) {
        if (auto layout = format(table)) {
            return std::move(*layout);
        }
    }
    return plainLayout(table);
}

}  // namespace capp
