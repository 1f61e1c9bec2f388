#include "model/packed_vertices.h"

#include <algorithm>
#include <cassert>

namespace mdl {
namespace {

// Loading runs this over every vertex of every pose, so it takes 16 bytes at a time.
template <typename Field>
std::array<PackedVertex, 2> rangeOf(const uint8_t* at, size_t count) {
  constexpr size_t kBlock = 16;
  constexpr size_t kStride = 4 * sizeof(Field);
  typedef Field Lanes __attribute__((vector_size(kBlock)));  // GCC ignores this in a `using`.

  // The first vertex fills out the last block, where it changes no extreme.
  const size_t bytes = count * kStride;
  uint8_t last[kBlock];
  for (size_t i = 0; i < kBlock; ++i)
    last[i] = count == 0 ? 0 : at[i < bytes % kBlock ? bytes - bytes % kBlock + i : i % kStride];
  Lanes low;
  std::memcpy(&low, last, kBlock);
  Lanes high = low;
  for (size_t i = 0; i + kBlock <= bytes; i += kBlock) {
    Lanes block;
    std::memcpy(&block, at + i, kBlock);
    low = block < low ? block : low;
    high = block > high ? block : high;
  }

  Field lows[kBlock / sizeof(Field)];
  Field highs[kBlock / sizeof(Field)];
  std::memcpy(lows, &low, kBlock);
  std::memcpy(highs, &high, kBlock);
  for (size_t i = 4; i < std::size(lows); ++i) {
    lows[i % 4] = std::min(lows[i % 4], lows[i]);
    highs[i % 4] = std::max(highs[i % 4], highs[i]);
  }
  return {{{lows[0], lows[1], lows[2], lows[3]}, {highs[0], highs[1], highs[2], highs[3]}}};
}

}  // namespace

std::array<PackedVertex, 2> PackedVertices::range(size_t first, size_t count) const {
  const uint8_t* at = &data_[first * stride()];
  return width_ == Width::Bytes ? rangeOf<uint8_t>(at, count) : rangeOf<uint16_t>(at, count);
}

void PackedVertices::appendBytes(Bytes records) {
  if (width_ == Width::Bytes) {
    data_.edit().insert(data_.edit().end(), records.data(), records.data() + records.size());
    return;
  }
  for (size_t i = 0; i + 4 <= records.size(); i += 4) {
    append({records[i], records[i + 1], records[i + 2], records[i + 3]});
  }
}

void PackedVertices::appendAll(std::span<const PackedVertex> vertices) {
  assert(width_ == Width::Words);
  const auto* first = reinterpret_cast<const uint8_t*>(vertices.data());
  data_.edit().insert(data_.edit().end(), first, first + vertices.size_bytes());
}

}  // namespace mdl
