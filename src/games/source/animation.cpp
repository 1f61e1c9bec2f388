#include "games/source/animation.h"

namespace mdl::source {
namespace {

constexpr int32_t kVersionOfOtherSections = 45;  // The engine disables those animations too.
constexpr uint8_t kNoRecords = 255;
constexpr Steps kStepsForABone = 8;

// What a bone's record has, in an animation that is stored by bone.
constexpr uint8_t kOnePosition = 0x01;
constexpr uint8_t kOneRotation48 = 0x02;
constexpr uint8_t kPositionRuns = 0x04;
constexpr uint8_t kRotationRuns = 0x08;
constexpr uint8_t kDeltaValues = 0x10;
constexpr uint8_t kOneRotation64 = 0x20;

// The component that is not stored follows from the others.
float lastComponent(const glm::vec3& others, bool isNegative) {
  const float size = std::sqrt(std::max(0.0F, 1 - glm::dot(others, others)));
  return isNegative ? -size : size;
}

glm::quat readQuaternion48(Reader& from) {
  const glm::ivec3 stored{from.u16(), from.u16(), from.u16()};
  const glm::vec3 axis =
      glm::vec3(stored.x, stored.y, stored.z & 0x7FFF) / glm::vec3(32768, 32768, 16384) - 1.0F;
  return {lastComponent(axis, (stored.z & 0x8000) != 0), axis};
}

glm::quat readQuaternion64(Reader& from) {
  const uint64_t low = from.u32();
  const uint64_t bits = low | uint64_t{from.u32()} << 32;
  const auto component = [&](int k) {
    return (static_cast<float>(bits >> (21 * k) & 0x1FFFFF) - 1048576) / 1048576.5F;
  };
  const glm::vec3 axis(component(0), component(1), component(2));
  return {lastComponent(axis, bits >> 63 != 0), axis};
}

// It stores the three smallest components, and where among x, y, z and w they start.
glm::quat readQuaternion48S(Reader& from) {
  const glm::ivec3 stored{from.u16(), from.u16(), from.u16()};
  const glm::vec3 three = glm::vec3((stored & 0x7FFF) - 16384) / 23168.0F;
  const int first = 2 * (stored.x >> 15) + (stored.y >> 15);
  glm::vec4 all(lastComponent(three, (stored.z & 0x8000) != 0));
  for (int k = 0; k < 3; ++k) all[(first + k) % 4] = three[k];
  return {all.w, glm::vec3(all)};
}

// Each run has some values, of which the last is repeated to the run's end.
std::optional<float> valueInRuns(Reader runs, uint32_t frame, Steps& steps) {
  while (--steps >= 0) {
    const uint32_t values = runs.u8();
    const uint32_t frames = runs.u8();
    if (frames == 0) break;
    if (frame < frames) {
      if (values == 0) return 0;
      runs.skip(uint64_t{2} * std::min(frame, values - 1));
      const int16_t value = runs.i16();
      if (runs.failed()) break;
      return value;
    }
    frame -= frames;
    runs.skip(uint64_t{2} * values);
  }
  return std::nullopt;
}

// Reads three offsets, which count from the first of them, and the value that each leads to.
std::optional<glm::vec3> readRuns(Reader& record, uint32_t frame, Steps& steps) {
  const size_t start = record.position();
  glm::vec3 values(0);
  for (int k = 0; k < 3; ++k) {
    const uint16_t offset = record.u16();
    const std::optional<float> value =
        offset == 0 ? 0.0F : valueInRuns(record.at(uint64_t{start} + offset), frame, steps);
    if (!value) return std::nullopt;
    values[k] = *value;
  }
  return values;
}

bool decodeBone(Reader record, const Bone& bone, const BoneScales& scales, uint32_t frame,
                Joint& joint, Steps& steps) {
  const uint8_t flags = record.u8();
  record.skip(2);
  const bool isDelta = (flags & kDeltaValues) != 0;
  joint = isDelta ? Joint() : bone.rest;
  if (flags & (kOneRotation48 | kOneRotation64)) {
    joint.rotation = (flags & kOneRotation48) ? readQuaternion48(record) : readQuaternion64(record);
  } else if (flags & kRotationRuns) {
    const std::optional<glm::vec3> values = readRuns(record, frame, steps);
    if (!values) return false;
    // In doubles, because C libraries differ in the last bit of a float's sine.
    joint.rotation = glm::dquat(
        glm::dvec3(*values * scales.angles + (isDelta ? glm::vec3(0) : scales.restAngles)));
  }
  if (flags & kOnePosition) {
    joint.position = readVector48(record);
  } else if (flags & kPositionRuns) {
    const std::optional<glm::vec3> values = readRuns(record, frame, steps);
    if (!values) return false;
    joint.position += *values * scales.position;
  }
  return !record.failed();
}

// A chain of records, in rising order of bone.
bool decodeByBone(Reader record, const Studio& studio, uint32_t frame, std::span<Joint> joints,
                  Steps& steps) {
  for (int last = -1;;) {
    Reader head = record;
    const uint8_t bone = head.u8();
    const Reader rest = head;
    if (head.failed()) return false;
    // With 256 bones the number is a bone's too, but then it ends a chain that has others.
    if (bone == kNoRecords && (last < 0 || joints.size() <= kNoRecords)) return true;
    // The engine goes through the bones in order, so it never comes to such a record.
    if (bone <= last || bone >= joints.size()) return true;
    last = bone;
    if (!decodeBone(rest, studio.bones[bone], studio.scales[bone], frame, joints[bone], steps))
      return false;
    head.skip(1);
    const uint16_t next = head.u16();
    if (next == 0) return true;
    record.skip(next);
  }
}

// Each bone's flags say which of its values are among the constants, and which in every frame.
bool decodeByFrame(Reader data, uint32_t frame, std::span<Joint> joints) {
  const auto start = static_cast<int64_t>(data.position());
  Reader constants = data.at(start + data.i32());
  const int64_t firstFrame = start + data.i32();
  Reader varying = data.at(firstFrame + int64_t{data.i32()} * frame);
  data.skip(12);
  bool isInside = true;
  const auto take = [&](Reader& from, auto read) {
    const auto value = read(from);
    isInside &= !from.failed();
    return value;
  };
  const auto readFloats = [](Reader& from) { return from.vec3(); };
  for (Joint& joint : joints) {
    const uint8_t flags = data.u8();
    if (flags & 0x0A) joint.rotation = take((flags & 0x08) ? varying : constants, readQuaternion48);
    if (flags & 0xC0)
      joint.rotation = take((flags & 0x80) ? varying : constants, readQuaternion48S);
    if (flags & 0x05) joint.position = take((flags & 0x04) ? varying : constants, readVector48);
    if (flags & 0x30) joint.position = take((flags & 0x10) ? varying : constants, readFloats);
  }
  return isInside && !data.failed();
}

// Where the keys of a frame are, and its number among them.
struct KeyPlace {
  int32_t block;
  int32_t offset;
  uint32_t frame;
};

// A section is whole data of its own. The very last frame has a section to itself.
std::optional<KeyPlace> placeOf(const Studio& studio, const Animation& animation, uint32_t frame) {
  const Reader file(studio.bytes);
  Reader entry = file.at(animation.start + 52);
  if (const uint32_t each = animation.sectionFrames; each > 0) {
    if (studio.version == kVersionOfOtherSections) return std::nullopt;
    const bool isLast = animation.frames > each && frame == animation.frames - 1;
    const int64_t section = isLast ? animation.frames / each + 1 : frame / each;
    entry = file.at(animation.start + file.at(animation.start + 80).i32() + 8 * section);
    frame = isLast ? 0 : frame % each;
  }
  const KeyPlace place{entry.i32(), entry.i32(), frame};
  return entry.failed() ? std::nullopt : std::optional(place);
}

}  // namespace

KeyState decodeFrame(const Studio& studio, Bytes ani, const Animation& animation, uint32_t frame,
                     std::span<Joint> joints, Steps& steps) {
  for (size_t i = 0; i < joints.size(); ++i)
    joints[i] = (animation.flags & kDelta) ? Joint() : studio.bones[i].rest;
  steps -= kStepsForABone * std::ssize(joints);
  const std::optional<KeyPlace> place = placeOf(studio, animation, frame);
  if (!place || steps < 0) return KeyState::Damaged;
  if ((animation.flags & kAllZeros) && (place->block != 0 || place->offset == 0))
    return KeyState::Sound;
  // An animation that is only declared has no keys, and its offset leads to its own record.
  if (place->block == 0 && place->offset == 0) return KeyState::Damaged;
  if (place->block != 0 && !isIn(studio.blocks, place->block)) return KeyState::Damaged;
  if (place->block != 0 && ani.empty()) return KeyState::LacksAni;

  const Reader data = place->block == 0
                          ? Reader(studio.bytes).at(animation.start + place->offset)
                          : Reader(ani).at(studio.blocks[place->block] + place->offset);
  const bool isSound = (animation.flags & kByFrame)
                           ? decodeByFrame(data, place->frame, joints)
                           : decodeByBone(data, studio, place->frame, joints, steps);
  for (Joint& joint : joints) {
    // Some sequences hide a bone by throwing it far away.
    for (int k = 0; k < 3; ++k) {
      const float along = joint.position[k];
      if (!(std::fabs(along) <= kFurthest)) joint.position[k] = along < 0 ? -kFurthest : kFurthest;
    }
    joint.rotation = glm::normalize(joint.rotation);
  }
  return isSound ? KeyState::Sound : KeyState::Damaged;
}

KeyState checkKeys(const Studio& studio, Bytes ani, const Animation& animation, Steps& steps) {
  if (animation.frames > limits::kPoses) return KeyState::Damaged;
  std::vector<Joint> joints(studio.bones.size());
  const auto stateAt = [&](uint32_t frame) {
    const Steps allowed = std::min(steps, kStepsForAFrame);
    Steps left = allowed;
    const KeyState state = decodeFrame(studio, ani, animation, frame, joints, left);
    steps -= allowed - left;
    return state;
  };
  const uint32_t last = animation.frames - 1;
  KeyState state = stateAt(last);
  const uint32_t each = animation.sectionFrames;
  for (uint32_t first = 0; each > 0 && first < last && state == KeyState::Sound; first += each)
    state = stateAt(std::min(first + each, last) - 1);
  return state;
}

}  // namespace mdl::source
