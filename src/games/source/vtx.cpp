#include "games/source/vtx.h"

namespace mdl::source {
namespace {

constexpr uint64_t kVtxHeaderSize = 36;
constexpr int32_t kVtxVersion = 7;
constexpr int64_t kMostLevels = 8;
constexpr int64_t kSubdivisionFields = 8;  // at the end of the longer groups and strips
constexpr uint8_t kIsList = 0x1;

constexpr Kind kParts{"body parts", 8, limits::kMeshes};
constexpr Kind kSubmodels{"submodels", 8, limits::kMeshes};
constexpr Kind kLevels{"levels of detail", 12, kMostLevels* limits::kMeshes};
constexpr Kind kVtxMeshes{"meshes", 9, limits::kMeshes};
constexpr Kind kGroupVertices{"vertices", 9, 3 * limits::kTriangles};
constexpr Kind kIndices{"indices", 2, 3 * limits::kTriangles};

Diagnostic fitsNoModel() {
  return damaged({"its triangles do not fit the model's meshes"});
}

class TriangleReader {
 public:
  TriangleReader(Bytes bytes, bool hasLongRecords)
      : file_(bytes), extra_(hasLongRecords ? kSubdivisionFields : 0) {}

  // The file repeats the tree of the ".mdl", with a level of detail between submodel and mesh.
  Result<MeshTriangles> read(const Studio& studio, int level) {
    std::vector<std::vector<Record>> submodels;
    for (const Record& part : tableAt(file_.at(0), 28, kParts))
      submodels.push_back(tableAt(part, 0, kSubmodels));
    MeshTriangles all;
    std::vector<Record> meshes;
    for (const StudioMesh& mesh : studio.meshes) {
      if (mesh.number == 0) {
        const bool isThere =
            isIn(submodels, mesh.bodyGroup) && isIn(submodels[mesh.bodyGroup], mesh.submodel);
        meshes = isThere ? meshesOf(submodels[mesh.bodyGroup][mesh.submodel], level)
                         : std::vector<Record>();
      }
      const bool fits =
          isIn(meshes, mesh.number) && readMesh(meshes[mesh.number], mesh, all.emplace_back());
      if (!fits || file_.failure) return file_.failure.value_or(fitsNoModel());
    }
    return all;
  }

 private:
  static std::vector<Record> meshesOf(const Record& submodel, int level) {
    const std::vector<Record> levels = tableAt(submodel, 0, kLevels);
    if (levels.empty()) return {};
    return tableAt(levels[std::min<size_t>(level, levels.size() - 1)], 0, kVtxMeshes);
  }

  bool readMesh(const Record& record, const StudioMesh& mesh, std::vector<uint16_t>& triangles) {
    for (const Record& group :
         tableAt(record, 0, {"strip groups", 25 + extra_, limits::kRecords})) {
      const Reader vertices = blockAt(group, 0, kGroupVertices);
      std::vector<uint16_t> corners;
      for (Reader indices = blockAt(group, 8, kIndices); indices.has(1);) {
        Reader vertex = vertices.at(indices.u16() * kGroupVertices.size + 4);
        corners.push_back(vertex.u16());
        if (vertex.failed() || corners.back() >= mesh.vertices) return false;
      }
      if (!readStrips(group, corners, triangles)) return false;
    }
    return true;
  }

  // The strips have to cover the group's indices exactly, which is what tells the two sizes apart.
  bool readStrips(const Record& group, std::span<const uint16_t> corners,
                  std::vector<uint16_t>& triangles) {
    size_t next = 0;
    for (const Record& strip : tableAt(group, 16, {"strips", 27 + extra_, limits::kTriangles})) {
      const size_t count = strip.u32(0);
      if (strip.u32(4) != next || count > corners.size() - next) return false;
      const std::span<const uint16_t> own = corners.subspan(next, count);
      next += count;
      if (!(strip.u8(18) & kIsList)) {
        addOther(own, triangles);
        continue;
      }
      if (count % 3 != 0) return false;
      triangles.insert(triangles.end(), own.begin(), own.end());
    }
    return next == corners.size();
  }

  // What is no list is a strip of triangles in the short records, and quads in the long ones.
  void addOther(std::span<const uint16_t> corners, std::vector<uint16_t>& triangles) const {
    const size_t each = extra_ > 0 ? 4 : corners.size();
    const DrawRun run{.isFan = extra_ > 0};
    for (; each > 2 && corners.size() >= each; corners = corners.subspan(each)) {
      for (uint32_t i = 0; i + 2 < each; ++i) {
        for (const uint32_t place : run.triangle(i)) triangles.push_back(corners[place]);
      }
    }
  }

  RecordFile file_;
  int64_t extra_;
};

}  // namespace

Result<VtxHeader> readVtxHeader(Bytes bytes) {
  Reader file(bytes);
  if (bytes.size() < kVtxHeaderSize) return endsIn("its header", file);
  if (file.i32() != kVtxVersion)
    return Diagnostic{errors::kUnsupportedVersion, "is not a .vtx file of version 7."};
  const VtxHeader header{file.at(16).u32(), file.at(20).i32()};
  if (Failure failure = checkCounts({{"levels of detail", header.levels, 1, kMostLevels}}))
    return *failure;
  return header;
}

Result<MeshTriangles> readTriangles(Bytes bytes, const Studio& studio, int level) {
  // Version 49 has the long records, but people change a model's version to get it into another
  // game.
  const bool isLikelyLong = studio.version == 49;
  Result<MeshTriangles> likely = TriangleReader(bytes, isLikelyLong).read(studio, level);
  if (likely) return likely;
  const Result<MeshTriangles> other = TriangleReader(bytes, !isLikelyLong).read(studio, level);
  return other ? other : likely;
}

}  // namespace mdl::source
