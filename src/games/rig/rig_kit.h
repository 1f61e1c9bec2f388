#pragma once

#include "games/materials/wardrobe.h"
#include "games/rig/animation.h"

namespace mdl {

// The kit of a skeleton whose animations may each have a file of their own. Either the mesh or an
// animation can be opened first.
class RigKit : public Wardrobe {
 public:
  void settle(Model& model) override;
  Failure takeModel(Model& model, const UserFile& file) override {
    return takeModel(model, file, Fit::Loose);
  }
  // The same, for an animation or a mesh that has to fit at least so well.
  Failure takeModel(Model& model, const UserFile& file, Fit least);

  // `file` is its name, or empty for the model's own. An error is the rest of a sentence about it.
  Failure addAnimation(Model& model, const Animation& animation, std::string_view file);

  // Whether all its frames come from one other file, which is named as the mesh is. They are then
  // numbered as in the model that it replaces.
  bool hasNamesakeAnimation() const;

  struct Source {
    std::string file;
    std::vector<Clip> clips;  // in the model's poses
    Fit fit;
    bool hasAsManyJoints;
    bool omitsValues;
  };
  std::vector<Source> sources;  // one for each sequence, unless there is only the bind pose
  // While there is no mesh: what the file that was opened has.
  std::optional<Animation> motion;

  // For the checks.
  uint32_t mostWeights = 0;      // of any vertex
  uint32_t mostMeshWeights = 0;  // of any mesh
  uint32_t version = 0;
  bool scalesJoints = false;
  bool lacksNormals = false;
  bool lacksArrays = false;
  bool hasOtherLength = false;

 private:
  ClipList ownClips(const Model& model) const override;
  std::optional<Failure> takeOther(Model& /*model*/, const UserFile& /*file*/) override {
    return std::nullopt;
  }
  std::vector<std::vector<std::string>> guessOwn(const Model& /*model*/) const override {
    return {};
  }

  std::string clipNameOf(std::string_view file) const;
};

inline RigKit& rigOf(const Model& model) {
  return static_cast<RigKit&>(*model.kit);
}

}  // namespace mdl
