#pragma once

#include <map>

#include "games/source/finder.h"
#include "games/source/shading.h"
#include "games/source/vtf.h"

namespace mdl::source {

// The colour of one of the plain materials and textures that come with every game, if one of these
// paths is such a file's.
std::optional<Rgba> stockColourOf(const std::vector<std::string>& paths);

// A model's ".vtf" files. All are found before any is read, so that they can share the memory.
class Textures {
 public:
  Textures(Builder& builder, Finder& finder) : builder_(builder), finder_(finder) {}

  // Takes a name from texturesOf(), and reads just its file's header.
  void find(std::string_view name, int map);
  // Reads their images. Where memory is short, the largest start from a smaller mipmap.
  void read();
  // Shades a material, all of whose textures have been through both steps.
  void apply(const Vmt& vmt, Material& material);

 private:
  struct Entry {
    std::optional<Rgba> stock{};
    std::optional<FileRef> file{};
    std::optional<Vtf> vtf{};  // unless the file is lacking or damaged
    uint32_t level = 0;
    SharedBytes bytes{};
    // Materials share these, so that the GPU has each once.
    std::map<uint32_t, Image> frames{};
    Image surroundings{};

    const Image& frame(uint32_t number);
  };

  Texture textureOf(Entry& entry, int map, const Vmt& vmt);

  Builder& builder_;
  Finder& finder_;
  std::map<std::string, Entry> entries_;  // by their normalised paths
};

}  // namespace mdl::source
