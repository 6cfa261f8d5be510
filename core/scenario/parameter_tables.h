#pragma once

// The parts of the parameter table. Only parameters.cpp puts them together.

#include <vector>

#include "core/scenario/parameters.h"

namespace capp {

/// The source of a default that its paper does not give.
inline constexpr std::string_view assumed = "our assumption";

std::vector<Parameter> neighbourhoodParameters();
std::vector<Parameter> costParameters();
std::vector<Parameter> cityParameters();
std::vector<Parameter> heatParameters();

/// A key of the neighbourhood that another study uses too, perhaps with a default and a form of its own.
struct Borrowed {
    std::string_view key;
    Value preset{};
    std::string_view page{};
};

std::vector<Borrowed> borrowedByCity();
std::vector<Borrowed> borrowedByHeat();

}  // namespace capp
