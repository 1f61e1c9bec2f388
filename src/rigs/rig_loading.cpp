#include "rigs/rig_loading.h"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "animation/motion.h"
#include "base/sort.h"
#include "meshes/frame_list.h"
#include "meshes/mesh_builder.h"
#include "rigs/joint_keys.h"

namespace mdl {
namespace {

// A bone that is scaled to nothing has no inverse. Its vertices then stay as they are stored.
glm::mat4 inverseOf(const glm::dmat4& bind) {
  const glm::dmat4 inverse = glm::inverse(bind);
  for (int k = 0; k < 16; ++k) {
    if (!(std::fabs(inverse[k / 4][k % 4]) <= limits::kCoordinate)) return glm::mat4(1);
  }
  return inverse;
}

void bindAtRest(std::vector<Bone>& bones) {
  std::vector<glm::dmat4> binds;
  for (Bone& bone : bones) {
    const glm::dmat4 own(bone.rest.matrix());
    binds.push_back(bone.parent == kNoBone ? own : binds[bone.parent] * own);
    bone.inverseBind = inverseOf(binds.back());
  }
}

// Vertices in the very same place share one, or every seam of the skin would show as a crease.
std::vector<glm::dvec3> smoothNormals(const Mesh& mesh,
                                      const std::vector<SkinnedVertex>& vertices) {
  const auto placeOf = [&](uint32_t i) {
    const glm::vec3& at = vertices[i].position;
    return std::tuple(at.x, at.y, at.z);
  };
  std::vector<uint32_t> order(vertices.size());
  std::iota(order.begin(), order.end(), 0);
  sortInPlace(order, [&](uint32_t a, uint32_t b) { return placeOf(a) < placeOf(b); });
  std::vector<uint32_t> twin(vertices.size());
  for (size_t i = 0; i < order.size(); ++i)
    twin[order[i]] =
        i > 0 && placeOf(order[i]) == placeOf(order[i - 1]) ? twin[order[i - 1]] : order[i];

  std::vector<glm::dvec3> sums(vertices.size(), glm::dvec3(0));
  for (size_t i = 0; i < mesh.indices.size(); i += 3) {
    const auto at = [&](size_t k) { return glm::dvec3(vertices[mesh.indices[i + k]].position); };
    for (size_t k = 0; k < 3; ++k)
      sums[twin[mesh.indices[i + k]]] += glm::cross(at(1) - at(0), at(2) - at(0));
  }
  for (size_t i = 0; i < sums.size(); ++i) sums[i] = sums[twin[i]];
  return sums;
}

Failure bringRestIntoRange(Skeleton& skeleton) {
  std::vector<Joint> rest;
  rest.reserve(skeleton.bones.size());
  for (const Bone& bone : skeleton.bones) rest.push_back(bone.rest);
  if (!bringIntoRange(skeleton, rest, rest.size()))
    return damaged({"its joints put it further away than a number can say"});
  for (size_t i = 0; i < rest.size(); ++i) skeleton.bones[i].rest = rest[i];
  bindAtRest(skeleton.bones);
  return {};
}

}  // namespace

Result<Model> startRig(std::vector<Bone> bones, const Rig& rig) {
  for (int i = 0; i < std::ssize(bones); ++i) {
    Bone& bone = bones[i];
    if (bone.parent >= i)
      return damaged({nth("joint", i, bones.size()), " comes before its parent"});
    bone.parent = std::max(bone.parent, kNoBone);
    bone.key = lowerCase(bone.name);
  }
  bindAtRest(bones);
  Model model;
  model.own = std::make_shared<Rig>(rig);
  model.details.bones = static_cast<int32_t>(bones.size());
  model.skeleton = std::make_shared<Skeleton>();
  model.keys = std::make_shared<JointKeys>(bones.size());
  model.motion = &kSkinnedMotion;
  model.skeleton->bones = std::move(bones);
  model.skeleton->mayScale = true;
  if (const int bone = model.boneNamed("tag_weapon"); bone != kNoBone)
    model.hand = {"", static_cast<uint32_t>(bone)};
  model.poses.emplace_back();
  addSingleFrame(model);
  return model;
}

Result<Model> rigOfAnimation(Animation animation, const Rig& rig) {
  std::vector<Bone> bones;
  bones.reserve(animation.parents.size());
  for (size_t i = 0; i < animation.parents.size(); ++i)
    bones.push_back({animation.names.empty() ? "" : animation.names[i], "", animation.parents[i],
                     animation.joints[i]});
  Result<Model> model = startRig(std::move(bones), rig);
  if (!model) return model;
  if (Failure failure = bringRestIntoRange(*model->skeleton)) return *failure;
  if (Failure failure = addAnimation(*model, animation, "")) return *failure;
  rigOf(*model).motion = std::make_shared<const Animation>(std::move(animation));
  return model;
}

uint8_t stillBone(Skeleton& skeleton) {
  constexpr const char* kName = "(still)";
  std::vector<Bone>& bones = skeleton.bones;
  if (std::ssize(bones) < limits::kBones && (bones.empty() || bones.back().key != kName))
    bones.push_back({kName, kName});
  return bones.back().key == kName ? static_cast<uint8_t>(bones.size() - 1) : 0;
}

void addRigMesh(Model& model, Mesh mesh, std::vector<SkinnedVertex> vertices,
                NamedSurface surface) {
  if (mesh.indices.empty()) return;
  const auto hasNormal = [](const SkinnedVertex& vertex) {
    return isUsablePoint(vertex.normal) && glm::length(vertex.normal) > 1e-6F;
  };
  const std::vector<glm::dvec3> smooth = std::all_of(vertices.begin(), vertices.end(), hasNormal)
                                             ? std::vector<glm::dvec3>()
                                             : smoothNormals(mesh, vertices);
  for (size_t i = 0; i < vertices.size(); ++i) {
    const glm::dvec3 normal = hasNormal(vertices[i]) ? glm::dvec3(vertices[i].normal) : smooth[i];
    vertices[i].normal = glm::length(normal) > 0 ? glm::normalize(normal) : glm::dvec3(0, 0, 1);
    mesh.corners[i].vertex = model.vertexCount++;
    if (!isUsablePoint({mesh.corners[i].uv, 0})) mesh.corners[i].uv = glm::vec2(0);
    model.skeleton->vertices.push_back(vertices[i]);
  }
  model.meshes.push_back(std::move(mesh));
  rigOf(model).surfaces.push_back(std::move(surface));
}

Failure finishRig(Model& model, uint32_t triangles, uint32_t vertices) {
  model.details.triangles = triangles;
  model.details.vertices = vertices;
  if (Failure failure = bringRestIntoRange(*model.skeleton)) return failure;
  return triangles == 0 ? Failure() : checkKeptTriangles(model);
}

}  // namespace mdl
