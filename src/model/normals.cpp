#include "model/normals.h"

#include <array>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

namespace mdl {
namespace {

constexpr glm::vec3 kTable[kTableNormals] = {
#include "model/normals.inc"
};

constexpr float kFineCentre = 128;
constexpr float kFineRadius = 127;

// Moves a point between the octahedron's lower half and the corners of the square, either way.
glm::vec2 fold(float x, float y) {
  return {std::copysign(1 - std::fabs(y), x), std::copysign(1 - std::fabs(x), y)};
}

uint8_t nearestInTable(const glm::vec3& direction) {
  uint8_t best = 0;
  for (uint8_t i = 1; i < kTableNormals; ++i) {
    if (glm::dot(kTable[i], direction) > glm::dot(kTable[best], direction)) best = i;
  }
  return best;
}

}  // namespace

std::span<const glm::vec3, kTableNormals> normalTable() {
  return kTable;
}

glm::vec3 decodeNormal(NormalCode code) {
  if (code < kTableNormals) return kTable[code];
  if (code < kFirstFineNormal) return glm::vec3(0);
  const glm::vec2 point = (glm::vec2(code & 0xFF, code >> 8) - kFineCentre) / kFineRadius;
  const float z = 1 - std::fabs(point.x) - std::fabs(point.y);
  return glm::normalize(glm::vec3(z < 0 ? fold(point.x, point.y) : point, z));
}

NormalCode encodeFineNormal(const glm::vec3& direction) {
  const float sum = std::fabs(direction.x) + std::fabs(direction.y) + std::fabs(direction.z);
  glm::vec2 point(0);
  if (sum > 0 && std::isfinite(sum)) {
    point = glm::vec2(direction) / sum;
    if (direction.z < 0) point = fold(point.x, point.y);
  }
  const glm::ivec2 cell(point * kFineRadius + (kFineCentre + 0.5F));
  return static_cast<NormalCode>(cell.x | (cell.y << 8));
}

NormalCode encodeTableNormal(const glm::vec3& direction) {
  // A model can ask a million times, so each fine direction searches the table only once.
  static std::array<uint8_t, 1 << 16> indexPlusOne{};
  const NormalCode fine = encodeFineNormal(direction);
  if (indexPlusOne[fine] == 0) indexPlusOne[fine] = nearestInTable(decodeNormal(fine)) + 1;
  return indexPlusOne[fine] - 1;
}

NormalCode oppositeNormal(NormalCode code) {
  const glm::vec3 opposite = -decodeNormal(code);
  return code < kFirstFineNormal ? encodeTableNormal(opposite) : encodeFineNormal(opposite);
}

}  // namespace mdl
