#pragma once

#include "materials/named_materials.h"

namespace mdl {

// The materials that one skin names.
struct NamedSkin {
  std::string name{};
  int number = 0;
  // For each mesh: one, or a group that cycles. None if it keeps the model's own.
  std::vector<std::vector<std::string>> materials{};
};

// The skins that .skin files or a replaced MD2 give: the numbered ones, then "default", then the
// other names, and after those MODELDEF's. Empty if there are no such files.
std::vector<NamedSkin> listSkins(const NamedMaterials& named);

}  // namespace mdl
