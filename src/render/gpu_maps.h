#pragma once

#include <map>

#include "render/gl_objects.h"
#include "view/pixel_surface.h"

namespace mdl {

// The maps of one document on the GPU. Each goes up when it is first drawn.
class GpuMaps {
 public:
  struct Device {
    uint32_t largestSide;
    bool takesBlocks;  // of DXT, as few phones do
  };

  explicit GpuMaps(Device device) : device_(device) {}

  // The use has to have an image.
  void bind(GLint unit, const MapUse& use);

 private:
  struct Entry {
    GlTexture texture;
    MapUse use;  // that its parameters are for
  };

  void upload(const StoredImage& image);

  Device device_;
  std::map<const void*, Entry> entries_;  // by their texels, which materials share
  uint64_t decodedBytes_ = 0;
};

// Asks the context that is current.
bool takesDxtBlocks();

}  // namespace mdl
