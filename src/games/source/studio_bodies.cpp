// Reads what a ".mdl" says of its meshes, with their eyes and flexes. Their vertices are in other
// files.
#include <algorithm>

#include "games/source/studio.h"

namespace mdl::source {
namespace {

constexpr int64_t kVertexSize = 48;

constexpr Kind kBodyPartRecords{"body parts", 16, limits::kMeshes};
constexpr Kind kSubmodelRecords{"submodels", 148, limits::kMeshes};
constexpr Kind kMeshRecords{"meshes", 116, limits::kMeshes};
constexpr Kind kEyeballRecords{"eyeballs", 172, limits::kMeshes};
constexpr Kind kTargetRecords{"flex targets", 4, limits::kMorphs};
constexpr Kind kControllerRecords{"flex controllers", 20, limits::kInputs};
constexpr Kind kRuleRecords{"flex rules", 12, limits::kRecords};
constexpr Kind kStepRecords{"steps of flex rules", 8, 4 * limits::kRecords};
constexpr Kind kFlexRecords{"flexes", 60, limits::kRecords};

std::vector<Record> submodelsOf(const Record& part) {
  return part.file->records(part.follow(12), part.i32(4), kSubmodelRecords);
}

// Of all the body parts, in order.
std::vector<Record> allSubmodels(const Record& header) {
  std::vector<Record> all;
  for (const Record& part : tableAt(header, 232, kBodyPartRecords)) {
    for (const Record& submodel : submodelsOf(part)) all.push_back(submodel);
  }
  return all;
}

// With the gaze straight ahead, the projection can be worked out once.
std::optional<Iris> readIris(const Record& eyeball, const Studio& studio) {
  if (!isIn(studio.bones, eyeball.i32(4))) return std::nullopt;
  const glm::mat4 bone = glm::inverse(studio.bones[eyeball.i32(4)].inverseBind);
  const glm::vec3 up = glm::mat3(bone) * eyeball.vec3(28);
  // The stored direction points into the head.
  const glm::vec3 ahead = glm::normalize(glm::mat3(bone) * -eyeball.vec3(40));
  const glm::vec3 gaze =
      glm::normalize(ahead + 2 * eyeball.f32(20) * glm::normalize(glm::cross(ahead, up)));
  const glm::vec3 right = glm::normalize(glm::cross(gaze, up));
  const float scale = eyeball.f32(60);
  const Iris iris{bone * glm::vec4(eyeball.vec3(8), 1), right * scale,
                  glm::cross(right, gaze) * scale};
  return isUsablePoint(iris.centre) && isUsablePoint(iris.right) && isUsablePoint(iris.up)
             ? std::optional(iris)
             : std::nullopt;
}

// `side` is 0 for the upper lid and 1 for the lower.
void readLid(const Record& eyeball, int64_t side, Studio& studio) {
  const Record steering = eyeball.file->at(eyeball.start + 68 + 12 * side);
  Lid lid{{steering.u32(0), steering.u32(4), steering.u32(8)},
          {},
          eyeball.u32(116 + 4 * side),
          eyeball.f32(24)};
  const auto [first, second, third] = lid.steeringTargets;
  const bool isDummy = eyeball.u8(140) != 0 || (first == second && first == third);
  if (isDummy || lid.radius <= 0 ||
      !isIn(studio.flexTargets, std::max({first, second, third, lid.target})))
    return;
  lid.angles = glm::asin(
      glm::clamp(glm::dvec3(eyeball.vec3(92 + 12 * side)) / double{lid.radius}, -1.0, 1.0));
  studio.lids.push_back(lid);
}

class FlexReader {
 public:
  explicit FlexReader(Studio& studio) : studio_(studio) {}

  void read(const Record& record, StudioMesh& mesh) {
    const uint32_t size = record.u8(32) == 1 ? 18 : 16;
    const Reader moves = blockAt(record, 20, {"moves of flexes", size, limits::kMorphMoves});
    const glm::vec4 ramp(record.vec3(4), record.f32(16));
    const std::optional<uint32_t> morph = morphFor(record.u32(0), ramp, *record.file);
    const uint32_t second = record.u32(28);
    if (morph)
      mesh.flexes.push_back(
          {*morph, second == 0 ? std::nullopt : morphFor(second, ramp, *record.file), moves, size});
  }

 private:
  std::optional<uint32_t> morphFor(uint32_t target, const glm::vec4& ramp, RecordFile& file) {
    if (file.failure || !isIn(studio_.flexTargets, target)) return std::nullopt;
    for (auto [each, end] = byTarget_.equal_range(target); each != end; ++each) {
      if (studio_.morphs[each->second].ramp == ramp) return each->second;
    }
    file.failure =
        checkCounts({{"kinds of flex", std::ssize(studio_.morphs) + 1, 0, limits::kMorphs}});
    if (file.failure) return std::nullopt;
    studio_.morphs.push_back({target, ramp});
    return byTarget_.emplace(target, studio_.morphs.size() - 1)->second;
  }

  Studio& studio_;
  std::multimap<uint32_t, uint32_t> byTarget_;
};

}  // namespace

void readBodies(const Record& header, Studio& studio) {
  const size_t slots = studio.families.empty() ? 1 : studio.families[0].size();
  for (const Record& part : tableAt(header, 232, kBodyPartRecords)) {
    BodyGroup group{part.name(0), static_cast<uint32_t>(std::max(part.i32(8), 1))};
    for (const Record& submodel : submodelsOf(part)) {
      uint32_t number = 0;
      for (const Record& mesh : tableAt(submodel, 72, kMeshRecords)) {
        studio.meshes.push_back(
            {.slot = mesh.u32(0) < slots ? mesh.u32(0) : 0,
             .firstVertex = uint64_t{submodel.u32(84)} / kVertexSize + mesh.u32(12),
             .vertices = mesh.u32(8),
             .bodyGroup = static_cast<uint16_t>(studio.bodyGroups.size()),
             .submodel = static_cast<uint16_t>(group.submodels.size()),
             .number = number++});
      }
      const std::string name = submodel.at(0).text(64);
      group.submodels.push_back({name.empty() && number == 0 ? "blank" : name});
    }
    if (group.submodels.empty()) group.submodels.push_back({"blank"});
    studio.bodyGroups.push_back(std::move(group));
  }
}

void readEyes(const Record& header, Studio& studio) {
  auto mesh = studio.meshes.begin();
  for (const Record& submodel : allSubmodels(header)) {
    const std::vector<Record> eyeballs = tableAt(submodel, 100, kEyeballRecords);
    for (const Record& record : tableAt(submodel, 72, kMeshRecords)) {
      if (record.i32(24) == 1 && isIn(eyeballs, record.i32(28)))
        mesh->iris = readIris(eyeballs[record.i32(28)], studio);
      ++mesh;
    }
  }
}

void readFlexes(const Record& header, Studio& studio) {
  for (const Record& record : tableAt(header, 260, kTargetRecords))
    studio.flexTargets.push_back(record.name(0));
  for (const Record& record : tableAt(header, 268, kControllerRecords))
    studio.flexControllers.emplace_back(inputOf(record.name(4), record, 12)).isFlex = true;
  for (const Record& record : tableAt(header, 276, kRuleRecords)) {
    if (isIn(studio.flexTargets, record.i32(0)))
      studio.flexRules.push_back({record.u32(0), blockAt(record, 4, kStepRecords)});
  }

  FlexReader reader(studio);
  auto mesh = studio.meshes.begin();
  for (const Record& submodel : allSubmodels(header)) {
    for (const Record& record : tableAt(submodel, 72, kMeshRecords)) {
      for (const Record& flex : tableAt(record, 16, kFlexRecords)) reader.read(flex, *mesh);
      ++mesh;
    }
    if (studio.flexTargets.empty()) continue;
    for (const Record& eyeball : tableAt(submodel, 100, kEyeballRecords)) {
      for (const int side : {0, 1}) readLid(eyeball, side, studio);
    }
  }
}

}  // namespace mdl::source
