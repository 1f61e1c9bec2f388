#pragma once

#include <glm/gtc/type_precision.hpp>

#include "model/model.h"

// A sprite as a model: one upright card that faces +X, with a size and an image for each pose.
namespace mdl::sprites {

// glTF shows one image by hiding all the others, so its size grows with the square of this.
inline constexpr int64_t kMostImages = 1024;

struct Sprite : FormatData {
  std::vector<std::string> names;  // of each pose's image, for a Quake II sprite
  uint32_t colours = 0;            // in a Half-Life sprite's palette
};

inline Sprite& sprite(const Model& model) {
  return static_cast<Sprite&>(*model.own);
}

// It has one material, which is unlit and two-sided.
Model startSprite(const char* format, const char* title, const char* hostGame);

// A card, from its left and bottom edges, in units from the origin.
Failure addCard(Model& model, const glm::i64vec2& corner, const glm::i64vec2& size, float seconds);

// Stands in for an image that has no pixels.
Image clearImage();

}  // namespace mdl::sprites
