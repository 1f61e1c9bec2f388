#pragma once

#include "games/quake3/animation_cfg.h"
#include "games/quake3/part_names.h"
#include "materials/material_build.h"

// Joins the files of a player, or of a weapon and its barrel.
namespace mdl::quake3 {

// One file of a player or a weapon, as it was loaded.
struct StoredPart {
  Role role;
  std::shared_ptr<const Model> model;
};

struct Md3 : NamedMaterials {
  std::vector<StoredPart> stored;  // by role; empty while there is just the one file
  std::vector<Row> rows;
  ClipList playerClips;

  // For the checks.
  std::vector<std::string> storedSurfaces;  // their names, with those that have no triangles
  bool hasBadSurface = false;               // its magic or its number of frames is wrong
};

inline Md3& md3Of(const Model& model) {
  return static_cast<Md3&>(*model.own);
}

void build(Builder& builder);

ClipList clipsOf(const Model& model);

}  // namespace mdl::quake3
