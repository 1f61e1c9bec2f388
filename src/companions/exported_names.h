#pragma once

#include "model/model.h"

namespace mdl {

// An export numbers a model's images: "ak.mdl_3.png" from the page, and "ak_3.png" from the command
// line. Gives the name under which the model takes such an image back in the place that it came
// from. Empty if `name` is not that of an export of this model.
// One that is named just like the model may be a screenshot, so it counts only if it `isAlone`.
std::string nameForExported(const Model& model, std::string_view name, bool isAlone);

}  // namespace mdl
