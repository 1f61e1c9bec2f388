#include "model/packed_vertices.h"

#include <cassert>

namespace mdl {

namespace {

// Loading runs this over every vertex of every pose. A build for size would not inline std::min.
template <typename Field>
std::array<PackedVertex, 2> rangeOf(const uint8_t* at, size_t count) {
  PackedVertex low{UINT16_MAX, UINT16_MAX, UINT16_MAX, UINT16_MAX};
  PackedVertex high;
  for (; count > 0; --count, at += 4 * sizeof(Field)) {
    Field fields[4];
    std::memcpy(fields, at, sizeof fields);
    const PackedVertex v{fields[0], fields[1], fields[2], fields[3]};
    low = {v.x < low.x ? v.x : low.x, v.y < low.y ? v.y : low.y, v.z < low.z ? v.z : low.z,
           v.normal < low.normal ? v.normal : low.normal};
    high = {v.x > high.x ? v.x : high.x, v.y > high.y ? v.y : high.y, v.z > high.z ? v.z : high.z,
            v.normal > high.normal ? v.normal : high.normal};
  }
  return {low, high};
}

}  // namespace

std::array<PackedVertex, 2> PackedVertices::range(size_t first, size_t count) const {
  const uint8_t* at = &data_[first * stride()];
  return width_ == Width::Bytes ? rangeOf<uint8_t>(at, count) : rangeOf<uint16_t>(at, count);
}

void PackedVertices::appendBytes(Bytes records) {
  if (width_ == Width::Bytes) {
    data_.insert(data_.end(), records.data(), records.data() + records.size());
    return;
  }
  for (size_t i = 0; i + 4 <= records.size(); i += 4) {
    append({records[i], records[i + 1], records[i + 2], records[i + 3]});
  }
}

void PackedVertices::append(const PackedVertex& vertex) {
  assert(width_ == Width::Words);
  const auto* first = reinterpret_cast<const uint8_t*>(&vertex);
  data_.insert(data_.end(), first, first + sizeof vertex);
}

}  // namespace mdl
