#pragma once

#include <array>
#include <cstring>
#include <glm/vec3.hpp>
#include <vector>

#include "base/shared_bytes.h"
#include "model/normals.h"

namespace mdl {

struct PackedVertex {
  uint16_t x = 0;
  uint16_t y = 0;
  uint16_t z = 0;
  NormalCode normal = 0;

  glm::vec3 steps() const { return {x, y, z}; }
};

// The vertices of every pose, one pose after another, as four bytes or four 16-bit words each.
// That is how the files store them and how the GPU reads them.
class PackedVertices {
 public:
  enum class Width : uint8_t { Bytes = 4, Words = 8 };

  PackedVertices() = default;
  explicit PackedVertices(Width width) : width_(width) {}

  Width width() const { return width_; }
  size_t stride() const { return static_cast<size_t>(width_); }
  bool empty() const { return data_.empty(); }
  size_t size() const { return data_.size() / stride(); }
  Bytes bytes() const { return data_; }

  PackedVertex operator[](size_t index) const {
    const uint8_t* at = &data_[index * stride()];
    if (width_ == Width::Bytes) return {at[0], at[1], at[2], at[3]};
    PackedVertex vertex;
    std::memcpy(&vertex, at, sizeof vertex);
    return vertex;
  }

  // The least and the greatest value of each field, over `count` vertices from `first`.
  std::array<PackedVertex, 2> range(size_t first, size_t count) const;

  void setNormal(size_t index, NormalCode normal) {
    uint8_t* at = &data_.edit()[index * stride()];
    if (width_ == Width::Bytes) {
      at[3] = static_cast<uint8_t>(normal);
    } else {
      std::memcpy(at + offsetof(PackedVertex, normal), &normal, sizeof normal);
    }
  }

  void reserve(size_t count) { data_.edit().reserve(count * stride()); }

  // Takes four-byte records, and widens them if the others are words.
  void appendBytes(Bytes records);

  // For word vertices only.
  void append(const PackedVertex& vertex) { appendAll({&vertex, 1}); }
  void appendAll(std::span<const PackedVertex> vertices);

 private:
  Width width_ = Width::Bytes;
  SharedBytes data_;
};

}  // namespace mdl
