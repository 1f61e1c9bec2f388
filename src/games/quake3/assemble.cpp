#include "games/quake3/assemble.h"

#include <algorithm>

#include "base/encoding.h"
#include "games/quake3/md3.h"
#include "meshes/frame_list.h"

namespace mdl::quake3 {
namespace {

// The frames that one pose takes from the legs' file or the gun's, and from the torso's.
struct Step {
  int32_t lower = 0;
  int32_t upper = 0;
  float seconds = kDefaultPoseSeconds;
};

int32_t frameOf(const Row& row, uint32_t step) {
  return row.first + static_cast<int32_t>(row.isReversed ? row.count - 1 - step : step);
}

std::vector<Step> stepsOfRows(const std::vector<Row>& rows, Halves& halves, ClipList& list) {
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
      halves.drives.push_back(row.drive);
    }
  }
  list.source = &kFromAnimationCfg;
  list.opening = kTorsoStand;
  halves.restingTorso = list.clips[kTorsoStand];
  halves.restingLegs = list.clips[kLegsIdle];
  return steps;
}

// With no table, the files' frames go side by side.
std::vector<Step> stepsOfFiles(const std::vector<StoredPart>& parts, Halves& halves,
                               ClipList& list) {
  uint32_t count = 1;
  for (const StoredPart& part : parts) {
    if (part.role != Role::Head && part.role != Role::Barrel)
      count = std::max(count, part.model->poseCount());
  }
  std::vector<Step> steps(count);
  for (int32_t i = 0; i < std::ssize(steps); ++i) steps[i] = {i, i};
  list.clips.push_back({"frames", 0, count});
  if (parts[0].role < Role::Gun) {
    halves.drives.assign(count, Drive::Both);
    list.opening = 0;
  }
  return steps;
}

// A frame that the file lacks is frame 0, as in the game.
uint32_t frameIn(const StoredPart& part, const Step& step) {
  const int32_t frame = part.role == Role::Torso ? step.upper : step.lower;
  const bool isStill = part.role == Role::Head || part.role == Role::Barrel;
  return isStill || frame < 0 || frame >= std::ssize(part.model->poses) ? 0 : frame;
}

void addLimb(const StoredPart& part, Model& whole) {
  // In the order of Role.
  constexpr const char* kHangsOn[] = {"", "tag_torso", "tag_head", "", "tag_barrel"};
  const Model& own = *part.model;
  const auto number = static_cast<uint32_t>(whole.limbs.size());
  Limb limb{printable(path::name(own.path)), whole.vertexCount, static_cast<int>(number) - 1,
            kNoSocket, part.role == Role::Legs};
  for (int i = static_cast<int>(whole.sockets.size()); i-- > 0;) {
    const Socket& tag = whole.sockets[i];
    if (tag.bone + 1 == number && tag.name == kHangsOn[static_cast<size_t>(part.role)])
      limb.socket = i;
  }
  for (const Socket& tag : own.sockets) whole.sockets.push_back({tag.name, number});
  for (Mesh mesh : own.meshes) {
    mesh.limb = static_cast<uint16_t>(number);
    for (Corner& corner : mesh.corners) corner.vertex += limb.firstVertex;
    whole.meshes.push_back(std::move(mesh));
  }
  whole.limbs.push_back(std::move(limb));
  whole.vertexCount += own.vertexCount;
  *whole.details.vertices += own.verticesIn(0);
  whole.details.triangles += own.details.triangles;
  whole.details.bytes += own.details.bytes;
}

void addPose(const std::vector<StoredPart>& parts, const Step& step, Model& whole) {
  Pose pose = parts[0].model->poses[frameIn(parts[0], step)];
  pose.seconds = step.seconds;
  if (!whole.halves.empty())
    pose.name = join({"lower ", decimal(step.lower), ", upper ", decimal(step.upper)});
  Socket* tag = whole.sockets.data();
  for (size_t i = 0; i < parts.size(); ++i) {
    const Model& own = *parts[i].model;
    const uint32_t frame = frameIn(parts[i], step);
    whole.limbs[i].frames.push_back(frame);
    pose.bounds.add(own.poses[frame].bounds);
    for (uint32_t vertex = 0; vertex < own.vertexCount; ++vertex)
      whole.vertices.append(own.vertices[own.vertexIndex(frame, vertex)]);
    for (const Socket& each : parts[i].model->sockets) tag++->places.push_back(each.places[frame]);
  }
  whole.poses.push_back(std::move(pose));
  addSingleFrame(whole);
}

}  // namespace

Result<ClipList> assemble(Model& model, const std::vector<StoredPart>& parts,
                          const std::vector<Row>& rows) {
  Halves halves;
  ClipList list;
  const std::vector<Step> steps =
      rows.empty() ? stepsOfFiles(parts, halves, list) : stepsOfRows(rows, halves, list);
  int64_t vertices = 0;
  int64_t tags = 0;
  for (const StoredPart& part : parts) {
    vertices += part.model->vertexCount;
    tags += std::ssize(part.model->sockets);
  }
  if (Failure failure = checkCounts(
          {{"vertices over all the frames", vertices * std::ssize(steps), 0,
            limits::kComputedVertices},
           {"tags over all the frames", tags * std::ssize(steps), 0, limits::kUnpackedKeys}}))
    return *failure;

  model.vertexCount = model.details.triangles = 0;
  model.details.vertices = 0;
  model.limbs.clear();
  model.sockets.clear();
  model.halves = std::move(halves);
  model.details.bytes = 0;
  model.meshes.clear();
  model.poses.clear();
  model.frames.clear();
  model.storedNormals.clear();
  model.vertices = PackedVertices(PackedVertices::Width::Words);
  model.vertices.reserve(static_cast<size_t>(vertices) * steps.size());
  for (const StoredPart& part : parts) addLimb(part, model);
  for (const Step& step : steps) addPose(parts, step, model);
  findHand(model);
  return list;
}

}  // namespace mdl::quake3
