#pragma once

#include <any>
#include <list>

namespace capp {

/// At most one value of each type. A device keeps here what the struct that holds the bag has no field for.
class Bag {
public:
    /// Made on first use.
    template <typename Item>
    Item& of() {
        for (std::any& each : items_) {
            if (auto* item = std::any_cast<Item>(&each)) {
                return *item;
            }
        }
        return items_.emplace_back().emplace<Item>();
    }

    /// A default one, if there is none.
    template <typename Item>
    const Item& of() const {
        for (const std::any& each : items_) {
            if (const auto* item = std::any_cast<Item>(&each)) {
                return *item;
            }
        }
        static const Item none{};
        return none;
    }

    /// With the items of another as well, which come first.
    Bag under(Bag other) const {
        other.items_.insert(other.items_.end(), items_.begin(), items_.end());
        return other;
    }

private:
    std::list<std::any> items_;
};

}  // namespace capp
