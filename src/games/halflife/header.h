#pragma once

#include "base/problems.h"

namespace mdl::halflife {

inline constexpr int32_t kVersion = 10;
inline constexpr uint32_t kLastVersion = 24;  // Later ones with this magic are the Source engine's.
inline constexpr uint64_t kHeaderSize = 244;

// The warning for a part of a model that was left out, and that an engine would trip over.
inline constexpr const char* kBadTable = "bad-table";

// Where some records are. With a count of 0, the offset may be anything.
struct Table {
  int32_t count = 0;
  uint32_t offset = 0;
};

inline Table readTable(Reader& from) {
  return {from.i32(), from.u32()};
}

// The header of a model or of its texture file.
struct Header {
  uint32_t length = 0;
  glm::vec3 eye{0};
  uint32_t flags = 0;
  Table bones, controllers, hitboxes, sequences, groups, textures;
  int32_t skinSlots = 0;
  Table families;  // each is a row of `skinSlots` texture numbers
  Table bodyParts, attachments;
};

// In the type of a controller or of a blend: any of these means that it turns, and does not slide.
inline constexpr uint32_t kRotationBits = 0x38;

// Xash3D's header flags.
inline constexpr uint32_t kHasBindMatrices = 0x40000000;
inline constexpr uint32_t kHasWeights = 0x80000000;

// Refuses, by name, the other formats that start with the same magic.
Result<Header> readHeader(const Reader& file);

// A table's records, if there are at most `most` and all are in the file.
Result<Reader> recordsOf(const Reader& file, const Table& table, uint64_t recordSize,
                         const char* plural, int64_t most);

}  // namespace mdl::halflife
