#include "meshes/mesh_builder.h"

#include <algorithm>
#include <cstring>

#include "base/text.h"

namespace mdl {
namespace {

constexpr uint32_t kFreeSlot = UINT32_MAX;
constexpr uint32_t kMostProbes = 100;
constexpr size_t kFirstTableSize = 1024;
constexpr uint64_t kCoordinateSize = 4;

// Corners are compared by their bits: NaN equals nothing, and would fill the table with collisions.
uint64_t uvBits(const Corner& corner) {
  uint64_t bits = 0;
  static_assert(sizeof bits == sizeof corner.uv);
  std::memcpy(&bits, &corner.uv, sizeof bits);
  return bits;
}

uint32_t hashOf(const Corner& corner) {
  constexpr uint64_t kMixer = 0x9E3779B97F4A7C15;
  const uint64_t hash = (uvBits(corner) ^ corner.vertex * kMixer) * kMixer;
  return static_cast<uint32_t>((hash ^ hash >> 32) * kMixer >> 32);
}

}  // namespace

void MeshBuilder::addTriangle(const std::array<Corner, 3>& corners) {
  for (const int k : {0, 2, 1}) mesh_.indices.push_back(indexOf(corners[k]));
}

[[gnu::flatten]] uint32_t& MeshBuilder::slotFor(const Corner& corner) {
  for (uint32_t hash = hashOf(corner), probes = 0;; ++hash, ++probes) {
    uint32_t& slot = slots_[hash & (slots_.size() - 1)];
    // A file can be made to collide. Forgetting a corner only risks having it twice.
    if (probes == kMostProbes) slot = kFreeSlot;
    if (slot == kFreeSlot) return slot;
    const Corner& known = mesh_.corners[slot];
    if (known.vertex == corner.vertex && uvBits(known) == uvBits(corner)) return slot;
  }
}

uint32_t MeshBuilder::indexOf(const Corner& corner) {
  if (mesh_.corners.size() * 2 >= slots_.size()) {
    slots_.assign(std::max(kFirstTableSize, slots_.size() * 4), kFreeSlot);
    for (uint32_t i = 0; i < mesh_.corners.size(); ++i) slotFor(mesh_.corners[i]) = i;
  }
  uint32_t& slot = slotFor(corner);
  if (slot == kFreeSlot) {
    slot = static_cast<uint32_t>(mesh_.corners.size());
    mesh_.corners.push_back(corner);
  }
  return slot;
}

void addIndexedTriangles(Model& model, Reader triangles, const Reader& coordinates,
                         const glm::vec2& skinSize) {
  MeshBuilder builder;
  uint32_t unmapped = 0;
  while (triangles.remaining() > 0 && !triangles.failed()) {
    std::array<Corner, 3> corners;
    bool exists = true;
    bool mapped = true;
    for (Corner& corner : corners) {
      corner.vertex = triangles.u16();
      exists = exists && corner.vertex < model.vertexCount;
    }
    for (Corner& corner : corners) {
      Reader coordinate = coordinates.at(triangles.u16() * kCoordinateSize);
      const float s = coordinate.i16();
      const float t = coordinate.i16();
      corner.uv = texelCentre(s, t, skinSize);
      mapped = mapped && !coordinate.failed();
    }
    if (!exists) continue;
    builder.addTriangle(corners);
    if (!mapped) ++unmapped;
  }
  if (!builder.empty()) model.meshes.push_back(builder.take());
  model.details.hasMissingCoordinates = unmapped > 0;
  if (unmapped > 0 && !model.skins.empty()) {
    model.warnings.push_back(
        {"bad-skin-coordinates",
         join({"Skin coordinates are missing for ", counted(unmapped, "triangle"),
               ", where the skin's first texel is used instead."})});
  }
}

Failure checkKeptTriangles(Model& model) {
  const uint32_t stated = model.details.triangles;
  size_t kept = 0;
  for (const Mesh& mesh : model.meshes) kept += mesh.indices.size() / 3;
  if (stated == 0 && kept == 0) {
    return Diagnostic{errors::kNoTriangles, "has no triangles, so there is nothing to draw."};
  }
  if (kept == 0) return damaged({"all its triangles use vertices that do not exist"});
  if (kept < stated) {
    model.warnings.push_back(
        {"bad-triangles", join({"Left out ", counted(stated - kept, "triangle"),
                                " with a vertex that does not exist."})});
  }
  return {};
}

}  // namespace mdl
