#pragma once

#include "support/files.h"

namespace mdl::test {

struct BspTexture {
  std::string name = "wall";  // with none, its slot is empty
  int index = 15;             // of all its 16 × 16 texels; -1 for a name with no pixels
};

// A brush model with one face, of 32 × 32 units, that looks along +X. Its lightmap is 3 × 3.
struct BspFile {
  bool isWide = false;  // BSP2
  std::string entities = R"({ "classname" "worldspawn" "message" "} info_player_start" })";
  std::vector<BspTexture> textures{BspTexture()};
  int slot = 0;
  int mappingFlags = 0;
  File styles{0, 255, 255, 255};
  int lightOffset = 0;
  File light = File(9, 62);
  int models = 1;
  double side = 32;  // as the file states it

  File bytes() const;
};

}  // namespace mdl::test
