#include "view/first_sight.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "view/camera.h"
#include "view/first_person.h"
#include "view/outermost.h"
#include "view/sprite_view.h"

namespace mdl {
namespace {

// Beyond this many triangles × poses, only some of the poses are looked at.
constexpr uint64_t kMostFaces = 100'000;

struct Face {
  std::array<uint32_t, 3> corners;  // in Sample::points
  glm::vec3 normal;                 // as long as twice the area

  // In doubles, since its square may be too large for a float.
  [[gnu::always_inline]] double weight() const {
    const double x = normal.x;
    const double y = normal.y;
    const double z = normal.z;
    return std::sqrt(x * x + y * y + z * z);
  }
};

// The triangles that have an area, in some poses of a model and of what it holds.
struct Sample {
  std::vector<glm::vec3> points;
  std::vector<Face> faces;

  Sample(const Figure& figure, const Clip& poses, uint64_t mostFaces = kMostFaces) {
    const auto& [document, inputs] = figure;
    const Model* held = document.attachment ? &document.attachment->model : nullptr;
    const bool isOnBones = held && hangsOn(document.model, *held);
    add(document.model, isOnBones ? held : nullptr, poses, inputs, mostFaces);
    if (held && !isOnBones) add(*held, nullptr, poses, inputs, mostFaces);
  }

  [[gnu::noinline]] void add(const Model& model, const Model* held, const Clip& poses,
                             PoseInputs inputs, uint64_t mostFaces);
  void add(const Posed& posed);
  void addFaces(const Mesh& mesh, uint32_t base);
  void addMarker(const glm::vec3& at, float size);

  float areaSeenFrom(const Orbit& orbit) const {
    const glm::vec3 back = axesOf(orbit).back;
    float area = 0;
    for (const Face& face : faces) area += std::max(glm::dot(face.normal, back), 0.0F);
    return area;
  }
};

void Sample::add(const Model& model, const Model* held, const Clip& poses, PoseInputs inputs,
                 uint64_t mostFaces) {
  const uint32_t heldBody = held ? held->firstBody() : 0;
  const uint64_t each =
      std::max(model.trianglesIn(inputs.body), model.vertices.empty() ? 0 : model.vertexCount) +
      model.motion->jointCost(model) +
      (held ? held->trianglesIn(heldBody) + held->motion->jointCost(*held) : 0);
  const uint32_t count = std::max(poses.count, inputs.legsCount);
  const auto step = static_cast<uint32_t>(std::min<uint64_t>(each * count / mostFaces + 1, count));
  for (uint32_t i = 0; i < count; i += step) {
    const uint32_t pose = poses.first + i % poses.count;
    if (pose >= model.poseCount()) break;
    if (inputs.legsCount > 0) inputs.legs = {inputs.legsFirst + i % inputs.legsCount};
    const Posed posed(model, {pose}, inputs);
    add(posed);
    if (held) add(Posed(*held, {}, {heldBody}, &posed));
  }
}

// A triangle that stands in for a bone or a tag, where those are what there is to see.
void Sample::addMarker(const glm::vec3& at, float size) {
  const auto first = static_cast<uint32_t>(points.size());
  for (const glm::vec3& corner : {glm::vec3(1, -1, -1), glm::vec3(-1, 1, -1), glm::vec3(0, 0, 1)})
    points.push_back(at + corner * size);
  faces.push_back({{first, first + 1, first + 2}, glm::vec3(4, 4, 0) * size * size});
}

void Sample::add(const Posed& posed) {
  const Model& model = posed.model();
  if (model.isCarrier) {
    for (const Socket& socket : model.sockets) addMarker(posed.socket(socket)[3], 4);
    for (size_t i = 0; i < model.bones().size(); ++i)
      addMarker(posed.bone(i)[3], std::max(glm::length(glm::vec3(posed.bone(i)[3])) / 20, 0.1F));
  }
  for (const VertexRun& run : model.motion->runsOnShow(posed)) {
    const auto start = static_cast<uint32_t>(points.size());
    points.resize(start + run.count);
    model.motion->placeVertices(posed, run.first, std::span(points).subspan(start));
    for (const Mesh& mesh : run.meshes) {
      if (posed.shows(mesh)) addFaces(mesh, start - run.first);
    }
  }
}

// `base` turns the number of one of the mesh's vertices into that of its point.
void Sample::addFaces(const Mesh& mesh, uint32_t base) {
  for (size_t i = 0; i < mesh.indices.size(); i += 3) {
    Face face{};
    for (size_t k = 0; k < 3; ++k)
      face.corners[k] = base + mesh.corners[mesh.indices[i + k]].vertex;
    const glm::vec3& from = points[face.corners[0]];
    face.normal = glm::cross(points[face.corners[1]] - from, points[face.corners[2]] - from);
    if (face.normal.x != 0 || face.normal.y != 0 || face.normal.z != 0) faces.push_back(face);
  }
}

constexpr int kRings = 32;
constexpr int kNoRing = kRings + 1;

// How far each point is from `middle`, from 0 to kRings. kNoRing for one that is in no face.
std::vector<int> ringsOf(const Sample& sample, const glm::vec3& middle) {
  std::vector<int> rings(sample.points.size(), kNoRing);
  for (const Face& face : sample.faces) {
    for (const uint32_t corner : face.corners) rings[corner] = 0;
  }
  const auto squareOf = [&](size_t i) {
    const glm::vec3& point = sample.points[i];
    const float x = point.x - middle.x;
    const float y = point.y - middle.y;
    const float z = point.z - middle.z;
    return x * x + y * y + z * z;
  };
  float most = 0;
  for (size_t i = 0; i < rings.size(); ++i) {
    if (rings[i] == 0) most = std::max(most, squareOf(i));
  }
  const float furthest = std::max(std::sqrt(most), 1e-20F);
  for (size_t i = 0; i < rings.size(); ++i) {
    if (rings[i] == 0) rings[i] = static_cast<int>(std::sqrt(squareOf(i)) / furthest * kRings);
  }
  return rings;
}

// The corners of the faces that belong in the picture. Modellers hide a muzzle flash or a spare
// weapon by moving it far off, so a little of the surface that lies beyond a wide gap is left out.
[[gnu::flatten]] std::vector<glm::vec3> pointsOnShow(Sample&& sample) {
  constexpr float kLittle = 0.06F;
  glm::dvec3 sum(0);
  double total = 0;
  for (const Face& face : sample.faces) {
    const double weight = face.weight();
    const glm::vec3& point = sample.points[face.corners[0]];
    sum.x += point.x * weight;
    sum.y += point.y * weight;
    sum.z += point.z * weight;
    total += weight;
  }
  if (!(total > 0)) return {};
  const std::vector<int> rings = ringsOf(sample, glm::vec3(sum / total));

  // Each face counts in the ring of its nearest corner, and reaches out to that of its furthest.
  double areas[kRings + 1] = {};
  int reaches[kRings + 1] = {};
  for (const Face& face : sample.faces) {
    const auto [a, b, c] = face.corners;
    const int low = std::min(std::min(rings[a], rings[b]), rings[c]);
    areas[low] += face.weight();
    reaches[low] = std::max(std::max(reaches[low], rings[a]), std::max(rings[b], rings[c]));
  }
  int reach = 0;
  double beyond = total;
  for (int ring = 0; ring <= kRings; ++ring) {
    if (beyond < kLittle * total && ring > reach * 3 / 2 + 1) break;
    beyond -= areas[ring];
    reach = std::max(reach, reaches[ring]);
  }

  size_t kept = 0;
  for (size_t i = 0; i < rings.size(); ++i) {
    if (rings[i] <= reach) sample.points[kept++] = sample.points[i];
  }
  sample.points.resize(kept);
  return std::move(sample.points);
}

}  // namespace

Vantage chooseVantage(const Figure& figure, const Clip& resting) {
  // In order of preference. The first two look along a held weapon from behind, as its holder does.
  constexpr Orbit kCandidates[] = {{112, 18}, {-112, 18}, {35, 12}, {60, 15},  {-35, 12}, {-60, 15},
                                   {145, 12}, {-145, 12}, {35, 45}, {145, 45}, {35, -50}};
  constexpr size_t kCount = std::size(kCandidates);
  constexpr float kEnough = 0.6F;
  if (figure.document.model.look.facing != Facing::None)
    return {{}, figure.document.model.poses[resting.first].bounds.min.z};
  Sample sample(figure, resting, kMostFaces / 16);
  float areas[kCount];
  float most = 0;
  for (size_t k = 0; k < kCount; ++k) {
    areas[k] = sample.areaSeenFrom(kCandidates[k]);
    most = std::max(most, areas[k]);
  }
  size_t chosen = figure.document.model.look.isViewModel ? 0 : 2;
  while (chosen + 1 < kCount && areas[chosen] < kEnough * most) ++chosen;
  const Model& model = figure.document.model;
  // Some weapons rest out of sight.
  const bool isFirstPerson =
      model.look.lens.isDefault && model.look.isViewModel &&
      std::any_of(sample.points.begin(), sample.points.end(),
                  [&](const glm::vec3& point) { return isInSight(point, model.look); });
  const Bounds bounds = boundsOf(pointsOnShow(std::move(sample)));
  return {kCandidates[most > 0 ? chosen : 2], most > 0 ? bounds.min.z : 0, isFirstPerson};
}

Framing frameClosely(const Figure& figure, const Clip& poses, const Vantage& vantage, bool spins) {
  Framing framing{.floor = vantage.floor, .closeFrom = vantage.orbit, .spins = spins};
  const std::vector<glm::vec3> points = pointsOnShow(Sample(figure, poses));
  if (points.empty()) return framing;

  // The furthest point in each of a spread of directions. With the camera's own among them, these
  // few bound the picture exactly from the vantage, and nearly so from anywhere else.
  const CameraAxes axes = axesOf(vantage.orbit);
  Outermost::Vectors directions;
  for (size_t k = 0; k < directions.size(); ++k) {
    constexpr float kTowardsCamera[] = {kLens, 0, 1, -1};
    directions[k] = axes.right * (static_cast<float>(k % 3) - 1) +
                    axes.up * (static_cast<float>(k / 3 % 3) - 1) +
                    axes.back * kTowardsCamera[k / 9];
  }
  const auto [extent, reach, outline] = findOutermost(points, directions);
  framing.extent = extent;
  framing.outline = outline;

  const glm::vec3 middle = framing.extent.centre();
  if (spins) {
    // A pickup turns about its own origin.
    framing.centre =
        figure.document.model.look.spinDegreesPerSecond != 0 ? glm::vec3(0, 0, middle.z) : middle;
  } else {
    framing.centre = (axes.right * (reach[5] - reach[3]) + axes.up * (reach[7] - reach[1])) / 2.0F +
                     axes.back * glm::dot(middle, axes.back);
  }
  framing.radius = kLeastRadius;
  for (glm::vec3& point : framing.outline) {
    point -= framing.centre;
    framing.radius = std::max(framing.radius, glm::length(point));
  }
  return framing;
}

Framing frameJointedLoosely(const Figure& figure, const Clip& resting, const Clip& playing,
                            float floor) {
  std::vector<glm::vec3> points = Sample(figure, resting).points;
  for (const glm::vec3& point : Sample(figure, playing).points) points.push_back(point);
  return frameAround(points, floor, figure.document.model.look.spinDegreesPerSecond != 0);
}

uint32_t tellingPose(const Figure& figure, const Clip& clip, const Orbit& orbit) {
  constexpr uint32_t kMostTried = 24;
  const auto areaAt = [&](uint32_t pose) {
    if (figure.document.model.look.facing != Facing::None)
      return coverageOf(figure.document.model, pose);
    return Sample(figure, {"", pose}).areaSeenFrom(orbit);
  };
  uint32_t best = clip.first;
  float most = 2 * areaAt(best);
  const uint32_t step = clip.count / kMostTried + 1;
  // While nothing has been seen, no pose is passed over, unless that would take too long.
  const bool isSmall =
      !figure.document.model.vertices.empty() &&
      uint64_t{figure.document.model.details.triangles} * clip.count < 10 * kMostFaces;
  for (uint32_t i = 1; i < clip.count; i += most == 0 && isSmall ? 1 : step) {
    if (const float area = areaAt(clip.first + i); area > most) {
      most = area;
      best = clip.first + i;
    }
  }
  return best;
}

bool hasSurface(const Model& model, const Clip& poses) {
  if (model.vertices.empty()) return true;
  uint64_t work = 0;
  for (uint32_t pose = poses.first; poses.contains(pose); ++pose) {
    if (model.poses[pose].bounds.size() == glm::vec3(0)) continue;
    for (const Mesh& mesh : model.meshes) {
      const auto at = [&](size_t i) {
        return model.position(pose, mesh.corners[mesh.indices[i]].vertex);
      };
      for (size_t i = 0; i < mesh.indices.size(); i += 3) {
        // It is better to miss an empty model than to take all day over one.
        if (++work > kMostFaces || glm::cross(at(i + 1) - at(i), at(i + 2) - at(i)) != glm::vec3(0))
          return true;
      }
    }
  }
  return false;
}

}  // namespace mdl
