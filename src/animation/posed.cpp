#include "animation/posed.h"

namespace mdl {

Bounds Motion::bounds(const Posed& posed) const {
  Bounds bounds;
  for (const Mesh& mesh : posed.model().meshes) {
    if (!posed.shows(mesh)) continue;
    for (const Corner& corner : mesh.corners) bounds.add(posed.position(corner.vertex));
  }
  return bounds.min.x <= bounds.max.x ? bounds : Bounds{glm::vec3(0), glm::vec3(0)};
}

std::vector<VertexRun> Motion::runsOnShow(const Posed& posed) const {
  return {{0, posed.model().vertexCount, posed.model().meshes}};
}

// NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init)
Posed::Posed(const Model& model, const PoseBlend& poses, const PoseInputs& inputs,
             const Posed* holder)
    : model_(model), body_(inputs.body), named_(inputs.named) {
  joints_.poses = poses;
  joints_.legs = inputs.legsCount > 0 ? inputs.legs : poses;
  if (inputs.isSwapped) std::swap(joints_.poses, joints_.legs);
  model.motion->placeJoints(*this, inputs, holder, joints_);
}

glm::vec3 Posed::position(uint32_t vertex) const {
  glm::vec3 point;
  model_.motion->placeVertices(*this, vertex, {&point, 1});
  return point;
}

const PoseBlend& Posed::posesOf(uint32_t limb) const {
  return !model_.limbs.empty() && model_.limbs[limb].isLegs ? joints_.legs : joints_.poses;
}

glm::mat4 Posed::limb(uint32_t number) const {
  return model_.limbs.empty() ? glm::mat4(1) : bone(number);
}

glm::mat4 Posed::socket(const Socket& socket) const {
  glm::mat4 place(socket.axes);
  place[3] = {socket.position, 1};
  if (!socket.places.empty()) {
    const auto [from, to, amount] = posesOf(socket.bone);
    place = socket.places[from] * (1 - amount) + socket.places[to] * amount;
    // Exporters leave a scale in the axes, which the game drops.
    for (int k = 0; k < 3; ++k) {
      const float length = glm::length(place[k]);
      place[k] = length > 1e-12F ? place[k] / length : glm::mat4(1)[k];
    }
  }
  return bone(socket.bone) * place;
}

glm::vec3 Posed::boneOriginOf(uint32_t vertex) const {
  return model_.skeleton ? bone(model_.skeleton->vertices[vertex].bones[0])[3] : glm::vec4(0);
}

Bounds firstBounds(const Model& model, uint32_t body) {
  if (model.limbs.size() == 1) return model.poses[0].bounds;
  return Posed(model, {model.halves.restingTorso.first}, {body}).bounds();
}

}  // namespace mdl
