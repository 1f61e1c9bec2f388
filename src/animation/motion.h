#pragma once

#include <span>
#include <vector>

#include "model/model.h"

namespace mdl {

class Posed;
struct InputValues;
struct Joints;
struct PoseBlend;
struct PoseInputs;

// Vertices that follow each other, and the meshes that use them.
struct VertexRun {
  uint32_t first;
  uint32_t count;
  std::span<const Mesh> meshes;
};

// One way in which a model moves: the half that runs on the CPU. The other half is a GpuMotion.
// A motion has no state. A loader names the one that its models use, so a build links only those.
class Motion {
 public:
  // Places the bones or limbs, which `posed` reads from `joints`. `holder` may be null.
  virtual void placeJoints(const Posed& /*posed*/, const PoseInputs& /*inputs*/,
                           const Posed* /*holder*/, Joints& /*joints*/) const {}

  // For a skeleton: places each bone in its parent's space.
  virtual void placeInParents(const Model& /*model*/, const PoseBlend& /*poses*/,
                              const PoseInputs& /*inputs*/, std::span<Joint> /*joints*/) const {}

  // Null for a motion that takes no named inputs. A name that the model lacks is passed over.
  virtual std::shared_ptr<const InputValues> valuesOf(
      const Model& /*model*/, std::span<const InputSetting> /*settings*/) const {
    return nullptr;
  }

  // Fills `out` with where the vertices from `first` on are.
  virtual void placeVertices(const Posed& posed, uint32_t first,
                             std::span<glm::vec3> out) const = 0;
  // A unit vector.
  virtual glm::vec3 normal(const Posed& posed, uint32_t vertex) const = 0;

  // Of what is on show. A point at the origin if nothing is.
  virtual Bounds bounds(const Posed& posed) const;

  // The vertices that have to be placed in order to draw what is on show.
  virtual std::vector<VertexRun> runsOnShow(const Posed& posed) const;

  // What one pose costs besides its vertices, in about the time that a triangle takes.
  virtual size_t jointCost(const Model& /*model*/) const { return 0; }

  // Whether each pose is stored as it is shown, so that its bounds and normals need no posing.
  virtual bool storesWholePoses() const { return false; }

 protected:
  ~Motion() = default;
};

// NOLINTBEGIN(bugprone-dynamic-static-initializers): each is a constant.
extern const Motion& kPackedMotion;      // blends two stored poses
extern const Motion& kLimbedMotion;      // does that for each limb, and hangs the limbs on tags
extern const Motion& kSkinnedMotion;     // moves each vertex with up to four bones
extern const Motion& kFreeWeightMotion;  // adds up any number of weights, each in its bone's space
extern const Motion& kMixedMotion;  // is skinned too, and is posed and morphed by the model's Mixer
// NOLINTEND(bugprone-dynamic-static-initializers)

// Opposite normals can cancel out when they are blended. The first then stands in.
inline glm::vec3 unitNormal(const glm::vec3& blended, const glm::vec3& first) {
  return glm::normalize(glm::length(blended) > 0.01F ? blended : first);
}

}  // namespace mdl
