#include "games/halflife/bodies.h"

#include <algorithm>

#include "games/halflife/studio_keys.h"
#include "meshes/bound_meshes.h"
#include "meshes/mesh_builder.h"

namespace mdl::halflife {
namespace {

constexpr uint64_t kPointSize = 12;
constexpr uint64_t kWeightsSize = 8;
constexpr int64_t kMostPoints = 65'536;  // a corner names one in 16 bits

// A submodel's positions, or its normals.
struct Points {
  uint32_t count = 0;
  Reader bones{{}};
  Reader values{{}};
  Reader weights{{}};  // Xash3D's. With them, the values are in the model's space, not a bone's.
};

// Four weights out of 255, then four bones, or -1 for none. Any shortfall goes to the first.
void readWeights(Reader record, size_t boneCount, SkinnedVertex& vertex) {
  Reader bones = record.at(4);
  float sum = 0;
  for (int k = 0; k < 4; ++k) {
    const uint8_t weight = record.u8();
    const uint8_t bone = bones.u8();
    const bool isUsed = bone != 255 && bone < boneCount;
    if (isUsed) vertex.bones[k] = bone;
    sum += vertex.weights[k] = isUsed ? static_cast<float>(weight) / 255 : 0;
  }
  vertex.weights[0] += std::max(1 - sum, 0.0F);
  vertex.weights /= std::max(sum, 1.0F);
}

class BodyReader {
 public:
  BodyReader(const Reader& file, const Header& header, Model& model)
      : file_(file),
        model_(model),
        skeleton_(*model.skeleton),
        mayHaveWeights_((header.flags & kHasWeights) != 0) {
    for (const Bone& bone : skeleton_.bones) binds_.push_back(glm::inverse(bone.inverseBind));
  }

  Failure readBodyPart(Reader record) {
    model_.bodyGroups.push_back({record.text(64)});
    BodyGroup& part = model_.bodyGroups.back();
    const int32_t count = record.i32();
    part.base = std::max(record.i32(), 1);
    Result<Reader> submodels =
        recordsOf(file_, {count, record.u32()}, kSubmodelSize, "submodels", limits::kMeshes);
    if (!submodels) return submodels.error();
    if (count == 0) part.submodels.push_back({"blank"});
    while (submodels->has(kSubmodelSize)) {
      if (Failure failure = readSubmodel(submodels->records(1, kSubmodelSize))) return failure;
    }
    return {};
  }

  uint32_t leftOut() const { return leftOut_; }

 private:
  Failure readSubmodel(Reader record) {
    std::vector<Submodel>& submodels = model_.bodyGroups.back().submodels;
    submodels.push_back({record.text(64)});
    record.skip(8);
    Result<Reader> meshes =
        recordsOf(file_, readTable(record), kMeshSize, "meshes", limits::kMeshes);
    if (!meshes) return meshes.error();
    // Records may share what they point at, so a small file can claim any amount.
    meshes_ += static_cast<int64_t>(meshes->size() / kMeshSize);
    if (Failure failure = checkCounts({{"meshes", meshes_, 0, limits::kMeshes},
                                       {"submodels", ++submodels_, 0, limits::kMeshes}}))
      return failure;
    if (meshes->size() == 0) return {};

    const bool isWeighted =
        mayHaveWeights_ && record.at(104).u32() != 0 && record.at(108).u32() != 0;
    keysOf(model_).hasWeights |= isWeighted;
    if (Failure failure =
            readPoints(record, isWeighted ? record.at(104).u32() : 0, "vertices", positions_))
      return failure;
    if (Failure failure =
            readPoints(record, isWeighted ? record.at(108).u32() : 0, "normals", normals_))
      return failure;
    submodels.back().vertices = positions_.count;
    submodels.back().normals = normals_.count;
    corners_ = 0;
    while (meshes->has(kMeshSize)) {
      if (Failure failure = readMesh(meshes->records(1, kMeshSize))) return failure;
    }
    keysOf(model_).mostCorners = std::max(keysOf(model_).mostCorners, corners_);
    return {};
  }

  Failure readPoints(Reader& record, uint32_t weightsOffset, const char* plural,
                     Points& points) const {
    const int32_t count = record.i32();
    const Result<Reader> tables[] = {
        recordsOf(file_, {count, record.u32()}, 1, plural, kMostPoints),
        recordsOf(file_, {count, record.u32()}, kPointSize, plural, kMostPoints),
        recordsOf(file_, {weightsOffset != 0 ? count : 0, weightsOffset}, kWeightsSize, "weights",
                  kMostPoints)};
    for (const Result<Reader>& table : tables) {
      if (!table) return table.error();
    }
    points = {static_cast<uint32_t>(count), *tables[0], *tables[1], *tables[2]};
    return {};
  }

  // Groups of corners, each after a count: positive for a strip, negative for a fan, 0 at the end.
  Failure readMesh(Reader record) {
    Reader commands = file_.at(record.at(4).u32());
    MeshBuilder builder;
    for (int count = commands.i16(); count != 0 && !commands.failed(); count = commands.i16()) {
      const DrawRun run{count < 0, 0, static_cast<uint32_t>(std::abs(count))};
      const Reader corners = commands.records(run.count, kCornerSize);
      corners_ += run.count;
      triangles_ += std::max<int64_t>(int64_t{run.count} - 2, 1);
      if (Failure failure = checkCounts({{"triangles", triangles_, 0, limits::kTriangles}}))
        return failure;
      for (uint32_t i = 0; i + 2 < run.count; ++i) addTriangle(corners, run.triangle(i), builder);
    }
    if (commands.failed()) return endsIn("its triangles", file_);
    return builder.empty() ? Failure() : addMesh(builder.take(), record.at(8).u32());
  }

  // For now a corner's vertex is its position's number, with its normal's in the upper half.
  void addTriangle(const Reader& corners, const std::array<uint32_t, 3>& places,
                   MeshBuilder& builder) {
    std::array<Corner, 3> triangle;
    bool exists = true;
    for (size_t k = 0; k < 3; ++k) {
      Reader corner = corners.at(places[k] * kCornerSize);
      triangle[k] = {corner.u32(), {corner.i16(), corner.i16()}};
      const uint32_t position = triangle[k].vertex & 0xFFFF;
      exists = exists && position < positions_.count &&
               positions_.bones.at(position).u8() < binds_.size();
    }
    if (exists) builder.addTriangle(triangle);
    leftOut_ += exists ? 0 : 1;
  }

  // Into the pose that the mesh is bound in. Zero for a point that does not exist.
  glm::vec3 bound(const Points& points, uint32_t number, float w) const {
    const glm::vec3 stored = points.values.at(number * kPointSize).vec3();
    if (points.weights.size() > 0) return stored;
    const uint8_t bone = points.bones.at(number).u8();
    return bone < binds_.size() ? binds_[bone] * glm::vec4(stored, w) : glm::vec4(0);
  }

  Failure addMesh(Mesh mesh, uint32_t slot) {
    std::vector<SkinnedVertex>& vertices = skeleton_.vertices;
    for (Corner& corner : mesh.corners) {
      const uint32_t position = corner.vertex & 0xFFFF;
      SkinnedVertex vertex{bound(positions_, position, 1), bound(normals_, corner.vertex >> 16, 0)};
      if (!isUsablePoint(vertex.position)) return damaged({"a vertex is not a usable number"});
      vertex.bones[0] = positions_.bones.at(position).u8();
      if (positions_.weights.size() > 0)
        readWeights(positions_.weights.at(position * kWeightsSize), binds_.size(), vertex);
      corner.vertex = model_.vertexCount++;
      vertices.push_back(vertex);
    }
    finishNormals(mesh, vertices);

    std::vector<Submodel>& submodels = model_.bodyGroups.back().submodels;
    const auto triangles = static_cast<uint32_t>(mesh.indices.size() / 3);
    submodels.back().triangles += triangles;
    model_.details.triangles += triangles;
    mesh.material = slot;
    mesh.bodyGroup = static_cast<uint16_t>(model_.bodyGroups.size() - 1);
    mesh.submodel = static_cast<uint16_t>(submodels.size() - 1);
    model_.meshes.push_back(std::move(mesh));
    return checkCounts({{"vertices", model_.vertexCount, 0, limits::kVertices}});
  }

  const Reader& file_;
  Model& model_;
  Skeleton& skeleton_;
  bool mayHaveWeights_;
  std::vector<glm::mat4> binds_;
  Points positions_;
  Points normals_;
  int64_t submodels_ = 0;
  int64_t meshes_ = 0;
  int64_t triangles_ = 0;
  uint32_t corners_ = 0;  // in this submodel
  uint32_t leftOut_ = 0;
};

}  // namespace

Failure readBodies(const Reader& file, const Header& header, Model& model) {
  Result<Reader> records =
      recordsOf(file, header.bodyParts, kBodyPartSize, "body parts", limits::kMeshes);
  if (!records) return records.error();
  BodyReader reader(file, header, model);
  while (records->has(kBodyPartSize)) {
    if (Failure failure = reader.readBodyPart(records->records(1, kBodyPartSize))) return failure;
  }
  if (reader.leftOut() == 0) return {};
  if (model.meshes.empty())
    return damaged({"all its triangles use vertices or bones that do not exist"});
  model.warnings.push_back(leftOutWarning(reader.leftOut()));
  return {};
}

}  // namespace mdl::halflife
