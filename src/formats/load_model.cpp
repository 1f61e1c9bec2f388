#include "formats/load_model.h"

#include "formats/gamestudio_mdl.h"
#include "formats/identify.h"
#include "formats/md2.h"
#include "formats/mdl7/mdl7.h"
#include "formats/problems.h"
#include "formats/quake_mdl.h"
#include "formats/repair.h"

namespace mdl {
namespace {

struct Format {
  bool (*probe)(Bytes);
  Result<Model> (*load)(Bytes);
};

constexpr Format kFormats[] = {
    {isQuakeMdl, loadQuakeMdl},
    {isMd2, loadMd2},
    {isGameStudioMdl, loadGameStudioMdl},
    {isMdl7, loadMdl7},
};

const Format* formatOf(Bytes bytes) {
  for (const Format& format : kFormats) {
    if (format.probe(bytes)) return &format;
  }
  return nullptr;
}

Failure measurePoses(Model& model) {
  for (uint32_t i = 0; i < model.poseCount(); ++i) {
    Pose& pose = model.poses[i];
    for (const PackedVertex& extreme :
         model.vertices.range(model.vertexIndex(i, 0), model.vertexCount)) {
      const glm::vec3 corner = extreme.steps() * pose.scale + pose.offset;
      if (!isUsablePoint(corner)) {
        return damaged({"the scale or position of ", nth("pose", i, model.poseCount()),
                        " is not a usable number"});
      }
      pose.bounds.add(corner);
    }
  }
  return {};
}

Failure checkTriangles(Model& model) {
  const uint32_t stated = model.details.triangles;
  size_t kept = 0;
  for (Mesh& mesh : model.meshes) {
    kept += mesh.indices.size() / 3;
    for (Corner& corner : mesh.corners) {
      if (!isUsablePoint({corner.uv, 0})) corner.uv = glm::vec2(0);
    }
  }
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

// What every format needs after parsing, so that a loader only has to read its bytes.
Failure finish(Model& model) {
  if (Failure failure = checkTriangles(model)) return failure;
  if (Failure failure = measurePoses(model)) return failure;
  repairWinding(model);
  repairNormals(model);
  if (const uint64_t extra = model.details.trailingBytes) {
    model.warnings.push_back(
        {"trailing-bytes",
         join({"The file goes on for ", counted(extra, "byte"),
               " after the model. Editors leave notes there, and games ignore them."})});
  }
  return {};
}

}  // namespace

bool isModel(Bytes start) {
  return formatOf(start) != nullptr;
}

Result<Model> loadModel(std::string_view fileName, Bytes bytes) {
  const Format* format = formatOf(bytes);
  if (!format) return named(fileName, whyNotAModel(bytes));
  if (Failure failure = checkFileSize(bytes.size())) return named(fileName, *failure);
  Result<Model> model = format->load(bytes);
  if (!model) return named(fileName, model.error());
  model->details.bytes = bytes.size();
  model->details.skins = model->skins.size();
  if (Failure failure = finish(*model)) return named(fileName, *failure);
  return model;
}

}  // namespace mdl
