#pragma once

#include "model/model.h"

// A model's images as it has them, to be painted on and dropped back.
namespace mdl {

struct ExportedTexture {
  std::string stem;  // safe as a file's name, unlike any other, and one that the model takes back
  Image image;       // If it is indexed it has a palette, in which a hole is clear.
};

// Those of one material: one for each of its images. `number` is a place among the model's textures
// if it lists those, and otherwise among its skins.
std::vector<ExportedTexture> exportedTextures(const Model& model, size_t number);

// The one form of 8-bit BMP that model compilers take. True colours are reduced to 256.
std::vector<uint8_t> encodeIndexedBmp(const Image& image);

}  // namespace mdl
