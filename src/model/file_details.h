#pragma once

#include <cstdint>
#include <glm/vec3.hpp>
#include <optional>

namespace mdl {

enum class NormalSource : uint8_t { Stored, Flipped, Recomputed };

// What a file says about itself. These are reported to the user and never change the picture.
// A field that the format lacks is empty.
struct FileDetails {
  const char* format = "";  // for programs: "quake-mdl"
  const char* title = "";   // for people: "Quake MDL"
  uint64_t bytes = 0;
  uint64_t trailingBytes = 0;
  uint32_t triangles = 0;  // with those that had to be dropped
  uint32_t skinWidth = 0;  // the size that texture coordinates refer to; 0 if none is stated
  uint32_t skinHeight = 0;
  std::optional<uint32_t> flags;
  std::optional<int32_t> syncType;
  std::optional<glm::vec3> eye;
  std::optional<bool> terrain;
  std::optional<int32_t> bones;
  NormalSource normals = NormalSource::Stored;
};

}  // namespace mdl
