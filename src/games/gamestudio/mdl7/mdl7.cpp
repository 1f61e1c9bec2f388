#include "games/gamestudio/mdl7/mdl7.h"

#include <algorithm>

#include "games/gamestudio/mdl7/rig.h"
#include "games/gamestudio/mdl7/skins.h"
#include "meshes/mesh_builder.h"

// Header, bones, groups and deformers follow each other. The header gives each record's size, and
// later fields of a record are present only if it is long enough.
namespace mdl::gamestudio {
namespace {

using namespace mdl7;

constexpr uint64_t kNameSize = 16;
constexpr uint64_t kBoneNameSize = 20;
constexpr uint32_t kVertexWithFloatNormal = 26;
constexpr uint32_t kTriangleWithSkin = 16;
constexpr int64_t kMostGroups = 65535;

struct Header {
  uint32_t bones = 0;
  uint32_t groups = 0;
  uint64_t statedBytes = 0;
  uint32_t boneSize = 0, skinSize = 0, colourSize = 0, materialSize = 0, coordinateSize = 0;
  uint32_t triangleSize = 0, vertexSize = 0, frameVertexSize = 0, transformSize = 0, frameSize = 0;
};

// Triangles are read last, because they may use the skins of any group.
struct Group {
  uint32_t firstVertex = 0;
  uint32_t vertices = 0;
  uint32_t deformers = 0;
  Reader coordinates{{}};
  Reader triangles{{}};
};

Result<Header> readHeader(Reader& file) {
  Header h;
  file.skip(8);  // magic, and a version that is always 0
  h.bones = file.u32();
  h.groups = file.u32();
  for (int block = 0; block < 3; ++block) h.statedBytes += file.u32();  // model, entity, editor
  for (uint32_t* size :
       {&h.boneSize, &h.skinSize, &h.colourSize, &h.materialSize, &h.coordinateSize,
        &h.triangleSize, &h.vertexSize, &h.frameVertexSize, &h.transformSize, &h.frameSize}) {
    *size = file.u16();
  }
  if (file.failed()) return endsIn("its header", file);
  if (Failure failure = checkCounts({{"bones", h.bones, 0, kNone},
                                     {"groups", h.groups, 0, kMostGroups},
                                     {"bytes for a bone", h.boneSize, h.bones > 0 ? 2 : 0, kNone},
                                     {"bytes for a skin header", h.skinSize, 12, kNone},
                                     {"bytes for a triangle", h.triangleSize, 6, kNone},
                                     {"bytes for a vertex", h.vertexSize, 12, kNone}})) {
    return *failure;
  }
  return h;
}

Vertex readVertex(Reader record) {
  Vertex vertex;
  vertex.position = record.vec3();
  vertex.link = record.u16();
  vertex.normal =
      record.size() >= kVertexWithFloatNormal ? record.vec3() : decodeNormal(record.u8());
  return vertex;
}

Transform readTransform(Reader record) {
  Transform transform{};
  for (int column = 0; column < 4; ++column) {
    transform.matrix[column] = {record.vec3(), column == 3 ? 1 : 0};
    record.skip(sizeof(float));
  }
  transform.bone = record.u16();
  return transform;
}

class Loader {
 public:
  Loader(Reader& file, const Header& header)
      : file_(file),
        header_(header),
        skins_(model_, budget_, header.skinSize, header.materialSize) {}

  Result<Model> load();

 private:
  Failure readGroup(uint32_t number);
  Failure readFrame(const Group& group, RigFrame& frame);
  void readDeformer();
  void buildMeshes();

  Reader& file_;
  const Header& header_;
  Model model_;
  MemoryBudget budget_;
  SkinReader skins_;
  Rig rig_;
  std::vector<Group> groups_;
};

Result<Model> Loader::load() {
  for (uint32_t i = 0; i < header_.bones; ++i) {
    Reader bone = file_.records(1, header_.boneSize);
    rig_.parents.push_back(bone.u16());
    rig_.offsets.push_back(bone.at(4).vec3());
  }
  if (file_.failed()) return endsIn("its bones", file_);
  for (uint32_t i = 0; i < header_.groups; ++i) {
    if (Failure failure = readGroup(i)) return *failure;
  }
  const bool framesAreWhole = !file_.failed();
  for (const Group& group : groups_) {
    for (uint32_t i = 0; i < group.deformers; ++i) readDeformer();
  }
  if (framesAreWhole && file_.failed()) {
    rig_.weights.clear();
    model_.warnings.push_back(
        {errors::kTruncated,
         "The file ends in its vertex weights, so each vertex follows one bone."});
  }

  FileDetails& details = model_.details;
  details.format = "gamestudio-mdl7";
  details.title = "3D GameStudio MDL7";
  details.bones = header_.bones;
  details.otherFields = {{"Groups", static_cast<double>(header_.groups)},
                         {"Bytes a vertex", static_cast<double>(header_.vertexSize)},
                         {"Bytes a triangle", static_cast<double>(header_.triangleSize)},
                         {"Stated bytes", static_cast<double>(header_.statedBytes)}};
  details.trailingBytes =
      file_.size() - std::clamp<uint64_t>(header_.statedBytes, file_.position(), file_.size());
  if (file_.failed()) details.trailingBytes = 0;
  if (Failure failure = bakePoses(rig_, model_, budget_)) return *failure;
  buildMeshes();
  return std::move(model_);
}

Failure Loader::readGroup(uint32_t number) {
  const std::string part = nth("group", number, header_.groups);
  Group group{.firstVertex = static_cast<uint32_t>(rig_.vertices.size())};
  file_.skip(1);  // kind
  group.deformers = file_.u8();
  file_.skip(6 + kNameSize);  // includes a length that is often wrong
  const uint32_t skins = file_.u32();
  const uint32_t coordinates = file_.u32();
  const uint32_t triangles = file_.u32();
  group.vertices = file_.u32();
  const uint32_t frames = file_.u32();
  if (file_.failed()) return endsIn(part, file_);
  if (Failure failure = checkCounts(
          {{"triangles", int64_t{model_.details.triangles} + triangles, 0, limits::kTriangles},
           {"vertices", int64_t{group.firstVertex} + group.vertices, 0, limits::kVertices},
           {"frames", frames, 0, limits::kPoses}})) {
    return failure;
  }
  model_.details.triangles += triangles;
  model_.details.coordinates = model_.details.coordinates.value_or(0) + coordinates;

  for (uint32_t i = 0; i < skins; ++i) {
    if (Failure failure = skins_.read(file_)) return failure;
  }
  group.coordinates = file_.records(coordinates, header_.coordinateSize);
  group.triangles = file_.records(triangles, header_.triangleSize);
  if (!file_.has(uint64_t{group.vertices} * header_.vertexSize)) return endsIn(part, file_);
  for (uint32_t i = 0; i < group.vertices; ++i)
    rig_.vertices.push_back(readVertex(file_.records(1, header_.vertexSize)));
  groups_.push_back(group);

  for (uint32_t i = 0; i < frames; ++i) {
    if (i == rig_.frames.size()) rig_.frames.emplace_back();
    if (Failure failure = readFrame(group, rig_.frames[i])) return failure;
    if (!file_.failed()) continue;
    // Poses before the cut are whole only if no other group was still to come.
    const Diagnostic cut = endsIn(join({nth("frame", i, frames), " in ", part}), file_);
    if (i == 0 || number + 1 < header_.groups) return cut;
    rig_.frames.resize(i);
    model_.warnings.push_back(cutWarning(cut, i));
    break;
  }
  return {};
}

// Each group has its own part of every frame.
Failure Loader::readFrame(const Group& group, RigFrame& frame) {
  Reader head = file_.records(1, header_.frameSize);
  const std::string name = head.text(kNameSize);
  const uint32_t vertices = head.u32();
  const uint32_t transforms = head.u32();
  if (Failure failure = checkCounts(
          {{"bytes for a frame header", header_.frameSize, 24, kNone},
           {"bytes for a frame vertex", header_.frameVertexSize, vertices > 0 ? 14 : 0, kNone},
           {"bytes for a transform", header_.transformSize, transforms > 0 ? 66 : 0, kNone}})) {
    return failure;
  }
  if (frame.name.empty()) frame.name = name;
  for (uint32_t i = 0; i < vertices && !file_.failed(); ++i) {
    Vertex vertex = readVertex(file_.records(1, header_.frameVertexSize));
    if (vertex.link >= group.vertices) continue;
    vertex.link += group.firstVertex;
    frame.replacements.push_back(vertex);
  }
  for (uint32_t i = 0; i < transforms && !file_.failed(); ++i) {
    frame.transforms.push_back(readTransform(file_.records(1, header_.transformSize)));
  }
  return {};
}

void Loader::readDeformer() {
  file_.skip(4);  // version, kind and padding
  const uint32_t groupNumber = file_.u32();
  const uint32_t bones = file_.u32();
  file_.skip(4);  // length
  const Group group = groupNumber < groups_.size() ? groups_[groupNumber] : Group{};
  for (uint32_t i = 0; i < bones && !file_.failed(); ++i) {
    const uint32_t bone = file_.u32();
    file_.skip(kBoneNameSize);
    for (Reader weights = file_.records(file_.u32(), 8); weights.remaining() > 0;) {
      const uint32_t vertex = weights.u32();
      const float amount = weights.f32();
      if (vertex < group.vertices)
        rig_.weights.push_back({group.firstVertex + vertex, bone, amount});
    }
  }
}

// One mesh for each skin in use, across all groups.
void Loader::buildMeshes() {
  std::vector<MeshBuilder> builders(std::max<size_t>(model_.skins.size(), 1));
  for (Group& group : groups_) {
    while (group.triangles.remaining() > 0) {
      Reader triangle = group.triangles.records(1, header_.triangleSize);
      std::array<Corner, 3> corners;
      bool exists = true;
      for (Corner& corner : corners) {
        corner.vertex = group.firstVertex + triangle.u16();
        exists = exists && corner.vertex < group.firstVertex + group.vertices;
      }
      for (Corner& corner : corners) {
        Reader coordinate = group.coordinates.at(uint64_t{triangle.u16()} * header_.coordinateSize);
        corner.uv = {coordinate.f32(), coordinate.f32()};
      }
      const int skin =
          skins_.resolve(header_.triangleSize >= kTriangleWithSkin ? triangle.i32() : 0);
      if (exists) builders[skin].addTriangle(corners);
    }
  }
  for (int skin = 0; skin < std::ssize(builders); ++skin) {
    if (builders[skin].empty()) continue;
    model_.meshes.push_back(builders[skin].take());
    model_.meshes.back().material = skin;
  }
  // If every triangle has the first skin, any others are alternatives to it.
  if (model_.meshes.size() == 1 && model_.meshes[0].material == 0) return;
  for (Skin& skin : model_.skins) skin.materials.clear();
}

}  // namespace

Result<Model> loadMdl7(Bytes bytes) {
  Reader file(bytes);
  const Result<Header> header = readHeader(file);
  if (!header) return header.error();
  return Loader(file, *header).load();
}

}  // namespace mdl::gamestudio
