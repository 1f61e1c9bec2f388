#include "games/halflife/studio_keys.h"

#include <algorithm>
#include <cstring>

namespace mdl::halflife {
namespace {

// A record has a u16 for each channel: the way from the record to its runs, or 0 if it has none.
constexpr uint64_t kRecordSize = 12;

// Finding a key takes a step for each run before it. This bounds the steps to all the keys of a
// file.
constexpr int64_t kMostSteps = 8'000'000'000;

// Finds where the runs in one file end, so that they can later be read without any checks.
class RunChecker {
 public:
  // Nothing else ties a sequence file to its model, so there the runs have to end on the last
  // frame.
  RunChecker(Bytes file, bool isExact) : file_(file), isExact_(isExact) {}

  // Of all of a sequence's records and runs. 0 if any is broken.
  size_t endOfSequence(uint64_t offset, uint32_t records, uint32_t frames) {
    Reader offsets = Reader(file_).at(offset);
    if (!offsets.has(records * kRecordSize)) return 0;
    auto end = static_cast<size_t>(offset + records * kRecordSize);
    for (uint32_t i = 0; i < records * kChannels; ++i) {
      const uint16_t way = offsets.u16();
      if (way == 0) continue;
      const size_t own = endOfRuns(offset + i / kChannels * kRecordSize + way, frames);
      if (own == 0) return 0;
      end = std::max(end, own);
    }
    return end;
  }

 private:
  // A run is a count of values, a count of frames that is no less, and then the values as i16. The
  // last value repeats.
  size_t endOfRuns(uint64_t at, uint32_t frames) {
    uint32_t covered = 0;
    while (covered < frames) {
      if (at + 2 > file_.size()) return 0;
      const uint8_t* run = &file_[static_cast<size_t>(at)];
      if (run[0] == 0 || run[0] > run[1]) return 0;
      steps_ += frames - covered;
      covered += run[1];
      at += 2 + 2 * run[0];
    }
    const bool isSound =
        at <= file_.size() && steps_ <= kMostSteps && (covered == frames || !isExact_);
    return isSound ? static_cast<size_t>(at) : 0;
  }

  Bytes file_;
  bool isExact_;
  int64_t steps_ = 0;
};

// For runs that have been checked.
float valueAt(const uint8_t* run, uint32_t frame) {
  while (frame >= run[1]) {
    frame -= run[1];
    run += 2 + 2 * run[0];
  }
  int16_t value = 0;
  std::memcpy(&value, run + 2 + size_t{2} * std::min<uint32_t>(frame, run[0] - 1), sizeof value);
  return value;
}

float amountOf(const Model& model, const Controller& controller, const Adjustments& adjustments) {
  const auto [start, end, isAngle] = controller.range;
  if (controller.input == kMouthInput)
    return adjustments.mouth == 0 ? 0 : start + (end - start) * adjustments.mouth;
  // Controllers that share an input each go through their own range.
  const Range& first = model.controllerOf(controller.input)->range;
  const float share =
      std::fabs(first.end - first.start) < 1e-3F ? 1 : (end - start) / (first.end - first.start);
  return std::clamp(adjustments.controllers[controller.input] * share, -kFurthestBone,
                    kFurthestBone);
}

}  // namespace

// About x, then y, then z, all of them the parent's axes, which is glm's order too.
// In doubles, because C libraries differ in the last bit of a float's sine.
Joint jointFrom(const Channels& channels) {
  return {{channels[0], channels[1], channels[2]},
          glm::quat(glm::dquat(glm::dvec3(channels[3], channels[4], channels[5])))};
}

Joint StudioKeys::jointAt(const Model& model, const Place& place, uint32_t bone,
                          const Adjustments& adjustments) const {
  const Source& source = sources[place.sequence];
  const uint8_t* record =
      &groups[source.group]
           .bytes[source.offset + (place.blend * bones.size() + bone) * kRecordSize];
  const BoneChannels& own = bones[bone];
  Channels channels = own.rest;
  for (size_t k = 0; k < kChannels; ++k) {
    const int way = record[2 * k] | record[2 * k + 1] << 8;
    if (way != 0) {
      channels[k] += std::clamp(valueAt(record + way, place.frame) * own.scale[k], -kFurthestBone,
                                kFurthestBone);
    }
    if (own.controllers[k] >= 0) {
      const float amount = amountOf(model, model.controllers[own.controllers[k]], adjustments);
      channels[k] += k < 3 ? amount : glm::radians(amount);
    }
    // The game moves the whole model along these axes instead.
    if (k < 3 && bone == source.motionBone && (source.motionType >> k & 1)) channels[k] = 0;
  }
  return jointFrom(channels);
}

bool StudioKeys::supply(Model& model, uint32_t group, Bytes file) {
  RunChecker checker(file, group > 0);
  std::vector<size_t> ends(sources.size());
  size_t end = 0;
  bool isUsed = false;
  for (size_t i = 0; i < sources.size(); ++i) {
    if (sources[i].group != group) continue;
    const Sequence& sequence = model.sequences[i];
    const uint32_t records = sequence.blends.x * sequence.blends.y * bones.size();
    ends[i] =
        records == 0 ? 1 : checker.endOfSequence(sources[i].offset, records, sequence.clip.count);
    end = std::max(end, ends[i]);
    isUsed = true;
  }
  if (isUsed && end == 0) return false;
  for (size_t i = 0; i < sources.size(); ++i) {
    if (sources[i].group == group) model.sequences[i].clip.isMissing = ends[i] == 0;
  }
  // Meshes and textures come after the runs, and need not be kept twice.
  groups[group].bytes = SharedBytes(file.first(end));
  return true;
}

}  // namespace mdl::halflife
