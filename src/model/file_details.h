#pragma once

#include <cstdint>
#include <glm/vec3.hpp>
#include <optional>
#include <vector>

#include "base/sha256.h"

namespace mdl {

enum class NormalSource : uint8_t { Stored, Flipped, Recomputed };

// A header field that only the list of facts has a use for.
struct HeaderField {
  const char* label;
  glm::dvec3 values;
  int count;

  HeaderField(const char* name, double value) : label(name), values(value), count(1) {}
  HeaderField(const char* name, const glm::vec3& triple) : label(name), values(triple), count(3) {}
};

// What a file says about itself. These are reported to the user and never change the picture.
// A field that the format lacks is empty.
struct FileDetails {
  const char* format = "";   // for programs: "quake-mdl"
  const char* title = "";    // for people: "Quake MDL"
  const char* variant = "";  // follows the title, if the format's own engines do not read it
  uint64_t bytes = 0;
  Digest hash{};  // the SHA-256 of the model's own file, once it has been built
  uint64_t trailingBytes = 0;
  uint32_t triangles = 0;               // with those that had to be dropped
  uint32_t skins = 0;                   // without those that other files add
  std::optional<uint32_t> vertices;     // where the file does not count them as the model does
  std::optional<uint32_t> coordinates;  // if they are a list of their own
  uint32_t skinWidth = 0;  // the size that texture coordinates refer to; 0 if none is stated
  uint32_t skinHeight = 0;
  std::optional<uint32_t> flags;
  std::optional<int32_t> syncType;
  std::optional<glm::vec3> eye;
  std::optional<bool> terrain;
  std::optional<int32_t> bones;
  std::vector<HeaderField> otherFields;

  NormalSource normals = NormalSource::Stored;
  uint32_t weakSeamMarkers = 0;  // set, but without the bit 0x20
  bool hasZeroGroupTime = false;
  bool hasUnorderedGroupTimes = false;
  bool hasDamagedDrawList = false;
  bool hasMissingCoordinates = false;
};

}  // namespace mdl
