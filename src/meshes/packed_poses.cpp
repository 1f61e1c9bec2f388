#include "meshes/packed_poses.h"

#include "animation/motion.h"
#include "meshes/mesh_builder.h"
#include "meshes/repair.h"

namespace mdl {

Failure measurePoses(Model& model) {
  model.motion = &kPackedMotion;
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

Failure measureAndRepair(Model& model) {
  for (Mesh& mesh : model.meshes) {
    for (Corner& corner : mesh.corners) {
      if (!isUsablePoint({corner.uv, 0})) corner.uv = glm::vec2(0);
    }
  }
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

Failure finishPackedPoses(Model& model) {
  const Failure failure = checkKeptTriangles(model);
  return failure ? failure : measureAndRepair(model);
}

}  // namespace mdl
