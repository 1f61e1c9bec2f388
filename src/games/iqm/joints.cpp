#include "games/iqm/joints.h"

#include <algorithm>
#include <bit>

namespace mdl::iqm {
namespace {

constexpr uint64_t kAnimationSize = 20;
constexpr float kUsualRate = 20;  // A quarter of real files state 0.

// The translation, the rotation and the scale.
using Channels = std::array<float, 10>;

struct ChannelSet {
  uint32_t mask;
  Channels offsets;
  Channels scales;
};

Channels readChannels(Reader& record, const Header& header) {
  Channels values{};
  for (uint32_t k = 0; k < header.channels(); ++k) values[k] = record.f32();
  return values;
}

Joint jointOf(const Channels& values, const Header& header) {
  const glm::vec3 part(values[3], values[4], values[5]);
  const float* scale = &values[header.channels() - 3];
  return {{values[0], values[1], values[2]},
          header.version == 1 ? rotationFrom(part) : unitRotation({values[6], part}),
          {scale[0], scale[1], scale[2]}};
}

Failure readClips(const Reader& file, const Header& header, Animation& animation) {
  Reader records = recordsOf(file, header.animations, kAnimationSize);
  if (records.failed()) return endsIn("its animations", file);
  while (records.remaining() > 0) {
    Clip clip{nameAt(file, header, records.u32()), records.u32(), records.u32(), records.f32()};
    records.skip(4);  // Hardly any file sets its flag for a loop, even for a walk.
    if (clip.first >= animation.frames || clip.count == 0) continue;
    clip.count = std::min(clip.count, animation.frames - clip.first);
    clip.fps = clip.fps > 0 ? std::clamp(clip.fps, 0.01F, 1000.0F) : kUsualRate;
    animation.clips.push_back(std::move(clip));
  }
  if (animation.clips.empty()) animation.clips.push_back({"", 0, animation.frames, kUsualRate});
  return {};
}

}  // namespace

Result<std::vector<Bone>> readJoints(const Reader& file, const Header& header) {
  Reader records = recordsOf(file, header.joints, 8 + 4 * header.channels());
  if (records.failed()) return endsIn("its joints", file);
  std::vector<Bone> bones;
  while (records.remaining() > 0)
    bones.push_back({nameAt(file, header, records.u32()), "", records.i32(),
                     jointOf(readChannels(records, header), header)});
  return bones;
}

Result<Animation> readAnimation(const Reader& file, const Header& header) {
  Animation animation{.frames = header.frames.count};
  Reader records = recordsOf(file, header.channelSets, 8 + 8 * header.channels());
  if (records.failed()) return endsIn("its channels", file);
  std::vector<ChannelSet> sets;
  uint32_t values = 0;
  while (records.remaining() > 0) {
    animation.parents.push_back(std::max(records.i32(), kNoBone));
    if (animation.parents.back() >= std::ssize(sets))
      return damaged(
          {nth("joint", sets.size(), header.channelSets.count), " comes before its parent"});
    sets.push_back({records.u32() % (1U << header.channels()), readChannels(records, header),
                    readChannels(records, header)});
    values += std::popcount(sets.back().mask);
  }
  if (values != header.frameValues)
    return damaged(
        {"its frames have ", header.frameValues, " values each, and its joints take ", values});
  if (Failure failure = checkCounts(
          {{"keys", int64_t{animation.frames} * std::ssize(sets), 0, limits::kUnpackedKeys}}))
    return *failure;
  Reader frames = recordsOf(file, header.frames, uint64_t{2} * values);
  if (frames.failed()) return endsIn("its frames", file);

  animation.joints.reserve(animation.frames * sets.size());
  for (uint32_t frame = 0; frame < animation.frames; ++frame) {
    for (auto [mask, channels, scales] : sets) {
      for (uint32_t k = 0; k < header.channels(); ++k) {
        if (mask & (1U << k)) channels[k] += static_cast<float>(frames.u16()) * scales[k];
      }
      animation.joints.push_back(jointOf(channels, header));
    }
  }
  if (Failure failure = readClips(file, header, animation)) return *failure;
  return animation;
}

}  // namespace mdl::iqm
