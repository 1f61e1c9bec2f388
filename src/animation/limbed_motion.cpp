#include "animation/packed_motion.h"
#include "animation/posed.h"

namespace mdl {
namespace {

uint32_t limbOf(const Model& model, uint32_t vertex) {
  auto limb = static_cast<uint32_t>(model.limbs.size() - 1);
  while (model.limbs[limb].firstVertex > vertex) --limb;
  return limb;
}

class LimbedMotion final : public Motion {
  void placeJoints(const Posed& posed, const PoseInputs& /*inputs*/, const Posed* holder,
                   Joints& joints) const override {
    const Model& model = posed.model();
    const bool isHeld = holder && holder->model().hand;
    joints.bones[0] = isHeld ? holder->socket(*holder->model().hand) : glm::mat4(1);
    for (size_t i = 1; i < model.limbs.size(); ++i) {
      const Limb& limb = model.limbs[i];
      joints.bones[i] = limb.socket == kNoSocket ? joints.bones[limb.parent]
                                                 : posed.socket(model.sockets[limb.socket]);
    }
  }

  void placeVertices(const Posed& posed, uint32_t first, std::span<glm::vec3> out) const override {
    for (glm::vec3& point : out) {
      const uint32_t limb = limbOf(posed.model(), first);
      point = posed.bone(limb) *
              glm::vec4(blendedPosition(posed.model(), posed.posesOf(limb), first++), 1);
    }
  }

  glm::vec3 normal(const Posed& posed, uint32_t vertex) const override {
    const Model& model = posed.model();
    const uint32_t limb = limbOf(model, vertex);
    const PoseBlend& poses = posed.posesOf(limb);
    return unitNormal(glm::mat3(posed.bone(limb)) * blendedNormal(model, poses, vertex),
                      model.normal(poses.from, vertex));
  }

  size_t jointCost(const Model& model) const override {
    return model.sockets.size() + model.meshes.size();
  }
};

constexpr LimbedMotion kLimbed;

}  // namespace

const Motion& kLimbedMotion = kLimbed;

}  // namespace mdl
