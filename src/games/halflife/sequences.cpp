#include "games/halflife/sequences.h"

#include <algorithm>

#include "animation/clip_names.h"
#include "games/halflife/studio_keys.h"

namespace mdl::halflife {
namespace {

constexpr uint64_t kSequenceSize = 176;
constexpr uint64_t kEventSize = 76;
constexpr int64_t kMostNumberedGroups = 100;  // their files are numbered with two digits

constexpr uint32_t kLoops = 1;
constexpr int32_t kIdle = 1;

// Counter-Strike's players have nine. Of any other number, the game mixes just the first two.
glm::uvec2 gridOf(int32_t blends) {
  if (blends == 9) return {3, 3};
  return {blends > 1 ? 2 : 1, blends == 4 ? 2 : 1};
}

std::array<Range, 2> readAims(Reader from) {
  std::array<Range, 2> aims;
  for (Range& aim : aims) aim.isAngle = (from.u32() & kRotationBits) != 0;
  for (Range& aim : aims) aim.start = from.f32();
  for (Range& aim : aims) aim.end = from.f32();
  for (Range& aim : aims) aim = isUsablePoint({aim.start, aim.end, 0}) ? aim : Range();
  return aims;
}

class SequenceReader {
 public:
  SequenceReader(const Reader& file, Model& model) : file_(file), model_(model) {}

  Failure read(Reader record) {
    Sequence sequence{{record.text(32), model_.poseCount()}};
    Clip& clip = sequence.clip;
    const float fps = record.f32();
    clip.loops = (record.u32() & kLoops) != 0;
    sequence.activity = record.i32();
    record.skip(4);  // its weight among those with the same activity
    const Table events = readTable(record);
    clip.count = std::max(record.i32(), 1);
    record.skip(8);
    StudioKeys::Source source{.motionType = record.u32(), .motionBone = record.u32()};
    if (const glm::vec3 movement = record.vec3(); isUsablePoint(movement))
      sequence.movement = movement;
    record.skip(32);  // its box has the hidden submodels in it, and is often out of date
    sequence.blends = gridOf(record.i32());
    source.offset = record.u32();
    sequence.aims = readAims(record.records(1, 28));
    source.group = record.u32();

    const bool hasRate = fps >= 0.01F && fps <= 1e4F;
    clip.fps = hasRate ? fps : 0;
    clip.timing = hasRate ? Timing::Span : Timing::Still;
    keysOf(model_).sources.push_back(source);
    readEvents(events, sequence);
    return add(std::move(sequence));
  }

  Failure add(Sequence sequence) {
    Clip& clip = sequence.clip;
    keys_ +=
        int64_t{clip.count} * sequence.blends.x * sequence.blends.y * std::ssize(model_.bones());
    if (Failure failure =
            checkCounts({{"frames", int64_t{clip.first} + clip.count, 0, limits::kPoses},
                         {"bone keys", keys_, 0, limits::kBoneKeys},
                         {"events", events_, 0, limits::kRecords}}))
      return failure;
    if (clip.name.empty())
      clip.name = "sequence" + decimal(static_cast<double>(model_.sequences.size()));
    clip.isMissing = true;
    model_.poses.resize(clip.first + clip.count,
                        {.name = {}, .seconds = clip.fps > 0 ? 1 / clip.fps : kDefaultPoseSeconds});
    for (uint32_t pose = clip.first; clip.contains(pose); ++pose) model_.frames.push_back({pose});
    model_.sequences.push_back(std::move(sequence));
    return {};
  }

 private:
  // They change no pose, so a table that is damaged costs only them.
  void readEvents(const Table& table, Sequence& sequence) {
    Result<Reader> records = recordsOf(file_, table, kEventSize, "events", limits::kRecords);
    for (; records && records->has(kEventSize); ++events_) {
      Event& event = sequence.events.emplace_back();
      event.frame = std::clamp(records->i32(), 0, static_cast<int32_t>(sequence.clip.count - 1));
      event.number = records->i32();
      records->skip(4);
      event.option = records->text(64);
    }
  }

  const Reader& file_;
  Model& model_;
  int64_t keys_ = 0;
  int64_t events_ = 0;
};

}  // namespace

Failure readSequences(const Reader& file, const Header& header, Model& model) {
  Result<Reader> groups =
      recordsOf(file, header.groups, kGroupSize, "sequence groups", kMostNumberedGroups);
  if (!groups) return groups.error();
  StudioKeys& keys = keysOf(model);
  do {
    keys.groups.push_back({groups->records(1, kGroupSize).at(32).text(64)});
  } while (groups->has(kGroupSize));

  Result<Reader> records =
      recordsOf(file, header.sequences, kSequenceSize, "sequences", limits::kClips);
  if (!records) return records.error();
  SequenceReader reader(file, model);
  // With none, the bones stay at rest.
  if (records->size() == 0) return reader.add({{"rest"}});
  while (records->has(kSequenceSize)) {
    if (Failure failure = reader.read(records->records(1, kSequenceSize))) return failure;
    // One in a group that does not exist has keys nowhere.
    if (keys.sources.back().group >= keys.groups.size())
      keys.sources.back() = {.offset = UINT32_MAX};
  }
  return {};
}

ClipList clipsOf(const Model& model) {
  ClipList list{{}, &kFromFile, 0};
  int best = 0;
  for (const Sequence& sequence : model.sequences) {
    const Clip& clip = sequence.clip;
    const int rank = clip.isMissing               ? 0
                     : sequence.activity == kIdle ? 5
                     : contains(lowerCase(clip.name), "idle")
                         ? 4
                         : 1 + static_cast<int>(calmOf(clip.name));
    if (rank > best) list.opening = list.clips.size();
    best = std::max(best, rank);
    list.clips.push_back(clip);
  }
  makeNamesUnique(list.clips);
  return list;
}

}  // namespace mdl::halflife
