#include "games/source/studio.h"

#include <algorithm>

namespace mdl::source {
namespace {

constexpr uint64_t kHeaderSize = 408;
constexpr int64_t kMostSkinEntries = 1'000'000;

constexpr Kind kBoneRecords{"bones", 216, limits::kBones};
constexpr Kind kMaterialRecords{"materials", 64, limits::kNamedSurfaces};
constexpr Kind kFolderRecords{"material folders", 4, limits::kMaterialFolders};
constexpr Kind kSkinEntries{"entries in its skin table", 2, kMostSkinEntries};
constexpr Kind kIncludeRecords{"included models", 8, 16 * limits::kIncludes};
constexpr Kind kAttachmentRecords{"attachments", 92, limits::kRecords};
constexpr Kind kHitboxSets{"hitbox sets", 12, limits::kRecords};
constexpr Kind kHitboxRecords{"hitboxes", 68, limits::kRecords};

Diagnostic otherVersion(int32_t version) {
  const char* what = "a Source model of an unknown kind";
  if (version >= 25 && version < 44) what = "a model from before the Source engine's release";
  if (version == 2531) what = "a Vampire: Bloodlines model";
  if (version == 52) what = "a Titanfall model";
  if (version == 53) what = "a Titanfall 2 model, or an add-on that poses as one";
  if (version == 54) what = "an Apex Legends model";
  return {errors::kUnsupportedVersion,
          join({"is ", what, " (version ", decimal(version),
                "). This viewer opens Source's versions 44 to 49, and Half-Life's version 10."})};
}

// Three rows of four, with the translation last. It has to be near enough to a turn and a move.
std::optional<glm::mat4> readMatrix(Reader from) {
  glm::mat4 matrix(1);
  for (int i = 0; i < 12; ++i) {
    const float value = matrix[i % 4][i / 4] = from.f32();
    if (!(std::fabs(value) <= (i % 4 == 3 ? kFurthest : 16))) return std::nullopt;
  }
  return matrix;
}

void readBones(const Record& header, Studio& studio) {
  for (const Record& record : tableAt(header, 156, kBoneRecords)) {
    Bone bone{record.name(0), lowerCase(record.name(0)), record.i32(4)};
    if (!isIn(studio.bones, bone.parent)) bone.parent = kNoBone;
    const glm::vec3 axis = record.vec3(44);
    bone.rest = {glm::clamp(record.vec3(32), -kFurthest, kFurthest),
                 glm::normalize(glm::quat(record.f32(56), axis))};
    const std::optional<glm::mat4> inverseBind = readMatrix(record.at(96));
    if (!inverseBind) {
      header.file->failure =
          damaged({"the place of bone ", studio.bones.size(), " is not a usable number"});
      return;
    }
    bone.inverseBind = *inverseBind;
    studio.bones.push_back(std::move(bone));
    studio.scales.push_back({record.vec3(60), record.vec3(72), record.vec3(84)});
  }
  if (!header.file->failure)
    header.file->failure = checkCounts({{"bones", std::ssize(studio.bones), 1, limits::kBones}});
}

std::string withSlashes(std::string path) {
  std::replace(path.begin(), path.end(), '\\', '/');
  return path;
}

void readMaterials(const Record& header, Studio& studio) {
  for (const Record& record : tableAt(header, 204, kMaterialRecords))
    studio.materials.push_back(withSlashes(record.name(0)));
  // These offsets count from the start of the file.
  for (const Record& record : tableAt(header, 212, kFolderRecords))
    studio.materialFolders.push_back(withSlashes(header.name(record.start)));
  if (studio.materials.empty() || header.file->failure) return;

  const int64_t slots = header.i32(220);
  const int64_t families = header.i32(224);
  header.file->failure = checkCounts(
      {{"skin slots", slots, 1, limits::kNamedSurfaces}, {"skins", families, 1, limits::kSkins}});
  Reader table = header.file->block(header.follow(228), slots * families, kSkinEntries);
  bool isSound = true;
  while (table.has(1)) {
    for (uint32_t& material : studio.families.emplace_back(slots)) {
      const int16_t number = table.i16();
      isSound &= isIn(studio.materials, number);
      material = isIn(studio.materials, number) ? number : 0;
    }
  }
  if (!isSound)
    studio.warnings.push_back(
        {"bad-skin-table",
         "A skin names a material that does not exist, so the first one stands in."});
}

void readIncludes(const Record& header, Studio& studio) {
  for (const Record& record : tableAt(header, 336, kIncludeRecords)) {
    if (!record.name(4).empty()) studio.includes.push_back(record.name(4));
  }
}

void readAttachments(const Record& header, Studio& studio) {
  for (const Record& record : tableAt(header, 240, kAttachmentRecords)) {
    const std::optional<glm::mat4> place = readMatrix(record.at(12));
    if (!place || !isIn(studio.bones, record.i32(8))) continue;
    studio.attachments.push_back(
        {.name = record.name(0), .bone = record.u32(8), .position = (*place)[3], .axes = *place});
  }
}

void readHitboxes(const Record& header, Studio& studio) {
  const std::vector<Record> sets = tableAt(header, 172, kHitboxSets);
  if (sets.empty()) return;
  for (const Record& record : tableAt(sets[0], 4, kHitboxRecords)) {
    if (isIn(studio.bones, record.i32(0)))
      studio.hitboxes.push_back({record.i32(0), record.i32(4), {record.vec3(8), record.vec3(20)}});
  }
}

}  // namespace

Result<Studio> readStudio(Bytes bytes) {
  const int32_t version = Reader(bytes).at(4).i32();
  if (version < 44 || version > 49) return otherVersion(version);
  if (bytes.size() < kHeaderSize) return endsIn("its header", Reader(bytes));
  if (Failure failure = checkRoom(bytes.size())) return *failure;

  Studio studio;
  studio.bytes = SharedBytes(bytes);
  RecordFile file(studio.bytes);
  const Record header = file.at(0);
  studio.version = version;
  studio.checksum = header.u32(8);
  studio.compiledPath = withSlashes(header.at(12).text(64));
  studio.flags = header.u32(152);
  for (const auto read : {readBones, readMaterials, readIncludes, readAnimations, readBodies}) {
    read(header, studio);
    if (file.failure) return *file.failure;
  }
  // The model is whole without these, so damage costs only them.
  for (const auto read : {readAttachments, readHitboxes, readEvents, readEyes, readFlexes}) {
    RecordFile afresh(studio.bytes);
    read(afresh.at(0), studio);
    if (afresh.failure)
      studio.warnings.push_back(
          {"bad-table",
           join({"Part of the model is left out, because the file ", afresh.failure->message})});
  }
  return studio;
}

}  // namespace mdl::source
