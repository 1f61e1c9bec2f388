#pragma once

#include "companions/additions.h"

namespace mdl::sprites {

// Takes the images that a Quake II sprite names, and those that replace any sprite's own.
class SpriteKit : public Kit {
 public:
  void settle(Model& model) override;
  Failure add(Model& model, UserFile& file) override;
  Failure setTexture(Model& model, UserFile& file) override;
  std::vector<std::vector<std::string>> guesses(const Model& model) const override;

  // Gives some poses an image, which keeps their size in the world.
  Failure place(Model& model, UserFile& file, const std::vector<uint32_t>& poses);

  std::vector<std::string> names;  // of each pose's image, for a Quake II sprite
  uint32_t colours = 0;            // in a Half-Life sprite's palette

 private:
  std::vector<std::string> files_;  // that each pose's image came from
};

inline SpriteKit& sprite(const Model& model) {
  return static_cast<SpriteKit&>(*model.kit);
}

// The pose that an image is named as the replacement of: "flame.spr_3.tga", "flame.spr_3_1.tga".
std::optional<uint32_t> replacedPose(const Model& model, std::string_view imagePath);

}  // namespace mdl::sprites
