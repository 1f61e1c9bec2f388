#pragma once

#include <vector>

#include "base/problems.h"
#include "model/model.h"

namespace mdl::mdl7 {

// Reads the skins of each group into one list for the model.
class SkinReader {
 public:
  SkinReader(Model& model, MemoryBudget& budget, uint32_t headerSize, uint32_t materialSize)
      : model_(model), budget_(budget), headerSize_(headerSize), materialSize_(materialSize) {}

  Failure read(Reader& file);

  // The skin to draw for a triangle's skin number, which may be unset or refer to another skin.
  int resolve(int32_t number) const;

 private:
  Failure readImage(Reader& file, uint8_t type, int32_t width, int32_t height, Material& skin);

  Model& model_;
  MemoryBudget& budget_;
  uint32_t headerSize_;
  uint32_t materialSize_;
  std::vector<int32_t> standsFor_;  // for each skin, its own number or the one that it refers to
};

}  // namespace mdl::mdl7
