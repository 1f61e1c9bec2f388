#pragma once

#include "games/materials/wardrobe.h"
#include "games/quake3/animation_cfg.h"
#include "games/quake3/part_names.h"

namespace mdl::quake3 {

// One file of a player or a weapon, as it was loaded.
struct StoredPart {
  Role role;
  std::shared_ptr<const Model> model;
  std::vector<NamedSurface> surfaces;
};

class Md3Kit : public Wardrobe {
 public:
  void settle(Model& model) override;
  Failure takeModel(Model& model, const UserFile& file) override;
  Failure takeAnimationCfg(Model& model, const UserFile& file);

  // For the checks.
  std::vector<std::string> storedSurfaces;  // their names, with those that have no triangles
  bool hasBadSurface = false;               // its magic or its number of frames is wrong

 private:
  ClipList ownClips(const Model& model) const override;
  bool takesClipFiles(const Model& model) const override { return model.halves.empty(); }
  std::optional<Failure> takeOther(Model& model, const UserFile& file) override;
  std::vector<std::vector<std::string>> guessOwn(const Model& model) const override;

  bool has(Role role) const;
  // An error is the rest of a sentence about whichever file came last.
  Failure rebuild(Model& model, std::vector<StoredPart> stored, std::vector<Row> rows);

  std::vector<StoredPart> stored_;  // by role; empty while there is just the one file
  std::vector<Row> rows_;
  ClipList playerClips_;
};

inline Md3Kit& kitOf(const Model& model) {
  return static_cast<Md3Kit&>(*model.kit);
}

bool isAnimationCfgName(std::string_view path);

}  // namespace mdl::quake3
