#pragma once

#include "base/problems.h"

// Quake's BSP, version 29, and BSP2, which has 32 bits wherever that has 16.
namespace mdl::brushes {

enum class Lump : uint8_t {
  Entities = 0,
  Planes = 1,
  Textures = 2,
  Vertices = 3,
  Mappings = 6,
  Faces = 7,
  Light = 8,
  Edges = 12,
  FaceEdges = 13,
  Models = 14
};

// Whether a file starts as one does. The version alone is too weak a signature.
bool isBsp(Bytes start);

class Lumps {
 public:
  // For a file that isBsp().
  explicit Lumps(Bytes bytes);

  // Call it before the rest.
  Failure checkLengths() const;

  Reader whole(Lump lump) const;
  size_t count(Lump lump) const { return whole(lump).size() / recordSize(lump); }
  // One that does not exist is a reader that fails.
  Reader record(Lump lump, int64_t number) const;
  // Reads one of the numbers that BSP2 widens.
  uint32_t index(Reader& from) const { return isWide_ ? from.u32() : from.u16(); }
  uint64_t recordSize(Lump lump) const;

 private:
  Reader file_;
  bool isWide_;
};

}  // namespace mdl::brushes
