#include "games/brushes/lumps.h"

namespace mdl::brushes {
namespace {

constexpr uint32_t kVersion = 29;

struct LumpLayout {
  Lump lump;
  const char* title;
  uint8_t recordSize;
  uint8_t wideRecordSize;
};

constexpr LumpLayout kLumps[] = {{Lump::Entities, "its entities", 1, 1},
                                 {Lump::Planes, "its planes", 20, 20},
                                 {Lump::Textures, "its textures", 1, 1},
                                 {Lump::Vertices, "its vertices", 12, 12},
                                 {Lump::Mappings, "its texture mappings", 40, 40},
                                 {Lump::Faces, "its faces", 20, 28},
                                 {Lump::Light, "its light", 1, 1},
                                 {Lump::Edges, "its edges", 4, 8},
                                 {Lump::FaceEdges, "its faces' edges", 4, 4},
                                 {Lump::Models, "its models", 64, 64}};

struct Extent {
  uint32_t offset;
  uint32_t length;
};

Extent extentOf(const Reader& file, Lump lump) {
  Reader entry = file.at(4 + 8 * static_cast<uint64_t>(lump));
  return {entry.u32(), entry.u32()};
}

bool isWide(Bytes start) {
  return isOneOf(asChars(start).substr(0, 4), "BSP2 2PSB");
}

}  // namespace

bool isBsp(Bytes start) {
  const Reader file(start);
  if (file.at(0).u32() != kVersion && !isWide(start)) return false;
  for (const LumpLayout& layout : kLumps) {
    if (extentOf(file, layout.lump).length % Lumps(start).recordSize(layout.lump) != 0)
      return false;
  }
  return extentOf(file, Lump::Models).length > 0;
}

Lumps::Lumps(Bytes bytes) : file_(bytes), isWide_(isWide(bytes)) {}

Failure Lumps::checkLengths() const {
  for (const LumpLayout& layout : kLumps) {
    if (whole(layout.lump).size() != extentOf(file_, layout.lump).length)
      return endsIn(layout.title, file_);
  }
  return {};
}

Reader Lumps::whole(Lump lump) const {
  const auto [offset, length] = extentOf(file_, lump);
  return file_.at(offset).records(length, 1);
}

Reader Lumps::record(Lump lump, int64_t number) const {
  const bool exists = number >= 0 && static_cast<uint64_t>(number) < count(lump);
  return exists ? whole(lump).at(number * recordSize(lump)).records(1, recordSize(lump))
                : Reader({});
}

uint64_t Lumps::recordSize(Lump lump) const {
  for (const LumpLayout& layout : kLumps) {
    if (layout.lump == lump) return isWide_ ? layout.wideRecordSize : layout.recordSize;
  }
  return 1;
}

}  // namespace mdl::brushes
