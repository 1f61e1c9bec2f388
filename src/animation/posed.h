#pragma once

#include <array>

#include "animation/playback.h"

// The one posing step, for both renderers, picking, framing and export.
namespace mdl {

// How a model stands, besides where it is in its clip. It is for skeletons and players.
struct Stance {
  uint32_t body = 0;
  glm::vec2 aim{0.5F};
  Adjustments adjustments{};
  // The poses of a second clip, which drives the legs, and where they are in it. 0 for none.
  uint32_t legsFirst = 0;
  uint32_t legsCount = 0;
  PoseBlend legs{};
  bool isSwapped = false;  // the second clip drives all but the legs

  bool operator==(const Stance&) const = default;
};

// Where a bone is in its parent's space.
Joint jointOf(const Skeleton& skeleton, uint32_t bone, const PoseBlend& poses,
              const Stance& stance);

// The number of the tag or the bone that a weapon goes on, or kNoTag.
int weaponTagOf(const Model& model);

// A model's shape at one moment, whichever kind of motion it has. It allocates nothing.
class Posed {
 public:
  // Bones that `holder` has too, by name, go where its own are. Limbs go on its tag_weapon.
  Posed(const Model& model, const PoseBlend& poses, const Stance& stance = {},
        const Posed* holder = nullptr);

  const Model& model() const { return model_; }
  bool shows(const Mesh& mesh) const { return model_.shows(mesh, body_); }

  glm::vec3 position(uint32_t vertex) const;
  // A unit vector.
  glm::vec3 normal(uint32_t vertex) const;
  // Of what is on show. A point at the origin if nothing is.
  Bounds bounds() const;

  // With tags: where a limb is in its clip, and where a tag is in the model's space.
  const PoseBlend& posesOf(uint32_t limb) const;
  glm::mat4 tag(size_t number) const;

  // Into the model's space from a bone's or a limb's, and from that of the bound vertices.
  const glm::mat4& bone(size_t number) const { return bones_[number]; }
  const glm::mat4& skinning(size_t number) const { return skinning_[number]; }

 private:
  glm::vec3 skinned(const SkinnedVertex& vertex, const glm::vec4& point) const;

  void placeLimbs(const Stance& stance, const Posed* holder);
  glm::mat4 weaponPlace() const;

  const Model& model_;
  PoseBlend poses_;
  PoseBlend legs_;
  uint32_t body_;
  std::array<glm::mat4, limits::kBones> bones_;
  std::array<glm::mat4, limits::kBones> skinning_;
};

// The box around a body in the first pose. A player's first is a death, so there it stands instead.
Bounds firstBounds(const Model& model, uint32_t body);

// Whether a model that is attached to `holder` goes by its bones or tags, and not by its poses.
inline bool hangsOn(const Model& holder, const Model& held) {
  return held.isSkeletal() || (held.isTagged() && weaponTagOf(holder) != kNoTag);
}

}  // namespace mdl
