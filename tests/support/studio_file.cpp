#include "support/studio_file.h"

#include <algorithm>
#include <numbers>

namespace mdl::test::studio {
namespace {

constexpr int kHeaderSize = 244;
constexpr int kSequenceHeaderSize = 76;

// A file whose parts are appended after a header, each giving its offset.
class Layout {
 public:
  explicit Layout(int headerSize) { file_.zeros(headerSize); }

  int add(const File& part) {
    const int offset = file_.size();
    file_.bytes(part);
    return offset;
  }

  File withHeader(const File& header) const {
    File file = file_;
    std::copy(header.begin(), header.end(), file.begin());
    return patched(file, 72, file_.size());
  }

 private:
  Writer file_;
};

File animationOf(const Sequence& sequence, size_t bones) {
  File file(12 * bones * sequence.blends + sequence.gap);
  for (const Track& track : sequence.tracks) {
    const size_t record = 12 * (track.blend * bones + track.bone);
    file = patched(file, record + 2 * track.channel, static_cast<uint16_t>(file.size() - record));
    file.insert(file.end(), track.runs.begin(), track.runs.end());
  }
  return file;
}

File bonesOf(const Studio& studio) {
  constexpr double kDegree = std::numbers::pi / 180;
  Writer all;
  for (const auto& [name, parent, at, controllers] : studio.bones) {
    all.text(name, 32).i32({parent, 0});
    for (const int controller : controllers) all.i32({controller});
    all.f32({at.x, at.y, at.z, 0, 0, 0, 1, 1, 1, kDegree, kDegree, kDegree});
  }
  for (const Bone& bone : studio.isWeighted ? studio.bones : std::vector<Bone>()) {
    const glm::vec3 at = bone.position;
    all.f32({1, 0, 0, -at.x, 0, 1, 0, -at.y, 0, 0, 1, -at.z}).zeros(80);
  }
  return all;
}

File sequencesOf(const Studio& studio, Layout& layout) {
  Writer all;
  std::vector<int> groupSizes(100, kSequenceHeaderSize);
  for (const Sequence& each : studio.sequences) {
    const File animation = animationOf(each, studio.bones.size());
    const int offset = each.group == 0 ? layout.add(animation) : groupSizes[each.group];
    groupSizes[each.group] += static_cast<int>(animation.size());
    Writer events;
    for (const auto& [frame, number, option] : each.events)
      events.i32({frame, number, 0}).text(option, 64);
    all.text(each.name, 32).f32({each.fps});
    all.i32({each.loops ? 1 : 0, each.activity, 1, std::ssize(each.events), layout.add(events),
             each.frames, 0, 0, each.motionType, 0});
    all.f32({each.movement}).zeros(40).i32({each.blends, offset, 8, 0}).f32({-45, 0, 45, 0});
    all.i32({0, each.group}).zeros(16);
  }
  return all;
}

File submodelOf(const Submodel& submodel, bool isWeighted, Layout& layout) {
  const int count = static_cast<int>(submodel.vertices.size());
  if (count == 0) return Writer().text("blank", 112);
  Writer bones;
  Writer positions;
  Writer normals;
  Writer weights;
  Writer commands;
  commands.u16({submodel.isFan ? -count : count});
  for (int i = 0; i < count; ++i) {
    const auto& [at, bone, shares] = submodel.vertices[i];
    bones.u8({bone});
    positions.f32({at.x, at.y, at.z});
    normals.f32({submodel.normal.x, submodel.normal.y, submodel.normal.z});
    for (const int share : shares) weights.u8({share});
    const auto [s, t] = submodel.coordinates.empty() ? std::array{i, 1} : submodel.coordinates[i];
    commands.u16({i, i, s, t});
  }
  const int mesh =
      layout.add(Writer().i32({count - 2, layout.add(commands.u16({0})), submodel.slot, count, 0}));
  const int bonesAt = layout.add(bones.zeros(3 - (count + 3) % 4));
  const int weightsAt = isWeighted ? layout.add(weights) : 0;
  return Writer()
      .text(submodel.name, 72)
      .i32({1, mesh, count, bonesAt, layout.add(positions), count, bonesAt, layout.add(normals),
            weightsAt, weightsAt});
}

File bodyPartsOf(const Studio& studio, Layout& layout) {
  Writer all;
  int64_t base = 1;
  for (const std::vector<Submodel>& part : studio.bodyGroups) {
    Writer submodels;
    for (const Submodel& each : part) submodels.bytes(submodelOf(each, studio.isWeighted, layout));
    all.text("part", 64).i32({std::ssize(part), base, layout.add(submodels)});
    base *= std::ssize(part);
  }
  return all;
}

// The header's fields from offset 180 to 203. The pixels come last, as they do in real files.
File addTextures(const Studio& studio, Layout& layout) {
  Writer table;
  for (const std::vector<int>& family : studio.families) {
    for (const int texture : family) table.u16({texture});
  }
  const int tableAt = layout.add(table);
  const int recordsAt = layout.add({});
  Writer records;
  Writer pixels;
  for (const auto& [name, flags, width, height, indices] : studio.textures) {
    records.text(name, 64).i32(
        {flags, width, height, recordsAt + 80 * std::ssize(studio.textures) + pixels.size()});
    File image(static_cast<size_t>(width) * height);
    for (size_t i = 0; i < image.size(); ++i) image[i] = indices[i % indices.size()];
    pixels.bytes(image).u8({255, 255, 255, 255, 0, 0, 0, 255, 0, 0, 0, 255});
    for (int i = 4; i < 256; ++i) pixels.u8({200, 100, 50});
  }
  layout.add(records.bytes(pixels));
  const int64_t slots = studio.families.empty() ? 0 : std::ssize(studio.families[0]);
  const int64_t imagesAt = recordsAt + 80 * std::ssize(studio.textures);
  return Writer().i32({std::ssize(studio.textures), recordsAt, imagesAt, slots,
                       std::ssize(studio.families), tableAt});
}

}  // namespace

File runOf(const std::vector<int>& values) {
  const int count = static_cast<int>(values.size());
  Writer run;
  run.u8({count, count});
  for (const int value : values) run.u16({value});
  return run;
}

File Studio::bytes() const {
  Layout layout(kHeaderSize);
  const int64_t lastBone = std::ssize(bones) - 1;
  Writer controllerRecords;
  for (const auto& [type, start, end, input] : controllers)
    controllerRecords.i32({0, type}).f32({start, end}).i32({0, input});
  Writer boxes;
  for (int i = 0; i < hitboxes; ++i) boxes.i32({lastBone, i}).f32({0, 0, 0, 1, 1, 1});
  Writer points;
  for (int i = 0; i < attachments; ++i) points.zeros(36).i32({lastBone}).f32({1, 2, 3}).zeros(36);
  int groups = 1;
  for (const Sequence& sequence : sequences) groups = std::max(groups, sequence.group + 1);
  Writer groupRecords;
  for (int i = 0; i < groups; ++i)
    groupRecords.zeros(32).text("models\\stored0" + std::to_string(i) + ".mdl", 72);

  Writer header;
  header.text("IDST").i32({10}).text("a.mdl", 128).i32({isWeighted ? 0xC0000000 : 0});
  header.i32({std::ssize(bones), layout.add(bonesOf(*this)), std::ssize(controllers),
              layout.add(controllerRecords), hitboxes, layout.add(boxes)});
  header.i32({std::ssize(sequences), layout.add(sequencesOf(*this, layout)), groups,
              layout.add(groupRecords)});
  const File rest = Writer().i32({std::ssize(bodyGroups), layout.add(bodyPartsOf(*this, layout)),
                                  attachments, layout.add(points)});
  header.bytes(hasTextureFile ? File(24) : addTextures(*this, layout));
  return layout.withHeader(header.bytes(rest));
}

File Studio::textureFile() const {
  Layout layout(kHeaderSize);
  const File textures = addTextures(*this, layout);
  return layout.withHeader(Writer().text("IDST").i32({10}).zeros(172).bytes(textures));
}

File Studio::sequenceFile(int group) const {
  Layout layout(kSequenceHeaderSize);
  for (const Sequence& sequence : sequences) {
    if (sequence.group == group) layout.add(animationOf(sequence, bones.size()));
  }
  return layout.withHeader(
      Writer().text("IDSQ").i32({10}).text("stored0" + std::to_string(group) + ".mdl"));
}

}  // namespace mdl::test::studio
