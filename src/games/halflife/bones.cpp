#include "games/halflife/bones.h"

#include <algorithm>

#include "games/halflife/studio_keys.h"

namespace mdl::halflife {
namespace {

constexpr uint64_t kBoneSize = 112;
constexpr uint64_t kBindSize = 128;
constexpr uint64_t kControllerSize = 24;
constexpr uint64_t kHitboxSize = 32;
constexpr uint64_t kAttachmentSize = 88;

constexpr uint32_t kWraps = 0x8000;

bool isSane(float value) {
  return std::fabs(value) <= kFurthestBone;
}

bool isBone(const Skeleton& skeleton, int32_t number) {
  return number >= 0 && number < std::ssize(skeleton.bones);
}

Failure readBone(Reader record, Skeleton& skeleton, StudioKeys& keys) {
  Bone bone{record.text(32), {}, record.i32()};
  bone.key = lowerCase(bone.name);
  // Some real files have unused bones that are each other's parents.
  if (!isBone(skeleton, bone.parent)) bone.parent = kNoBone;
  record.skip(4);

  StudioKeys::BoneChannels& channels = keys.bones.emplace_back();
  for (int& controller : channels.controllers) controller = record.i32();
  for (float& value : channels.rest) value = record.f32();
  for (float& value : channels.scale) value = record.f32();
  for (int k = 0; k < kChannels; ++k) {
    // A sequence may hide a bone by throwing it far away, and jointAt() keeps that in range.
    const float reach = std::fabs(channels.scale[k]) * 32768;
    if (!isSane(channels.rest[k]) || !(k < 3 ? std::isfinite(reach) : isSane(reach)))
      return damaged({"the place of bone ", skeleton.bones.size(), " is not a usable number"});
  }

  bone.rest = jointFrom(channels.rest);
  bone.inverseBind = glm::inverse(bone.rest.matrix());
  if (bone.parent != kNoBone) bone.inverseBind *= skeleton.bones[bone.parent].inverseBind;
  skeleton.bones.push_back(std::move(bone));
  return {};
}

// Three rows of four, with the translation last.
Failure readBindMatrices(Reader records, Skeleton& skeleton) {
  for (Bone& bone : skeleton.bones) {
    Reader record = records.records(1, kBindSize);
    bool isUsable = !records.failed();
    for (int i = 0; i < 12; ++i) {
      const float value = bone.inverseBind[i % 4][i / 4] = record.f32();
      isUsable &= i % 4 == 3 ? isSane(value) : std::fabs(value) < 16;
    }
    if (!isUsable || !(glm::determinant(glm::mat3(bone.inverseBind)) > 1e-3F))
      return damaged({"its bind matrices are missing or not usable"});
  }
  return {};
}

// The game gives the legs every bone up to the spine, and again from the pelvis's next child.
void markLegs(std::vector<Bone>& bones) {
  bool isLeg = true;
  for (Bone& bone : bones) {
    const bool isOnPelvis = bone.parent != kNoBone && bones[bone.parent].name == "Bip01 Pelvis";
    bone.isLeg = isLeg = bone.name != "Bip01 Spine" && (isLeg || isOnPelvis);
  }
}

// A bone's channel names a record, and the record names an input. Unused records are left out.
void readControllers(const Reader& records, Model& model, StudioKeys& keys) {
  for (int bone = 0; bone < std::ssize(keys.bones); ++bone) {
    for (int& number : keys.bones[bone].controllers) {
      Reader record = records.at(static_cast<uint32_t>(number) * kControllerSize + 4);
      const uint32_t type = record.u32();
      Range range{record.f32(), record.f32(), (type & kRotationBits) != 0};
      if (type & kWraps) range.end = range.start + 360;
      record.skip(4);
      const uint32_t input = record.u32();
      const bool isUsable =
          !record.failed() && input <= kMouthInput && isSane(range.start) && isSane(range.end);
      number = isUsable ? static_cast<int>(model.controllers.size()) : -1;
      if (isUsable) model.controllers.push_back({bone, static_cast<int>(input), range});
    }
  }
}

void readHitboxes(Reader records, Model& model) {
  while (records.has(kHitboxSize)) {
    const Hitbox hitbox{records.i32(), records.i32(), {records.vec3(), records.vec3()}};
    if (isBone(*model.skeleton, hitbox.bone) && isUsablePoint(hitbox.box.min) &&
        isUsablePoint(hitbox.box.max))
      model.hitboxes.push_back(hitbox);
  }
}

void readAttachments(Reader records, Model& model) {
  while (records.has(kAttachmentSize) && !model.bones().empty()) {
    Reader record = records.records(1, kAttachmentSize).at(36);
    const Socket point{"", record.u32(), record.vec3()};
    // They are known by number, so a bad one keeps its place.
    const bool isUsable = point.bone < model.bones().size() && isUsablePoint(point.position);
    model.sockets.push_back(isUsable ? point : Socket());
  }
}

// The meshes need none of these tables, so one that is damaged costs only itself.
Reader optionalRecords(const Reader& file, const Table& table, uint64_t recordSize,
                       const char* plural, Model& model) {
  const Result<Reader> records = recordsOf(file, table, recordSize, plural, limits::kRecords);
  if (records) return *records;
  model.warnings.push_back({kBadTable, join({"The ", plural, " were left out, because the file ",
                                             records.error().message})});
  return Reader(Bytes());
}

}  // namespace

Failure readBones(const Reader& file, const Header& header, Model& model) {
  Result<Reader> bones = recordsOf(file, header.bones, kBoneSize, "bones", limits::kBones);
  if (!bones) return bones.error();

  Skeleton& skeleton = *model.skeleton;
  StudioKeys& keys = keysOf(model);
  while (bones->has(kBoneSize)) {
    if (Failure failure = readBone(bones->records(1, kBoneSize), skeleton, keys)) return failure;
  }
  // Only weighted vertices are in the pose that these describe.
  if ((header.flags & kHasBindMatrices) && (header.flags & kHasWeights)) {
    const Reader matrices = file.at(uint64_t{header.bones.offset} + bones->size());
    if (Failure failure = readBindMatrices(matrices, skeleton)) return failure;
  }
  markLegs(skeleton.bones);
  const Reader controllers =
      optionalRecords(file, header.controllers, kControllerSize, "controllers", model);
  readControllers(controllers, model, keys);
  readHitboxes(optionalRecords(file, header.hitboxes, kHitboxSize, "hitboxes", model), model);
  const Reader attachments =
      optionalRecords(file, header.attachments, kAttachmentSize, "attachments", model);
  readAttachments(attachments, model);
  keys.storedControllers = static_cast<int32_t>(controllers.size() / kControllerSize);
  keys.storedAttachments = static_cast<int32_t>(attachments.size() / kAttachmentSize);
  return {};
}

}  // namespace mdl::halflife
