#include "games/md5/md5_mesh.h"

#include <algorithm>

#include "animation/motion.h"
#include "rigs/rig_loading.h"

namespace mdl::md5 {
namespace {

constexpr float kTolerance = 1e-3F;
constexpr float kMostBias = 16;

struct StoredWeight {
  uint32_t joint = 0;
  float bias = 0;
  glm::vec3 offset{0};
};

// What is gathered over all the meshes.
struct Totals {
  std::vector<Joint> joints;  // in the model's space
  int64_t vertices = 0;
  int64_t triangles = 0;
  int64_t weights = 0;
  size_t oddSums = 0;
  float widestSpread = 0;  // between the places where a vertex's own weights put it
  Bounds bounds;
};

// A mesh has its joints in the model's space, and a skeleton each in its parent's.
std::vector<Bone> readJoints(Text& text, uint32_t count, std::vector<Joint>& joints) {
  std::vector<Bone> bones;
  text.expect("joints");
  text.expect("{");
  while (bones.size() < count && !text.failure()) {
    Bone bone{text.string(), "", text.whole()};
    joints.push_back({text.triple(), rotationFrom(text.triple())});
    const bool hasParent = bone.parent >= 0 && bone.parent < std::ssize(bones);
    bone.rest = hasParent ? into(joints[bone.parent], joints.back()) : joints.back();
    bones.push_back(std::move(bone));
  }
  text.expect("}");
  return bones;
}

// Gives each vertex's first weight and their count.
std::vector<glm::ivec2> readVertices(Text& text, Mesh& mesh, Totals& totals) {
  std::vector<glm::ivec2> runs(
      text.count("numverts", "vertices", limits::kVertices - totals.vertices), {0, 0});
  totals.vertices += std::ssize(runs);
  mesh.corners.resize(runs.size());
  for (size_t i = 0; i < runs.size() && !text.failure(); ++i) {
    text.expect("vert");
    const uint32_t index = text.index(runs.size(), "vertex");
    text.expect("(");
    mesh.corners[index].uv = {text.number(), text.number()};
    text.expect(")");
    runs[index] = {text.whole(), text.whole()};
  }
  return runs;
}

void readTriangles(Text& text, Mesh& mesh, Totals& totals) {
  const uint32_t count = text.count("numtris", "triangles", limits::kTriangles - totals.triangles);
  totals.triangles += count;
  for (uint32_t i = 0; i < count && !text.failure(); ++i) {
    text.expect("tri");
    text.whole();  // Their order makes no difference.
    const glm::uvec3 corners(glm::ivec3{text.whole(), text.whole(), text.whole()});
    if (std::max({corners.x, corners.y, corners.z}) < mesh.corners.size())
      mesh.indices.insert(mesh.indices.end(), {corners.x, corners.z, corners.y});
  }
}

std::vector<StoredWeight> readWeights(Text& text, size_t joints) {
  std::vector<StoredWeight> weights(text.count("numweights", "weights", limits::kWeights));
  for (size_t i = 0; i < weights.size() && !text.failure(); ++i) {
    text.expect("weight");
    const uint32_t index = text.index(weights.size(), "weight");
    weights[index] = {text.index(joints, "joint"), text.number(), text.triple()};
  }
  return weights;
}

// In the bind pose, on its four strongest joints.
Result<SkinnedVertex> bind(std::span<const StoredWeight> weights, Skeleton& skeleton,
                           Totals& totals) {
  const auto placeOf = [&](const StoredWeight& weight) {
    return outOf(totals.joints[weight.joint], {weight.offset}).position;
  };
  SkinnedVertex vertex{.normal = glm::vec3(0), .weights = glm::vec4(0)};
  float sum = 0;
  float size = 0;
  for (const StoredWeight& weight : weights) {
    vertex.position += weight.bias * placeOf(weight);
    sum += weight.bias;
    size += std::fabs(weight.bias);
    if (!isUsablePoint(weight.offset * kMostBias) || size > kMostBias ||
        !isUsablePoint(vertex.position))
      return damaged({"the weights of a vertex put it further away than a number can say"});
    skeleton.weights.push_back({glm::vec4(weight.offset, 1) * weight.bias, weight.joint});
    int weakest = 0;
    for (int k = 1; k < 4; ++k) weakest = vertex.weights[k] < vertex.weights[weakest] ? k : weakest;
    if (weight.bias <= vertex.weights[weakest]) continue;
    vertex.weights[weakest] = weight.bias;
    vertex.bones[weakest] = static_cast<uint8_t>(weight.joint);
  }
  const float kept = glm::dot(vertex.weights, glm::vec4(1));
  vertex.weights = kept > 1e-9F ? vertex.weights / kept : glm::vec4(1, 0, 0, 0);
  totals.oddSums += std::fabs(sum - 1) > 10 * kTolerance ? 1 : 0;
  totals.bounds.add(vertex.position);
  for (const StoredWeight& weight : weights) {
    const float spread = std::fabs(weight.bias) * glm::distance(placeOf(weight), vertex.position);
    totals.widestSpread = std::max(totals.widestSpread, spread);
  }
  if (std::max(std::fabs(kept - 1), std::fabs(size - 1)) > kTolerance)
    totals.widestSpread = limits::kCoordinate;
  return vertex;
}

Failure readOneMesh(Text& text, uint32_t number, Model& model, Totals& totals) {
  text.expect("mesh");
  text.expect("{");
  if (text.accept("name")) text.string();
  const std::string shader = text.accept("shader") ? text.string() : "";
  Mesh mesh;
  const std::vector<glm::ivec2> runs = readVertices(text, mesh, totals);
  readTriangles(text, mesh, totals);
  const std::vector<StoredWeight> weights = readWeights(text, totals.joints.size());
  text.expect("}");
  if (text.failure() || mesh.indices.empty()) return text.failure();

  Skeleton& skeleton = *model.skeleton;
  Rig& rig = rigOf(model);
  rig.mostMeshWeights = std::max<uint32_t>(rig.mostMeshWeights, weights.size());
  // Vertices may share weights, so all are counted before room is made for any.
  for (size_t i = 0; i < runs.size(); ++i) {
    if (runs[i].x < 0 || runs[i].y < 0 || int64_t{runs[i].x} + runs[i].y > std::ssize(weights))
      return damaged({nth("vertex", i, runs.size()), " has weights that do not exist"});
    totals.weights += runs[i].y;
  }
  if (Failure failure = checkCounts({{"weights", totals.weights, 0, limits::kWeights}}))
    return failure;
  std::vector<SkinnedVertex> vertices;
  for (const glm::ivec2& run : runs) {
    rig.mostWeights = std::max<uint32_t>(rig.mostWeights, run.y);
    skeleton.weightRuns.emplace_back(skeleton.weights.size(), run.y);
    const Result<SkinnedVertex> vertex =
        bind(std::span(weights).subspan(run.x, run.y), skeleton, totals);
    if (!vertex) return vertex.error();
    vertices.push_back(*vertex);
  }
  addRigMesh(model, std::move(mesh), std::move(vertices), {shader, {shader}, number});
  return {};
}

}  // namespace

Result<Model> readMesh(Text& text) {
  const uint32_t joints = text.count("numJoints", "joints", limits::kBones);
  const uint32_t meshes = text.count("numMeshes", "meshes", limits::kNamedSurfaces);
  Totals totals;
  std::vector<Bone> bones = readJoints(text, joints, totals.joints);
  text.fail(checkCounts({{"joints", joints, 1, limits::kBones}}));
  if (text.failure()) return *text.failure();
  Result<Model> model = startRig(std::move(bones), {});
  for (uint32_t i = 0; model && i < meshes; ++i) {
    if (Failure failure = readOneMesh(text, i, *model, totals)) return *failure;
  }
  if (!model) return model;

  // Nearly always, a vertex's weights agree on one place, and the vertex shader can follow them.
  if (model->meshes.empty() ||
      totals.widestSpread <= kTolerance / 10 * glm::length(totals.bounds.size())) {
    model->skeleton->weights = std::vector<Weight>();
    model->skeleton->weightRuns = std::vector<glm::uvec2>();
  } else {
    model->motion = &kFreeWeightMotion;
  }
  if (totals.oddSums > 0) {
    model->warnings.push_back(
        {"weights-sum", join({"The weights of ", totals.oddSums,
                              " of the vertices do not add up to 1. They are used as they are."})});
  }
  if (Failure failure = finishRig(*model, totals.triangles, totals.vertices)) return *failure;
  return model;
}

}  // namespace mdl::md5
