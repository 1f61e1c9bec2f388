// Reads what a ".mdl" says of its animations and sequences. Their keys stay in the file.
#include "games/source/studio.h"

namespace mdl::source {
namespace {

constexpr Kind kAnimationRecords{"animations", 100, limits::kRecords};
constexpr Kind kBlockRecords{"animation blocks", 8, limits::kRecords};
constexpr Kind kSequenceRecords{"sequences", 212, limits::kClips};
constexpr Kind kParameterRecords{"pose parameters", 20, limits::kInputs};
constexpr Kind kGridCells{"blends", 2, 4 * limits::kRecords};
constexpr Kind kBoneWeights{"bone weights", 4, limits::kClips* limits::kBones};
constexpr Kind kLayerRecords{"layers", 24, limits::kRecords};
constexpr Kind kEventRecords{"events", 80, limits::kRecords};
constexpr int64_t kMovementSize = 44;

Animation readAnimation(const Record& record) {
  Animation animation{record.start, record.f32(8), record.u32(12)};
  animation.frames = std::max(record.i32(16), 1);
  animation.sectionFrames = record.i32(80) == 0 ? 0 : std::max(record.i32(84), 0);
  // The last movement holds the whole distance.
  if (const int64_t movements = record.i32(20); movements > 0)
    animation.movement = record.follow(24).vec3((movements - 1) * kMovementSize + 32);
  return animation;
}

int parameterOrNone(const Studio& studio, int32_t number) {
  return isIn(studio.parameters, number) ? number : kNone;
}

// `first` is the place of its first key in the sequence's list, if it has one.
Axis readAxis(const Record& record, const Studio& studio, int64_t axis, int64_t first) {
  const int32_t count = record.i32(68 + 4 * axis);
  Axis read{parameterOrNone(studio, record.i32(76 + 4 * axis)), std::vector<float>(count)};
  for (int i = 0; i < count; ++i) {
    const float along = static_cast<float>(i) / static_cast<float>(std::max(count - 1, 1));
    read.keys[i] = record.i32(160) != 0
                       ? record.follow(160).f32(4 * (first + i))
                       : glm::mix(record.f32(84 + 4 * axis), record.f32(92 + 4 * axis), along);
  }
  return read;
}

// A grid that cannot be right stays empty, which costs only this sequence.
void readGrid(const Record& record, const Studio& studio, StudioSequence& sequence) {
  const int64_t columns = record.i32(68);
  const int64_t rows = record.i32(72);
  if (columns < 1 || rows < 1) return;
  for (Reader cells = record.file->block(record.follow(60), columns * rows, kGridCells);
       cells.has(1);) {
    sequence.grid.push_back(cells.u16());
    if (isIn(studio.animations, sequence.grid.back())) continue;
    // The compiler leaves a static prop just one animation, whatever its sequences name.
    if (!(studio.flags & kStaticProp) || studio.animations.empty()) return sequence.grid.clear();
    sequence.grid.back() = 0;
  }
  if (!sequence.grid.empty())
    sequence.axes = {readAxis(record, studio, 0, 0), readAxis(record, studio, 1, columns)};
}

StudioSequence readSequence(const Record& record, const Studio& studio, int64_t count) {
  StudioSequence sequence{record.name(4), record.name(8), record.u32(12)};
  if (sequence.flags & kDeclared) return sequence;
  readGrid(record, studio, sequence);
  sequence.weights.assign(studio.bones.size(), 1);
  if (record.i32(156) != 0) {
    Reader weights = record.file->block(record.follow(156), std::ssize(studio.bones), kBoneWeights);
    for (float& weight : sequence.weights) {
      const float stored = weights.f32();
      weight = stored > 0 ? std::min(stored, 1.0F) : 0;
    }
  }
  for (const Record& layer : tableAt(record, 148, kLayerRecords)) {
    const uint16_t number = layer.at(0).u16();
    if (number >= count) continue;
    sequence.layers.push_back({number,
                               parameterOrNone(studio, layer.at(2).i16()),
                               layer.u32(4),
                               {layer.vec3(8), layer.f32(20)}});
  }
  if (sequence.flags & kTimedByParameter)
    sequence.timeParameter = parameterOrNone(studio, record.i32(180));
  return sequence;
}

}  // namespace

void readAnimations(const Record& header, Studio& studio) {
  for (const Record& record : tableAt(header, 300, kParameterRecords))
    studio.parameters.push_back(inputOf(record.name(0), record, 8));
  studio.aniPath = header.name(348);
  for (const Record& record : tableAt(header, 352, kBlockRecords))
    studio.blocks.push_back(record.i32(0));
  for (const Record& record : tableAt(header, 180, kAnimationRecords))
    studio.animations.push_back(readAnimation(record));
  const std::vector<Record> records = tableAt(header, 188, kSequenceRecords);
  for (const Record& record : records)
    studio.sequences.push_back(readSequence(record, studio, std::ssize(records)));
}

void readEvents(const Record& header, Studio& studio) {
  const std::vector<Record> records = tableAt(header, 188, kSequenceRecords);
  for (size_t i = 0; i < records.size(); ++i) {
    StudioSequence& sequence = studio.sequences[i];
    if (sequence.flags & kDeclared) continue;
    for (const Record& record : tableAt(records[i], 24, kEventRecords)) {
      sequence.events.emplace_back(
          std::clamp(record.f32(0), 0.0F, 1.0F),
          Event{
              .number = record.i32(4), .option = record.at(12).text(64), .name = record.name(76)});
    }
  }
}

}  // namespace mdl::source
