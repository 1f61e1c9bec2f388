#pragma once

#include <cstdint>
#include <glm/vec3.hpp>
#include <span>

namespace mdl {

// A normal in a packed vertex. A code below 256 is an index into the table that these formats
// share. Word vertices have room for more: a higher code is a point on an unfolded octahedron, x in
// the low byte and y in the high byte, each from 1 to 255. shaders/model.vert decodes the same.
using NormalCode = uint16_t;

inline constexpr int kTableNormals = 162;
inline constexpr NormalCode kFirstFineNormal = 256;

std::span<const glm::vec3, kTableNormals> normalTable();

inline bool isValidNormal(NormalCode code) {
  return code < kTableNormals || code >= kFirstFineNormal;
}

// A unit vector, or zero for an invalid code.
glm::vec3 decodeNormal(NormalCode code);

// Both take a direction of any length. One with no length, or not finite, is read as straight up.
NormalCode encodeFineNormal(const glm::vec3& direction);
NormalCode encodeTableNormal(const glm::vec3& direction);

// The code of the opposite direction. `code` must be valid.
NormalCode oppositeNormal(NormalCode code);

}  // namespace mdl
