#include "games/gamestudio/mdl7/rig.h"

#include <algorithm>

#include "meshes/frame_list.h"

namespace mdl::mdl7 {
namespace {

constexpr float kSteps = 65535;

// Parents before their children. Bones in a loop of parents are left out, and so move on their own.
std::vector<uint32_t> parentsFirst(const std::vector<uint16_t>& parents) {
  std::vector<std::vector<uint32_t>> children(parents.size());
  std::vector<uint32_t> order;
  for (uint32_t bone = 0; bone < parents.size(); ++bone) {
    (parents[bone] < parents.size() ? children[parents[bone]] : order).push_back(bone);
  }
  for (size_t i = 0; i < order.size(); ++i) {
    for (const uint32_t child : children[order[i]]) order.push_back(child);
  }
  return order;
}

// For each bone, its own transform followed by those of its ancestors.
std::vector<glm::mat4> boneMatrices(const Rig& rig, const RigFrame& frame,
                                    const std::vector<uint32_t>& order) {
  std::vector<glm::mat4> matrices(rig.parents.size(), glm::mat4(1));
  for (const Transform& transform : frame.transforms) {
    if (transform.bone < matrices.size()) matrices[transform.bone] = transform.matrix;
  }
  for (const uint32_t bone : order) {
    if (rig.parents[bone] < matrices.size())
      matrices[bone] = matrices[rig.parents[bone]] * matrices[bone];
  }
  return matrices;
}

// A vertex with weights follows their mean. One without follows its own bone, if it has one.
void followBones(std::vector<Vertex>& vertices, const Rig& rig,
                 const std::vector<glm::mat4>& matrices) {
  struct Sum {
    glm::vec4 position{0};  // w is the total weight
    glm::vec4 normal{0};
  };
  std::vector<Sum> sums(vertices.size());
  const auto add = [&](const Weight& weight) {
    if (weight.bone >= matrices.size() || !(weight.amount > 0)) return;
    const Vertex& vertex = vertices[weight.vertex];
    sums[weight.vertex].position +=
        matrices[weight.bone] * glm::vec4(vertex.position, 1) * weight.amount;
    sums[weight.vertex].normal +=
        matrices[weight.bone] * glm::vec4(vertex.normal, 0) * weight.amount;
  };
  for (const Weight& weight : rig.weights) add(weight);
  for (uint32_t i = 0; i < vertices.size(); ++i) {
    if (sums[i].position.w == 0) add({i, rig.vertices[i].link, 1});
    if (sums[i].position.w != 0)
      vertices[i] = {sums[i].position / sums[i].position.w, sums[i].normal};
  }
}

// False if a position is not a usable number.
bool addPose(Model& model, const std::string& name, const std::vector<Vertex>& vertices) {
  Bounds bounds;
  for (const Vertex& vertex : vertices) {
    if (!isUsablePoint(vertex.position)) return false;
    bounds.add(vertex.position);
  }
  const glm::vec3 size = glm::max(bounds.size(), 1e-20F);
  for (const Vertex& vertex : vertices) {
    const glm::vec<3, uint16_t> steps((vertex.position - bounds.min) / size * kSteps + 0.5F);
    model.vertices.append({steps.x, steps.y, steps.z, encodeFineNormal(vertex.normal)});
  }
  model.poses.push_back({name, bounds.size() / kSteps, bounds.min});
  addSingleFrame(model);
  return true;
}

}  // namespace

Failure bakePoses(const Rig& rig, Model& model, MemoryBudget& budget) {
  const size_t poses = std::max<size_t>(rig.frames.size(), 1);
  // An empty frame is 24 bytes of file and a whole pose of work.
  const uint64_t work =
      (uint64_t{rig.vertices.size()} + rig.weights.size() + rig.parents.size()) * poses;
  if (Failure failure = checkCounts({{"vertices, bones and weights over all its frames",
                                      static_cast<int64_t>(work), 0, limits::kComputedVertices}}))
    return failure;
  if (Failure failure = budget.spend(work * sizeof(glm::vec3))) return failure;
  model.vertexCount = static_cast<uint32_t>(rig.vertices.size());
  model.vertices = PackedVertices(PackedVertices::Width::Words);
  model.vertices.reserve(poses * rig.vertices.size());

  const std::vector<uint32_t> order = parentsFirst(rig.parents);
  std::vector<glm::vec3> joints = rig.offsets;
  for (const uint32_t bone : order) {
    if (rig.parents[bone] < joints.size()) joints[bone] += joints[rig.parents[bone]];
  }
  model.construction.boneParents = rig.parents;
  const RigFrame atRest;
  for (size_t i = 0; i < poses; ++i) {
    const RigFrame& frame = rig.frames.empty() ? atRest : rig.frames[i];
    std::vector<Vertex> vertices = rig.vertices;
    for (const Vertex& replacement : frame.replacements) vertices[replacement.link] = replacement;
    const std::vector<glm::mat4> matrices = boneMatrices(rig, frame, order);
    if (!frame.transforms.empty()) followBones(vertices, rig, matrices);
    for (size_t bone = 0; bone < joints.size(); ++bone) {
      const glm::vec3 joint = matrices[bone] * glm::vec4(joints[bone], 1);
      model.construction.joints.push_back(isUsablePoint(joint) ? joint : glm::vec3(0));
    }
    if (!addPose(model, frame.name, vertices)) {
      return damaged({"a position in ", nth("pose", i, poses), " is not a usable number"});
    }
  }
  return {};
}

}  // namespace mdl::mdl7
