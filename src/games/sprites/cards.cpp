#include "games/sprites/cards.h"

namespace mdl::sprites {

Model startSprite(const char* format, const char* title, const char* hostGame) {
  Model model;
  model.own = std::make_shared<Sprite>();
  model.hostGame = hostGame;
  model.look.facing = Facing::Camera;
  model.details.format = format;
  model.details.title = title;
  model.details.triangles = 2;
  model.vertexCount = 4;
  model.vertices = PackedVertices(PackedVertices::Width::Words);
  model.meshes.push_back(
      {{{0, {0, 1}}, {1, {1, 1}}, {2, {0, 0}}, {3, {1, 0}}}, {0, 1, 2, 2, 1, 3}});
  Material& material = model.addSkin();
  material.statesBlend = material.clamps = material.followsPoses = true;
  material.sides = Sides::Both;
  material.lighting = Lighting::Unlit;
  return model;
}

Failure addCard(Model& model, const glm::i64vec2& corner, const glm::i64vec2& size, float seconds) {
  if (Failure failure = checkCounts({{"images", model.poseCount() + 1, 1, kMostImages}}))
    return failure;
  // An empty image is allowed.
  if (Failure failure = checkImageSize(size.x == 0 ? 1 : size.x, size.y == 0 ? 1 : size.y))
    return failure;
  model.poses.push_back({"", {1, glm::vec2(size)}, {0, glm::vec2(corner)}, seconds});
  for (uint16_t i = 0; i < 4; ++i)
    model.vertices.append({0, static_cast<uint16_t>(i % 2), static_cast<uint16_t>(i / 2),
                           encodeFineNormal({1, 0, 0})});
  return {};
}

Image clearImage() {
  return {1, 1, Image::Kind::Rgba, {0, 0, 0, 0}, {}};
}

}  // namespace mdl::sprites
