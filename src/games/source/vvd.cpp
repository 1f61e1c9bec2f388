#include "games/source/vvd.h"

namespace mdl::source {
namespace {

constexpr uint64_t kVvdHeaderSize = 64;
constexpr int32_t kVvdVersion = 4;

// Several levels of detail may each have vertices of their own.
constexpr int64_t kMostStoredVertices = 4 * limits::kVertices;
constexpr Kind kStoredVertices{"vertices", 48, kMostStoredVertices};
constexpr Kind kTangents{"tangents", 16, kMostStoredVertices};
constexpr Kind kFixups{"fixups", 12, 4 * limits::kRecords};

}  // namespace

Result<Vvd> Vvd::read(Bytes bytes) {
  RecordFile file(bytes);
  const Record header = file.at(0);
  if (bytes.size() < kVvdHeaderSize) return endsIn("its header", file.reader);
  if (!asChars(bytes).starts_with("IDSV") || header.i32(4) != kVvdVersion)
    return Diagnostic{errors::kUnsupportedVersion, "is not a .vvd file of version 4."};

  Vvd vvd;
  vvd.checksum = header.u32(8);
  const int64_t stored = header.i32(16);
  vvd.vertices_ = file.block(header.follow(56), stored, kStoredVertices);
  if (header.i32(60) != 0) vvd.tangents_ = file.block(header.follow(60), stored, kTangents);
  const std::vector<Record> fixups = tableAt(header, 48, kFixups);
  if (file.failure) return *file.failure;

  // With several levels the vertices are sorted by level, and the fixups put them back in order.
  const auto add = [&](int64_t first, int64_t count) {
    if (first < 0 || count < 0 || first + count > stored ||
        std::ssize(vvd.order_) + count > kMostStoredVertices)
      return false;
    for (int64_t i = first; i < first + count; ++i) vvd.order_.push_back(i);
    return true;
  };
  if (fixups.empty()) add(0, stored);
  for (const Record& fixup : fixups) {
    if (!add(fixup.i32(4), fixup.i32(8)))
      return damaged({"a fixup names vertices that do not exist"});
  }
  return vvd;
}

// Each build of a model runs this for every vertex, so even a build for size inlines what it calls.
[[gnu::flatten]] std::optional<Vvd::Vertex> Vvd::vertex(size_t number, size_t boneCount) const {
  Reader record = vertices_.at(order_[number] * kStoredVertices.size);
  const glm::vec3 weights = record.vec3();
  const std::array<uint8_t, 3> bones{record.u8(), record.u8(), record.u8()};
  const int used = std::clamp<int>(record.u8(), 1, 3);
  Reader tangent = tangents_.at(order_[number] * kTangents.size);
  Vertex vertex{{record.vec3(), record.vec3(), glm::vec4(0)},
                {record.f32(), record.f32()},
                {tangent.vec3(), tangent.f32()}};
  if (!isUsablePoint(vertex.bound.position)) return std::nullopt;
  if (!isUsablePoint({vertex.uv, 0})) vertex.uv = {0, 0};

  float sum = 0;
  for (int k = 0; k < used; ++k) {
    if (bones[k] >= boneCount) return std::nullopt;
    vertex.bound.bones[k] = bones[k];
    sum += vertex.bound.weights[k] = weights[k] > 0 ? std::min(weights[k], 1.0F) : 0;
  }
  vertex.bound.weights = sum > 1e-6F ? vertex.bound.weights / sum : SkinnedVertex().weights;
  return vertex;
}

}  // namespace mdl::source
