#pragma once

#include <array>

#include "animation/motion.h"
#include "animation/playback.h"

// The one posing step, for both renderers, picking, framing and export.
namespace mdl {

// What the settings of a model's named inputs come to.
struct InputValues {
  std::vector<float> values;  // for each of the model's inputs
  // These two are empty until a flex has been set.
  std::vector<float> morphWeights{};
  std::vector<SkinnedVertex> morphed{};
};

// What decides a model's shape, besides where it is in its clip.
struct PoseInputs {
  uint32_t body = 0;
  glm::vec2 aim{0.5F};
  Adjustments adjustments{};
  // The poses of a second clip, which drives the legs, and where they are in it. 0 for none.
  uint32_t legsFirst = 0;
  uint32_t legsCount = 0;
  PoseBlend legs{};
  bool isSwapped = false;                      // the second clip drives all but the legs
  std::shared_ptr<const InputValues> named{};  // null while all are at rest

  bool operator==(const PoseInputs&) const = default;
};

// What a Motion works out once for a moment. A matrix that the model has no use for is never set.
struct Joints {
  PoseBlend poses;
  PoseBlend legs;
  std::array<glm::mat4, limits::kBones> bones;  // from a bone's or a limb's space into the model's
  std::array<glm::mat4, limits::kBones> skinning;  // from the space of the bound vertices
};

// A model's shape at one moment, whichever motion it has. It allocates nothing.
class Posed {
 public:
  // Bones that `holder` has too, by name, go where its own are. Limbs go in its hand.
  Posed(const Model& model, const PoseBlend& poses, const PoseInputs& inputs = {},
        const Posed* holder = nullptr);

  const Model& model() const { return model_; }
  bool shows(const Mesh& mesh) const { return model_.shows(mesh, body_); }

  glm::vec3 position(uint32_t vertex) const;
  glm::vec3 normal(uint32_t vertex) const { return model_.motion->normal(*this, vertex); }
  Bounds bounds() const { return model_.motion->bounds(*this); }

  // Where a limb is in its clip. A model with no limbs counts as one.
  const PoseBlend& posesOf(uint32_t limb) const;
  // These two are from their own space into the model's.
  glm::mat4 limb(uint32_t number) const;
  glm::mat4 socket(const Socket& socket) const;
  const glm::mat4& bone(size_t number) const { return joints_.bones[number]; }
  const glm::mat4& skinning(size_t number) const { return joints_.skinning[number]; }
  // For a skeleton: its vertices as they are bound, with any morphs.
  const std::vector<SkinnedVertex>& bound() const {
    return named_ && !named_->morphed.empty() ? named_->morphed : model_.skeleton->vertices;
  }
  const std::shared_ptr<const InputValues>& named() const { return named_; }
  // The origin of the first bone that moves a vertex, or else of the model.
  glm::vec3 boneOriginOf(uint32_t vertex) const;

 private:
  const Model& model_;
  uint32_t body_;
  std::shared_ptr<const InputValues> named_;
  Joints joints_;
};

// The box around a body in the first pose. A player's first is a death, so there it stands instead.
Bounds firstBounds(const Model& model, uint32_t body);

// Whether a model that is attached to `holder` goes by its bones or hand, and not by its poses.
inline bool hangsOn(const Model& holder, const Model& held) {
  return !held.bones().empty() || (!held.limbs.empty() && holder.hand);
}

}  // namespace mdl
