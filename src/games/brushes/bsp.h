#pragma once

#include "games/brushes/lightmaps.h"
#include "model/model.h"

// Quake's health, ammunition and explosive boxes, which are tiny levels.
namespace mdl::brushes {

// It has a material for each texture of the file, and a mesh for each that some face wears.
struct BrushModel : FormatData {
  Lightmaps lightmaps;
  SharedBytes light;  // one byte a sample
};

inline const BrushModel& brushModelOf(const Model& model) {
  return static_cast<const BrushModel&>(*model.own);
}

// No field says that a file is a level, but its entities and its size do.
Failure whyALevel(std::string_view name, Bytes bytes);

Result<Model> loadBsp(Bytes bytes);

}  // namespace mdl::brushes
