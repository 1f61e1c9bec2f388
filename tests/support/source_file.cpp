#include "support/source_file.h"

#include <glm/gtc/packing.hpp>
#include <numbers>

namespace mdl::test::source {
namespace {

constexpr int kAniStart = 416;
constexpr glm::vec3 kCorners[] = {{0, 0, 0}, {0, 0, 10}, {0, 10, 0}, {0, 10, 10}};

// A record in a file that grows at its end.
struct At {
  File* file;
  int start;

  const At& put(int field, const File& bytes) const {
    std::copy(bytes.begin(), bytes.end(), file->begin() + start + field);
    return *this;
  }
  const At& i32(int field, std::initializer_list<int64_t> values) const {
    return put(field, Writer().i32(values));
  }
  const At& f32(int field, std::initializer_list<double> values) const {
    return put(field, Writer().f32(values));
  }

  // Appends bytes, and points a field at them.
  At point(int field, const File& bytes) const {
    const At added{file, static_cast<int>(file->size())};
    file->insert(file->end(), bytes.begin(), bytes.end());
    i32(field, {added.start - start});
    return added;
  }
  const At& name(int field, const std::string& text) const {
    if (!text.empty()) point(field, Writer().text(text).zeros(4 - text.size() % 4));
    return *this;
  }

  // Writes a count at `field` and an offset at `offsetField`, and has `write` fill in each record.
  template <typename Items, typename Write>
  void table(int field, int size, const Items& items, Write write, int offsetField = 0) const {
    i32(field, {std::ssize(items)});
    At record = point(offsetField != 0 ? offsetField : field + 4, File(size * items.size()));
    for (const auto& item : items) {
      write(record, item);
      record.start += size;
    }
  }
};

// Three offsets and their runs. Each value is a run of its own, but for the last, which is
// repeated.
File runsOf(const std::vector<glm::ivec3>& values, int first, int count, int room) {
  Writer offsets;
  Writer runs;
  for (int k = 0; k < 3; ++k) {
    offsets.u16({room + runs.size()});
    for (int frame = first; frame < first + count; ++frame) {
      const bool isLast = frame + 1 >= std::ssize(values);
      runs.u8({1, isLast ? 255 : 1}).u16({values[std::min<size_t>(frame, values.size() - 1)][k]});
      if (isLast) break;
    }
  }
  return offsets.bytes(runs);
}

File keysOf(const Animation& animation, int first, int count) {
  if (!animation.keys.empty()) return animation.keys;
  Writer all;
  const std::vector<glm::ivec3> still{{0, 0, 0}};
  for (const Track& track : animation.tracks) {
    const File angles = runsOf(track.angles.empty() ? still : track.angles, first, count, 12);
    const File positions = runsOf(track.positions.empty() ? still : track.positions, first, count,
                                  static_cast<int>(angles.size()));
    const int size = 4 + static_cast<int>(angles.size() + positions.size());
    all.u8({track.bone, 0x0C | ((animation.flags & 0x4) ? 0x10 : 0)})
        .u16({&track == &animation.tracks.back() ? 0 : size});
    all.bytes({angles.begin(), angles.begin() + 6})
        .bytes({positions.begin(), positions.begin() + 6});
    all.bytes({angles.begin() + 6, angles.end()}).bytes({positions.begin() + 6, positions.end()});
  }
  return animation.tracks.empty() ? Writer().u8({255, 0, 0, 0}) : all;
}

void writeAnimation(const At& record, const Animation& animation, File& ani) {
  record.f32(8, {10}).i32(12, {animation.flags, animation.frames});
  if (animation.travel != 0) record.i32(20, {1}).point(24, File(44)).f32(32, {animation.travel});
  const auto place = [&](const At& entry, int field, int first, int count) {
    const File keys = keysOf(animation, first, count);
    File& into = animation.isInAni ? ani : *record.file;
    entry.i32(field, {animation.isInAni ? 1 : 0,
                      std::ssize(into) - (animation.isInAni ? kAniStart : record.start)});
    into.insert(into.end(), keys.begin(), keys.end());
  };
  const int each = animation.sectionFrames;
  if (each == 0) return place(record, 52, 0, animation.frames);
  const int count = animation.frames / each + 2;
  const At sections = record.i32(84, {each}).point(80, File(size_t{8} * count));
  for (int i = 0; i + 1 < count; ++i) place(sections, 8 * i, i * each, each + 1);
  place(sections, 8 * (count - 1), animation.frames - 1, 1);
}

void writeSequence(const At& record, const Sequence& sequence, size_t bones) {
  record.name(4, sequence.name).name(8, sequence.activity).i32(12, {sequence.flags});
  record.table(24, 80, sequence.events, [](const At& at, const Event& event) {
    at.f32(0, {event.time}).put(12, textFile(event.option)).name(76, event.name);
  });
  record.table(56, 2, sequence.grid,
               [](const At& at, int cell) { at.put(0, Writer().u16({cell})); });
  record.i32(68, {std::ssize(sequence.grid) / sequence.rows, sequence.rows, sequence.parameters[0],
                  sequence.parameters[1]});
  record.f32(84, {-1, -1, 1, 1}).i32(180, {sequence.timeParameter});
  record.table(148, 24, sequence.layers, [](const At& at, const Layer& layer) {
    at.put(0, Writer().u16({layer.sequence, layer.parameter}).i32({layer.flags}));
    at.f32(8, {layer.times[0], layer.times[1], layer.times[2], layer.times[3]});
  });
  Writer weights;
  for (size_t i = 0; i < bones; ++i)
    weights.f32({i < sequence.weights.size() ? sequence.weights[i] : 1});
  record.point(156, weights);
  Writer keys;
  for (const float key : sequence.keys) keys.f32({key});
  if (keys.size() > 0) record.point(160, keys);
}

void writeFlex(const At& record, const Flex& flex) {
  record.i32(0, {flex.target}).f32(4, {flex.ramp[0], flex.ramp[1], flex.ramp[2], flex.ramp[3]});
  record.i32(20, {1}).i32(28, {flex.secondTarget});
  record.point(24,
               Writer().u16({0}).u8({0, flex.side}).u16({glm::packHalf1x16(flex.by)}).zeros(10));
}

// It looks along +X from the middle of the square, which its iris just covers.
void writeEyeball(const At& record, bool hasLids) {
  record.f32(8, {-1, 5, 5, 0, 2, 0, 0, 1, -1, 0, 0}).f32(60, {0.1});
  if (hasLids) record.i32(68, {0, 1, 2}).f32(92, {-1, 0, 1}).i32(116, {3});
}

void writeBodies(const At& header, const SourceFile& model) {
  int base = 1;
  int vertices = 0;
  const auto writeSubmodel = [&](const At& record, const Submodel& meshes) {
    record.put(0, textFile(meshes.empty() ? "" : "shape.smd"))
        .i32(80, {4 * std::ssize(meshes), int64_t{48} * vertices});
    int first = 0;
    record.table(72, 116, meshes, [&](const At& at, const Mesh& mesh) {
      at.i32(0, {mesh.slot, 0, 4, std::exchange(first, first + 4)}).i32(24, {mesh.isEye ? 1 : 0});
      at.table(16, 60, mesh.flexes, writeFlex);
      if (mesh.isEye) writeEyeball(record.i32(100, {1}).point(104, File(172)), model.hasLids);
    });
    vertices += first;
  };
  header.table(232, 16, model.parts, [&](const At& record, const std::vector<Submodel>& part) {
    record.name(0, "part").i32(8, {std::exchange(base, base * static_cast<int>(part.size()))});
    record.table(4, 148, part, writeSubmodel, 12);
  });
}

void writeFlexTables(const At& header, const SourceFile& model) {
  header.table(260, 4, model.targets,
               [](const At& at, const std::string& name) { at.name(0, name); });
  header.table(268, 20, model.controllers, [](const At& at, const Slider& each) {
    at.name(4, each.name).f32(12, {each.least, each.most});
  });
  header.table(276, 12, model.rules, [](const At& record, const Rule& rule) {
    record.i32(0, {rule.target}).table(4, 8, rule.steps, [](const At& at, const Step& step) {
      step.operation == 1 ? at.i32(0, {1}).f32(4, {step.operand})
                          : at.i32(0, {step.operation, std::lround(step.operand)});
    });
  });
}

void writeBones(const At& header, const SourceFile& model) {
  std::vector<glm::vec3> places;
  header.table(156, 216, model.bones, [&](const At& record, const Bone& bone) {
    constexpr double kDegree = std::numbers::pi / 180;
    const glm::vec3 p =
        places.emplace_back(bone.position + (bone.parent < 0 ? glm::vec3(0) : places[bone.parent]));
    record.name(0, bone.name).i32(4, {bone.parent});
    record.f32(32, {bone.position.x, bone.position.y, bone.position.z, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1,
                    kDegree, kDegree, kDegree});
    record.f32(96, {1, 0, 0, -p.x, 0, 1, 0, -p.y, 0, 0, 1, -p.z});
  });
  header.table(240, 92, model.attachments, [](const At& at, const std::string& name) {
    at.name(0, name).f32(12, {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 3});
  });
  if (model.attachments.empty()) return;
  header.i32(172, {1})
      .point(176, File(12))
      .i32(4, {1})
      .point(8, File(68))
      .i32(4, {1})
      .f32(8, {-1, -2, -3, 1, 2, 3});
}

File mdlAndAni(const SourceFile& model, File& ani) {
  File file(408);
  const At header{&file, 0};
  header.put(0, Writer().text("IDST").i32({model.version, model.checksum}).text("a.mdl"))
      .i32(152, {model.flags});
  writeBones(header, model);
  ani = Writer().text("IDAG").i32({model.version}).zeros(kAniStart - 8);
  header.table(180, 100, model.animations,
               [&](const At& at, const Animation& each) { writeAnimation(at, each, ani); });
  ani = patched(ani, 76, static_cast<int32_t>(ani.size()));
  if (ani.size() > kAniStart)
    header.name(348, "models/a.ani")
        .i32(352, {2})
        .point(356, Writer().i32({0, 0, kAniStart, std::ssize(ani)}));
  header.table(188, 212, model.sequences, [&](const At& at, const Sequence& each) {
    writeSequence(at, each, model.bones.size());
  });
  header.table(300, 20, model.parameters, [](const At& at, const Slider& each) {
    at.name(0, each.name).f32(8, {each.least, each.most});
  });
  header.table(336, 8, model.includes,
               [](const At& at, const std::string& path) { at.name(4, path); });
  header.table(204, 64, model.materials,
               [](const At& at, const std::string& name) { at.name(0, name); });
  header.table(212, 4, model.folders,
               [&](const At& at, const std::string& folder) { header.name(at.start, folder); });
  Writer skins;
  for (const std::vector<int>& family : model.families) {
    for (const int material : family) skins.u16({material});
  }
  header.i32(220, {std::ssize(model.families[0]), std::ssize(model.families)})
      .point(228, skins.zeros(skins.size() % 4));
  writeBodies(header, model);
  writeFlexTables(header, model);
  header.i32(76, {std::ssize(file)});
  return file;
}

std::vector<Mesh> meshesOf(const SourceFile& model) {
  std::vector<Mesh> all;
  for (const std::vector<Submodel>& part : model.parts) {
    for (const Submodel& submodel : part) all.insert(all.end(), submodel.begin(), submodel.end());
  }
  return all;
}

// A group has only the vertices that it uses, so its indices differ from the mesh's numbers.
void writeGroup(const At& record, const std::vector<int>& corners, int stripSize, int flags) {
  record.table(0, 9, corners, [](const At& at, int vertex) { at.put(4, Writer().u16({vertex})); });
  int next = 0;
  record.table(8, 2, corners,
               [&](const At& at, int /*vertex*/) { at.put(0, Writer().u16({next++})); });
  record.i32(16, {1})
      .point(20, File(stripSize))
      .i32(0, {std::ssize(corners)})
      .put(18, Writer().u8({flags}));
}

}  // namespace

File SourceFile::mdl() const {
  File unused;
  return mdlAndAni(*this, unused);
}

File SourceFile::ani() const {
  File made;
  mdlAndAni(*this, made);
  return made;
}

File SourceFile::vvd() const {
  std::vector<File> vertices;
  for (const Mesh& mesh : meshesOf(*this)) {
    std::vector<std::pair<int, float>> weights = mesh.weights;
    weights.resize(3, {200, 0.5F});  // What is not used may be anything.
    for (const glm::vec3& corner : kCorners) {
      const glm::vec3 p = corner + mesh.at;
      vertices.push_back(Writer()
                             .f32({weights[0].second, weights[1].second, weights[2].second})
                             .u8({weights[0].first, weights[1].first, weights[2].first,
                                  static_cast<int>(mesh.weights.size())})
                             .f32({p.x, p.y, p.z, 1, 0, 0, corner.y / 10, 1 - corner.z / 10}));
    }
  }
  const int64_t count = std::ssize(vertices);
  // With fixups, the first vertex is stored last.
  if (hasFixups) std::rotate(vertices.begin(), vertices.begin() + 1, vertices.end());
  Writer file;
  file.text("IDSV")
      .i32({4, checksum, lods, count})
      .zeros(28)
      .i32({hasFixups ? 2 : 0, 64, 88, 88 + 48 * count});
  file.i32({1, count - 1, 1, 0, 0, count - 1});
  for (const File& vertex : vertices) file.bytes(vertex);
  for (int i = 0; i < count; ++i) file.f32({0, 1, 0, -1});
  return file;
}

File SourceFile::vtx() const {
  const int extra = hasLongRecords.value_or(version == 49) ? 8 : 0;
  using Groups = std::vector<std::vector<int>>;
  const Groups whole = stripFlags == 1 ? Groups{{0, 1, 2}, {2, 1, 3}}
                       : extra > 0     ? Groups{{0, 1, 3, 2}}
                                       : Groups{{0, 1, 2, 3}};
  File file(36);
  const At header{&file, 0};
  header.i32(0, {7, 24}).i32(16, {checksum, lods});
  header.table(28, 8, parts, [&](const At& part, const std::vector<Submodel>& submodels) {
    part.table(0, 8, submodels, [&](const At& submodel, const Submodel& meshes) {
      int level = 0;
      submodel.table(0, 12, File(lods), [&](const At& lod, int /*unused*/) {
        const Groups groups = level++ == 0 ? whole : Groups{whole[0]};
        lod.table(0, 9, meshes, [&](const At& mesh, const Mesh& stored) {
          mesh.table(0, 25 + extra, stored.isEmpty ? Groups() : groups,
                     [&](const At& at, const std::vector<int>& corners) {
                       writeGroup(at, corners, 27 + extra, stripFlags);
                     });
        });
      });
    });
  });
  return file;
}

NamedFiles SourceFile::files(const std::string& stem) const {
  NamedFiles all{{stem + ".mdl", mdl()}};
  if (!parts.empty()) all = all + NamedFiles{{stem + ".vvd", vvd()}, {stem + ".dx90.vtx", vtx()}};
  if (ani().size() > kAniStart) all.emplace_back(stem + ".ani", ani());
  return all;
}

File VtfFile::bytes() const {
  Writer file;
  const bool hasResources = minorVersion >= 3;
  file.text("VTF", 4)
      .i32({7, minorVersion, hasResources ? 96 : 80})
      .u16({side, side})
      .i32({flags})
      .u16({frames})
      .zeros(26);
  file.i32({format}).u8({mipmaps}).i32({13}).u8({4, 4}).u16({1}).zeros(3).i32({2}).zeros(8);
  if (hasResources) file.i32({0x01, 96, 0x30, 104});
  file.zeros(8);  // the thumbnail
  const bool isBlocks = (format >= 13 && format <= 15) || format == 20;
  for (int level = mipmaps - 1; level >= 0; --level) {
    const int across = std::max(side >> level >> (isBlocks ? 2 : 0), 1);
    for (int picture = 0; picture < frames * faces; ++picture) {
      File own = texel;
      own[0] += picture + 10 * level;
      for (int i = 0; i < across * across; ++i) file.bytes(own);
    }
  }
  return file;
}

NamedFiles paintFiles(const std::string& keys, const VtfFile& base, const std::string& shader) {
  return {{"materials/models/things/paint.vmt",
           textFile(shader + " {\n$basetexture Models\\Things/Base\n" + keys + "\n}")},
          {"materials/models/things/base.vtf", base.bytes()}};
}

}  // namespace mdl::test::source
