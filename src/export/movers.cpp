#include "export/movers.h"

#include <algorithm>

namespace mdl {
namespace {

void addPlace(Mover& mover, const glm::mat4& place, float scale) {
  const glm::mat4 upright = toYUp(place);
  const glm::quat turn = glm::normalize(glm::quat_cast(glm::mat3(upright)));
  mover.places.insert(mover.places.end(), {upright[3].x, upright[3].y, upright[3].z, turn.x, turn.y,
                                           turn.z, turn.w, scale, scale, scale});
}

// One image cannot be morphed into another, so each has a card, which shows in its own pose alone.
std::vector<Mover> cardsOf(const Model& sprite, uint32_t first, uint32_t count) {
  const auto shownIn = [&](uint32_t pose) {
    const Frame& frame = sprite.frames[sprite.frameOf(pose)];
    return frame.hasDirections ? frame.firstPose : pose;
  };
  std::vector<Mover> cards;
  for (uint32_t own = first; own < first + count; ++own) {
    if (own > first && shownIn(own) != own) continue;
    Mover& card =
        cards.emplace_back(Mover{"image" + decimal(own), {0}, shownIn(own), {shownIn(own)}});
    card.shapeOf.resize(count);
    for (uint32_t pose = first; pose < first + count; ++pose)
      addPlace(card, glm::mat4(1), shownIn(pose) == shownIn(own) ? 1 : 0);
  }
  return cards;
}

std::vector<Mover> limbsOf(const Scene& scene, const Part& part, uint32_t first, uint32_t count) {
  const std::vector<Limb>& limbs = part.model().limbs;
  const bool isHeld = part.holder != kNoHolder;
  std::vector<Mover> movers;
  movers.reserve(limbs.size());
  for (const Limb& limb : limbs) movers.push_back({std::string(path::stem(limb.file))});
  const std::vector<const Mesh*> meshes = shownMeshes(part);
  for (uint32_t i = 0; i < meshes.size(); ++i) movers[meshes[i]->limb].meshes.push_back(i);

  // For each limb, one more than the number of the shape that each frame of its file has.
  std::vector<std::vector<uint32_t>> known(limbs.size());
  for (uint32_t pose = first; pose < first + count; ++pose) {
    const uint32_t own = isHeld ? 0 : pose;
    const Posed holder(scene.parts[0].model(), {pose});
    const Posed posed(part.model(), {own}, {}, isHeld ? &holder : nullptr);
    for (size_t i = 0; i < limbs.size(); ++i) {
      const uint32_t frame = limbs[i].frames[own];
      known[i].resize(std::max<size_t>(known[i].size(), frame + 1));
      if (known[i][frame] == 0) {
        movers[i].shapes.push_back(own);
        known[i][frame] = movers[i].shapes.size();
      }
      movers[i].shapeOf.push_back(known[i][frame] - 1);
      addPlace(movers[i], posed.bone(i), 1);
    }
  }
  return movers;
}

}  // namespace

std::vector<Mover> moversOf(const Scene& scene, const Part& part, uint32_t first, uint32_t count) {
  const Model& model = part.model();
  const bool isFirst = &part == scene.parts.begin();
  if (model.look.facing != Facing::None && isFirst) return cardsOf(model, first, count);
  const bool hasMovers =
      isFirst ? model.limbs.size() > 1 : !model.limbs.empty() && part.holder != kNoHolder;
  return hasMovers ? limbsOf(scene, part, first, count) : std::vector<Mover>();
}

Shape shapeOf(const Model& model, const Mesh& mesh, uint32_t pose) {
  Shape shape;
  for (const Corner& corner : mesh.corners) {
    shape.positions.push_back(toYUp(model.position(pose, corner.vertex)));
    shape.normals.push_back(toYUp(glm::normalize(model.normal(pose, corner.vertex))));
  }
  return shape;
}

}  // namespace mdl
