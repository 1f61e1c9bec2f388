#include "games/md5/md5_anim.h"

#include <algorithm>
#include <bit>

namespace mdl::md5 {
namespace {

constexpr int kValues = 6;  // x, y and z, of the position and then of the rotation
constexpr float kUsualRate = 24;

struct Track {
  uint32_t mask = 0;
  uint32_t first = 0;  // among a frame's numbers
  std::array<float, kValues> base{};
};

std::vector<Track> readHierarchy(Text& text, uint32_t joints, uint32_t numbers,
                                 Animation& animation) {
  std::vector<Track> tracks;
  text.expect("hierarchy");
  text.expect("{");
  while (tracks.size() < joints && !text.failure()) {
    animation.names.push_back(text.string());
    animation.parents.push_back(std::max(text.whole(), kNoBone));
    const Track track{static_cast<uint32_t>(text.whole()) % (1 << kValues),
                      static_cast<uint32_t>(text.whole())};
    const std::string which = nth("joint", tracks.size(), joints);
    if (animation.parents.back() >= std::ssize(tracks))
      text.fail(damaged({which, " comes before its parent"}));
    if (track.mask != 0 && uint64_t{track.first} + std::popcount(track.mask) > numbers)
      text.fail(damaged({which, " takes more numbers than a frame has"}));
    tracks.push_back(track);
  }
  text.expect("}");
  return tracks;
}

// Most stored boxes are wrong, so they are not read.
void skipBounds(Text& text) {
  if (!text.accept("bounds")) return;
  while (!text.accept("}") && !text.failure()) text.string();
}

void readBaseFrame(Text& text, std::vector<Track>& tracks, Animation& animation) {
  text.expect("baseframe");
  text.expect("{");
  for (Track& track : tracks) {
    const std::array halves{text.triple(), text.triple()};
    for (int k = 0; k < kValues; ++k) {
      track.base[k] = halves[k / 3][k % 3];
      animation.omitsValues |= !(track.mask & (1U << k)) && std::fabs(track.base[k]) > 1e-4F;
    }
  }
  text.expect("}");
}

void readFrame(Text& text, const std::vector<Track>& tracks, std::vector<float>& numbers,
               Animation& animation) {
  text.expect("frame");
  const uint32_t frame = text.index(animation.frames, "frame");
  text.expect("{");
  for (float& number : numbers) number = text.number();
  text.expect("}");
  for (size_t i = 0; i < tracks.size() && !text.failure(); ++i) {
    auto [mask, next, values] = tracks[i];
    for (int k = 0; k < kValues; ++k) {
      if (mask & (1U << k)) values[k] = numbers[next++];
    }
    animation.joints[frame * tracks.size() + i] = {{values[0], values[1], values[2]},
                                                   rotationFrom({values[3], values[4], values[5]})};
  }
}

}  // namespace

Result<Animation> readAnimation(Text& text) {
  Animation animation;
  animation.frames = text.count("numFrames", "frames", limits::kPoses);
  const uint32_t joints = text.count("numJoints", "joints", limits::kBones);
  text.expect("frameRate");
  const float rate = text.number();
  std::vector<float> numbers(
      text.count("numAnimatedComponents", "numbers in a frame", kValues * limits::kBones));
  text.fail(checkCounts({{"frames", animation.frames, 1, limits::kPoses},
                         {"joints", joints, 1, limits::kBones},
                         {"keys", int64_t{joints} * animation.frames, 0, limits::kUnpackedKeys}}));
  std::vector<Track> tracks = readHierarchy(text, joints, numbers.size(), animation);
  skipBounds(text);
  readBaseFrame(text, tracks, animation);
  if (text.failure()) return *text.failure();

  animation.joints.resize(size_t{joints} * animation.frames);
  for (uint32_t i = 0; i < animation.frames && !text.failure(); ++i)
    readFrame(text, tracks, numbers, animation);
  if (text.failure()) return *text.failure();
  animation.clips.push_back(
      {"", 0, animation.frames, rate > 0 ? std::clamp(rate, 0.01F, 1000.0F) : kUsualRate});
  return animation;
}

}  // namespace mdl::md5
