#pragma once

#include <functional>

#include "ui/editors/field.h"

namespace capp {

/// Asks the user for a series' file, or with `review` shows how its present one is read.
using SeriesChooser = std::function<void(const Parameter& spec, bool review)>;

/// Whether a form has the input in sight. Some are there only once set, and a weather file leaves the climate no say.
bool isOffered(const Parameter& spec, const Scenario& scenario);

/// The field that suits the parameter's kind.
Field* makeField(const Parameter& spec, Document& document, const SeriesChooser& choose);

}  // namespace capp
