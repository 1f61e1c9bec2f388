#include "games/source/mixer.h"

#include "games/source/flexes.h"

namespace mdl::source {
namespace {

// Flags of a layer.
constexpr uint32_t kSmooth = 0x40;
constexpr uint32_t kCrossFades = 0x80;
constexpr uint32_t kIgnoresWeight = 0x200;
constexpr uint32_t kLocal = 0x1000;
constexpr uint32_t kByParameter = 0x4000;

// Layers may name each other in a ring. Real models need a quarter of either limit.
constexpr int kDeepestLayer = 8;
constexpr int kMostLaid = 128;

using JointArray = std::array<Joint, limits::kBones>;

// Linearly and the short way round, as the engine does between frames and blends.
void mixInto(std::span<Joint> joints, const JointArray& other, float share) {
  for (size_t i = 0; i < joints.size(); ++i) {
    const glm::quat& to = other[i].rotation;
    const float signedShare = glm::dot(joints[i].rotation, to) < 0 ? -share : share;
    joints[i].rotation = glm::normalize(joints[i].rotation * (1 - share) + to * signedShare);
    joints[i].position = glm::mix(joints[i].position, other[i].position, share);
  }
}

// In doubles, because C libraries differ in the last bit of a float's sine.
glm::quat slerp(const glm::quat& from, const glm::quat& to, float share) {
  if (share >= 1) return to;
  return glm::quat(glm::slerp(glm::dquat(from), glm::dquat(to), double{share}));
}

void layJoint(Joint& joint, const Joint& own, uint32_t flags, float share) {
  if (!(flags & kDelta)) {
    joint = {glm::mix(joint.position, own.position, share),
             slerp(joint.rotation, own.rotation, share)};
    return;
  }
  const glm::quat turn = slerp(Joint().rotation, own.rotation, share);
  joint.rotation =
      glm::normalize((flags & kPostDelta) ? joint.rotation * turn : turn * joint.rotation);
  joint.position = glm::clamp(joint.position + own.position * share, -kFurthest, kFurthest);
}

// A place along an axis: one key, and how far it is from there to the next.
struct Between {
  size_t first = 0;
  float share = 0;
};

// The keys may fall instead of rise.
Between between(const std::vector<float>& keys, float value) {
  for (size_t i = 0; i + 1 < keys.size(); ++i) {
    const float span = keys[i + 1] - keys[i];
    const float share = span == 0 ? 1 : (value - keys[i]) / span;
    if (share < 1) return {i, std::max(share, 0.0F)};
  }
  return {keys.size() - 1, 0};
}

struct Playing {
  float cycle;  // from 0 to 1
  float weight;
};

// `time` is the parent's cycle, or the value of the layer's parameter.
Playing playingOf(const SequenceLayer& layer, const Playing& parent, float time) {
  const float start = layer.times[0];
  const float peak = layer.times[1];
  const float tail = layer.times[2];
  const float end = layer.times[3];
  if (start == end) return parent;
  if (time < start || time >= end) return {0, 0};
  float share = time < peak   ? (time - start) / (peak - start)
                : time > tail ? (end - time) / (end - tail)
                              : 1;
  if (layer.flags & kSmooth) share = glm::smoothstep(0.0F, 1.0F, share);
  float weight = (layer.flags & kIgnoresWeight) ? share : share * parent.weight;
  if ((layer.flags & kCrossFades) && time > tail && share > 0)
    weight = share * parent.weight / (1 - parent.weight + share * parent.weight);
  return {(layer.flags & kByParameter) ? parent.cycle : (time - start) / (end - start), weight};
}

// The work of one pose.
class Posing {
 public:
  Posing(const SourceMixer& mixer, const Model& model, std::span<const float> inputs)
      : mixer_(mixer), model_(model), inputs_(inputs) {}

  // NOLINTNEXTLINE(misc-no-recursion): it goes no deeper than kDeepestLayer.
  void lay(std::span<Joint> pose, uint32_t number, Playing playing, int depth = 0) {
    const ListedSequence& listed = mixer_.listed[number];
    if (!listed.plays() || !(playing.weight > 0) || depth > kDeepestLayer || ++laid_ > kMostLaid)
      return;
    const StudioSequence& sequence = *listed.stored;
    const SequenceFile& file = mixer_.files[listed.file];
    if (sequence.timeParameter != kNone) playing.cycle = shareOf(file, sequence.timeParameter);

    JointArray own;
    const std::span<Joint> values = std::span(own).first(pose.size());
    if (!sample(file, sequence, playing.cycle, values)) return;
    layLayers(values, listed, {playing.cycle, 1}, true, depth);
    for (size_t i = 0; i < file.bones.size(); ++i) {
      const int bone = file.bones[i];
      const float share = playing.weight * sequence.weights[i];
      if (bone != kNoBone && share > 0) layJoint(pose[bone], own[bone], sequence.flags, share);
    }
    layLayers(pose, listed, playing, false, depth);
  }

 private:
  float valueOf(const SequenceFile& file, int parameter) const {
    const uint32_t input = file.inputs[parameter];
    return inputs_.empty() ? model_.inputs[input].clamped(0) : inputs_[input];
  }

  float shareOf(const SequenceFile& file, int parameter) const {
    return file.studio->parameters[parameter].shareOf(valueOf(file, parameter));
  }

  // NOLINTNEXTLINE(misc-no-recursion): as above.
  void layLayers(std::span<Joint> pose, const ListedSequence& parent, const Playing& playing,
                 bool areLocal, int depth) {
    const SequenceFile& file = mixer_.files[parent.file];
    for (const SequenceLayer& layer : parent.stored->layers) {
      if (laid_ > kMostLaid || --steps_ < 0) return;
      if (((layer.flags & kLocal) != 0) != areLocal) continue;
      const bool isByParameter = (layer.flags & kByParameter) != 0;
      const float time = !isByParameter             ? playing.cycle
                         : layer.parameter == kNone ? 0
                                                    : valueOf(file, layer.parameter);
      lay(pose, file.sequences[layer.sequence], playingOf(layer, playing, time), depth + 1);
    }
  }

  // Fills `joints` from two that `at` gives, and spares the second unless it counts.
  template <typename At>
  static bool mixed(At at, Between place, std::span<Joint> joints) {
    if (!at(place.first, joints)) return false;
    if (place.share <= 0) return true;
    JointArray next;
    if (!at(place.first + 1, std::span(next).first(joints.size()))) return false;
    mixInto(joints, next, place.share);
    return true;
  }

  // The values of a sequence's grid, for the model's bones. Each animation is at the same cycle.
  bool sample(const SequenceFile& file, const StudioSequence& sequence, float cycle,
              std::span<Joint> values) {
    const Studio& studio = *file.studio;
    const auto placeOn = [&](const Axis& axis) {
      return axis.parameter == kNone ? Between()
                                     : between(axis.keys, valueOf(file, axis.parameter));
    };
    const auto inRow = [&](size_t row, std::span<Joint> ofRow) {
      const auto inCell = [&](size_t column, std::span<Joint> ofCell) {
        const Animation& animation =
            studio.animations[sequence.grid[row * sequence.axes[0].keys.size() + column]];
        const auto inFrame = [&](size_t frame, std::span<Joint> ofFrame) {
          return decodeFrame(studio, file.ani, animation, frame, ofFrame, steps_) ==
                 KeyState::Sound;
        };
        return mixed(inFrame, frameAt(animation, cycle), ofCell);
      };
      return mixed(inCell, placeOn(sequence.axes[0]), ofRow);
    };
    JointArray decoded;
    if (!mixed(inRow, placeOn(sequence.axes[1]), std::span(decoded).first(studio.bones.size())))
      return false;
    for (size_t i = 0; i < file.bones.size(); ++i) {
      if (file.bones[i] != kNoBone) values[file.bones[i]] = decoded[i];
    }
    return true;
  }

  static Between frameAt(const Animation& animation, float cycle) {
    // A whole frame that has been a cycle may come back a hair short.
    constexpr float kHair = 1e-3F;
    const float frame = std::clamp(cycle, 0.0F, 1.0F) * static_cast<float>(animation.frames - 1);
    const auto whole = std::min(static_cast<uint32_t>(frame + kHair), animation.frames - 1);
    const float share = frame - static_cast<float>(whole);
    return {whole, share < kHair ? 0 : share};
  }

  const SourceMixer& mixer_;
  const Model& model_;
  std::span<const float> inputs_;
  Steps steps_ = 4 * kStepsForAFrame;
  int laid_ = 0;
};

}  // namespace

void SourceMixer::mix(const Model& model, uint32_t sequence, float frame,
                      std::span<const float> inputs, std::span<Joint> joints) const {
  // The compiler has turned a static prop's vertices already.
  if ((files[0].studio->flags & kStaticProp) || sequence >= listed.size()) return;
  Posing posing(*this, model, inputs);
  const StudioSequence& chosen = *listed[sequence].stored;
  // Taken as a whole pose, a delta would put every bone at its parent's origin.
  const size_t opening = model.clips.opening.value_or(0);
  if ((chosen.flags & kDelta) && !(listed[opening].stored->flags & kDelta))
    posing.lay(joints, opening, {0, 1});
  const uint32_t lastFrame = model.sequences[sequence].clip.count - 1;
  posing.lay(joints, sequence, {lastFrame == 0 ? 0 : frame / static_cast<float>(lastFrame), 1});

  // The pose for physics has the model's own proportions already.
  if (chosen.activity == "ACT_DIERAGDOLL") return;
  for (const uint32_t always : autoplay) {
    if (always != sequence) posing.lay(joints, always, {0, 1});
  }
}

std::vector<float> SourceMixer::weighMorphs(std::span<const float> inputs) const {
  std::vector<float> controllers;
  controllers.reserve(flexInputs.size());
  for (const uint32_t input : flexInputs) controllers.push_back(inputs[input]);
  return morphWeights(*files[0].studio, controllers);
}

}  // namespace mdl::source
