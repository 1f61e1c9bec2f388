#include "games/quake3/assemble.h"

#include <algorithm>

#include "base/encoding.h"
#include "games/common/frame_list.h"

namespace mdl::quake3 {
namespace {

constexpr ClipSource kFromAnimationCfg{"animation-cfg", "animation.cfg"};

// The frames that one pose takes from the legs' file or the gun's, and from the torso's.
struct Step {
  int32_t lower = 0;
  int32_t upper = 0;
  float seconds = kDefaultPoseSeconds;
};

int32_t frameOf(const Row& row, uint32_t step) {
  return row.first + static_cast<int32_t>(row.isReversed ? row.count - 1 - step : step);
}

std::vector<Step> stepsOfRows(const std::vector<Row>& rows, Assembly& assembly, ClipList& list) {
  std::vector<Step> steps;
  for (const Row& row : rows) {
    list.clips.push_back({.name = row.name,
                          .first = static_cast<uint32_t>(steps.size()),
                          .count = row.count,
                          .fps = row.fps,
                          .loops = row.looping > 0,
                          .leadIn = row.looping > 0 ? row.count - row.looping : 0});
    for (uint32_t i = 0; i < row.count; ++i) {
      steps.push_back({row.drive == Drive::Torso ? frameOf(rows[kLegsIdle], 0) : frameOf(row, i),
                       row.drive == Drive::Legs ? frameOf(rows[kTorsoStand], 0) : frameOf(row, i),
                       1 / row.fps});
      assembly.drives.push_back(row.drive);
    }
  }
  list.source = &kFromAnimationCfg;
  list.opening = kTorsoStand;
  assembly.restingTorso = list.clips[kTorsoStand];
  assembly.restingLegs = list.clips[kLegsIdle];
  return steps;
}

// With no table, the files' frames go side by side.
std::vector<Step> stepsOfFiles(const std::vector<StoredPart>& parts, Assembly& assembly,
                               ClipList& list) {
  uint32_t count = 1;
  for (const StoredPart& part : parts) {
    if (part.role != Role::Head && part.role != Role::Barrel)
      count = std::max(count, part.model->poseCount());
  }
  std::vector<Step> steps(count);
  for (int32_t i = 0; i < std::ssize(steps); ++i) steps[i] = {i, i};
  list.clips.push_back({"frames", 0, count});
  if (parts[0].role < Role::Gun) assembly.drives.assign(count, Drive::Both);
  return steps;
}

// A frame that the file lacks is frame 0, as in the game.
uint32_t frameIn(const StoredPart& part, const Step& step) {
  const int32_t frame = part.role == Role::Torso ? step.upper : step.lower;
  const bool isStill = part.role == Role::Head || part.role == Role::Barrel;
  return isStill || frame < 0 || frame >= std::ssize(part.model->poses) ? 0 : frame;
}

void addLimb(const StoredPart& part, Model& whole, Assembly& assembly) {
  // In the order of Role.
  constexpr const char* kHangsOn[] = {"", "tag_torso", "tag_head", "", "tag_barrel"};
  const Model& own = *part.model;
  const auto number = static_cast<uint32_t>(assembly.limbs.size());
  Limb limb{printable(path::name(own.path)), whole.vertexCount, static_cast<int>(number) - 1,
            kNoTag, part.role == Role::Legs};
  for (int i = static_cast<int>(assembly.tags.size()); i-- > 0;) {
    const Tag& tag = assembly.tags[i];
    if (tag.limb + 1 == number && tag.name == kHangsOn[static_cast<size_t>(part.role)])
      limb.tag = i;
  }
  for (const Tag& tag : own.assembly->tags) assembly.tags.push_back({tag.name, number});
  for (Mesh mesh : own.meshes) {
    mesh.bodyPart = static_cast<uint16_t>(number);
    for (Corner& corner : mesh.corners) corner.vertex += limb.firstVertex;
    whole.meshes.push_back(std::move(mesh));
  }
  assembly.limbs.push_back(std::move(limb));
  whole.vertexCount += own.vertexCount;
  whole.details.coordinates += own.details.coordinates;
  whole.details.triangles += own.details.triangles;
  whole.details.bytes += own.details.bytes;
}

void addPose(const std::vector<StoredPart>& parts, const Step& step, Model& whole,
             Assembly& assembly) {
  Pose pose = parts[0].model->poses[frameIn(parts[0], step)];
  pose.seconds = step.seconds;
  if (assembly.isPlayer())
    pose.name = join({"lower ", decimal(step.lower), ", upper ", decimal(step.upper)});
  for (size_t i = 0; i < parts.size(); ++i) {
    const Model& own = *parts[i].model;
    const uint32_t frame = frameIn(parts[i], step);
    assembly.limbs[i].frames.push_back(frame);
    pose.bounds.add(own.poses[frame].bounds);
    for (uint32_t vertex = 0; vertex < own.vertexCount; ++vertex)
      whole.vertices.append(own.vertices[own.vertexIndex(frame, vertex)]);
    const size_t tags = own.assembly->tags.size();
    for (size_t tag = 0; tag < tags; ++tag)
      assembly.places.push_back(own.assembly->places[frame * tags + tag]);
  }
  whole.poses.push_back(std::move(pose));
  addSingleFrame(whole);
}

}  // namespace

Result<ClipList> assemble(Model& model, const std::vector<StoredPart>& parts,
                          const std::vector<Row>& rows) {
  auto assembly = std::make_shared<Assembly>();
  ClipList list;
  const std::vector<Step> steps =
      rows.empty() ? stepsOfFiles(parts, *assembly, list) : stepsOfRows(rows, *assembly, list);
  int64_t vertices = 0;
  int64_t tags = 0;
  for (const StoredPart& part : parts) {
    vertices += part.model->vertexCount;
    tags += std::ssize(part.model->assembly->tags);
  }
  if (Failure failure = checkCounts(
          {{"vertices over all the frames", vertices * std::ssize(steps), 0,
            limits::kComputedVertices},
           {"tags over all the frames", tags * std::ssize(steps), 0, limits::kUnpackedKeys}}))
    return *failure;

  model.vertexCount = model.details.coordinates = model.details.triangles = 0;
  model.details.bytes = 0;
  model.meshes.clear();
  model.poses.clear();
  model.frames.clear();
  model.storedNormals.clear();
  model.vertices = PackedVertices(PackedVertices::Width::Words);
  model.vertices.reserve(static_cast<size_t>(vertices) * steps.size());
  for (const StoredPart& part : parts) addLimb(part, model, *assembly);
  for (const Step& step : steps) addPose(parts, step, model, *assembly);
  model.assembly = std::move(assembly);
  return list;
}

}  // namespace mdl::quake3
