#include "games/quake2/md2.h"

#include <algorithm>

#include "meshes/frame_list.h"
#include "meshes/mesh_builder.h"

namespace mdl::quake2 {
namespace {

constexpr int32_t kVersion = 8;
constexpr uint64_t kHeaderSize = 68;
constexpr uint64_t kSkinNameSize = 64;
constexpr uint64_t kCoordinateSize = 4;
constexpr uint64_t kTriangleSize = 12;
constexpr uint64_t kDrawWordSize = 4;
constexpr uint64_t kDrawCornerSize = 12;
constexpr int64_t kFrameHeaderSize = 40;
constexpr uint64_t kFrameNameSize = 16;
constexpr int64_t kVertexSize = 4;

// Sections may come in any order, with gaps. The offset of an empty one means nothing.
struct Section {
  int32_t count = 0;
  uint32_t offset = 0;
  uint64_t recordSize = 0;

  uint64_t end() const { return count > 0 ? offset + count * recordSize : 0; }
  bool isIn(const Reader& file) const { return end() <= file.size(); }
  Reader open(const Reader& file) const {
    return count > 0 ? file.at(offset).records(count, recordSize) : Reader({});
  }
};

struct Header {
  int32_t skinWidth = 0;
  int32_t skinHeight = 0;
  int32_t vertices = 0;
  Section skins{.recordSize = kSkinNameSize};
  Section coordinates{.recordSize = kCoordinateSize};
  Section triangles{.recordSize = kTriangleSize};
  Section drawList{.recordSize = kDrawWordSize};
  Section frames;
};

Result<Header> readHeader(Reader file) {
  if (!file.has(kHeaderSize)) return endsIn("its header", file);
  file.skip(4);
  if (const int32_t version = file.i32(); version != kVersion) {
    // Anachronox has 14 or 15, and its choice of vertex packing in the upper half.
    if (const int32_t own = version & 0xFFFF;
        (own == 14 || own == 15) && version >> 16 <= 2 && version > 0)
      return Diagnostic{errors::kUnsupportedFormat,
                        "is an Anachronox model, which only starts like Quake II's."};
    return Diagnostic{errors::kUnsupportedVersion,
                      join({"starts like a Quake II model but has version ", version, ", not 8."})};
  }
  Header h;
  h.skinWidth = file.i32();
  h.skinHeight = file.i32();
  const int32_t frameSize = file.i32();
  h.skins.count = file.i32();
  h.vertices = file.i32();
  for (Section* section : {&h.coordinates, &h.triangles, &h.drawList, &h.frames}) {
    section->count = file.i32();
  }
  for (Section* section : {&h.skins, &h.coordinates, &h.triangles, &h.frames, &h.drawList}) {
    section->offset = file.u32();
  }

  // A file without triangles usually has no vertices either, and the former says more.
  const int leastVertices = h.triangles.count == 0 ? 0 : 1;
  if (Failure failure =
          checkCounts({{"skins", h.skins.count, 0, limits::kSkins},
                       {"triangles", h.triangles.count, 0, limits::kTriangles},
                       {"vertices", h.vertices, leastVertices, limits::kVertices},
                       {"skin coordinates", h.coordinates.count, 0, 3 * limits::kTriangles},
                       {"frames", h.frames.count, 1, limits::kPoses}})) {
    return *failure;
  }
  if (frameSize < kFrameHeaderSize + kVertexSize * h.vertices) {
    return damaged({"frames of ", frameSize, " bytes cannot hold ", h.vertices, " vertices"});
  }
  h.frames.recordSize = frameSize;
  return h;
}

// The draw list gives the surface again, as strips and fans with ready-made texture coordinates.
// Keeps its runs in the model, and returns those coordinates. An unsound list counts as none.
std::vector<glm::vec2> readDrawList(Reader list, Model& model) {
  Construction read;
  std::vector<glm::vec2> uvs;
  while (const int64_t signedCount = list.i32()) {
    const auto count = static_cast<uint32_t>(std::abs(signedCount));
    model.details.hasDamagedDrawList = true;  // unless the end is reached
    if (!list.has(count * kDrawCornerSize) || uvs.size() + count > limits::kTriangles) return {};
    read.runs.push_back({signedCount < 0, static_cast<uint32_t>(uvs.size()), count});
    for (uint32_t i = 0; i < count; ++i) {
      uvs.push_back({list.f32(), list.f32()});
      read.runVertices.push_back(list.u32());
      if (read.runVertices.back() >= model.vertexCount) return {};
    }
  }
  model.details.hasDamagedDrawList = false;
  model.construction = std::move(read);
  return uvs;
}

// False if the runs have no triangles.
bool addMeshFromRuns(Model& model, const std::vector<glm::vec2>& uvs) {
  MeshBuilder builder;
  for (const DrawRun& run : model.construction.runs) {
    const auto corner = [&](uint32_t k) {
      return Corner{model.construction.runVertices[run.first + k], uvs[run.first + k]};
    };
    for (uint32_t i = 0; i + 2 < run.count; ++i) {
      const auto [a, b, c] = run.triangle(i);
      builder.addTriangle({corner(a), corner(b), corner(c)});
    }
  }
  if (builder.empty()) return false;
  model.meshes.push_back(builder.take());
  return true;
}

// Some exporters fill the table with zeros and keep the real coordinates in the draw list.
bool hasUsableCoordinates(const Reader& file, const Header& header) {
  if (header.skinWidth <= 0 || header.skinHeight <= 0) return false;
  Reader coordinates = header.coordinates.open(file);
  const uint32_t first = coordinates.u32();
  while (coordinates.has(kCoordinateSize)) {
    if (coordinates.u32() != first) return true;
  }
  return false;
}

void readMesh(const Reader& file, const Header& header, Model& model) {
  const Reader coordinates = header.coordinates.open(file);
  const std::vector<glm::vec2> uvs = readDrawList(header.drawList.open(file), model);
  if (!hasUsableCoordinates(file, header) && addMeshFromRuns(model, uvs)) return;
  glm::vec2 size(header.skinWidth, header.skinHeight);
  if (size.x <= 0 || size.y <= 0) {
    // With no stated size, the best guess is that the coordinates reach the far edges.
    size = glm::vec2(1);
    for (Reader each = coordinates; each.has(kCoordinateSize);) {
      size = glm::max(size, glm::vec2{each.i16(), each.i16()} + 1.0F);
    }
  }
  addIndexedTriangles(model, header.triangles.open(file), coordinates, size);
}

Failure readFrames(const Reader& file, const Header& header, Model& model) {
  const uint64_t claimed = uint64_t{model.vertexCount} * header.frames.count;
  model.vertices.reserve(
      static_cast<size_t>(std::min<uint64_t>(claimed, file.size() / kVertexSize)));
  const auto fitting = static_cast<size_t>(file.size() / header.frames.recordSize);
  model.poses.reserve(std::min<size_t>(header.frames.count, fitting));
  for (int32_t i = 0; i < header.frames.count; ++i) {
    Reader frame = file.at(header.frames.offset + i * header.frames.recordSize);
    Pose pose;
    pose.scale = frame.vec3();
    pose.offset = frame.vec3();
    pose.name = frame.text(kFrameNameSize);
    const Bytes vertices = frame.take(header.vertices * kVertexSize);
    if (frame.failed()) return stopAtCut(model, file, i, header.frames.count);
    model.vertices.appendBytes(vertices);
    model.poses.push_back(std::move(pose));
    addSingleFrame(model);
  }
  if (!header.drawList.isIn(file)) {
    model.warnings.push_back({"bad-draw-list",
                              "The draw list runs past the end of the file. "
                              "Quake II's GL renderer needs it; this viewer does not."});
  }
  return {};
}

}  // namespace

Result<Model> loadMd2(Bytes bytes) {
  const Reader file(bytes);
  const Result<Header> read = readHeader(file);
  if (!read) return read.error();
  const Header& header = *read;
  if (!header.skins.isIn(file)) return endsIn("its skin names", file);
  if (!header.coordinates.isIn(file)) return endsIn("its skin coordinates", file);
  if (!header.triangles.isIn(file)) return endsIn("its triangles", file);

  Model model;
  model.vertexCount = header.vertices;
  for (Reader names = header.skins.open(file); names.has(kSkinNameSize);) {
    Material& skin = model.addSkin();
    skin.name = names.text(kSkinNameSize);
    skin.external = true;
  }
  readMesh(file, header, model);
  if (Failure failure = readFrames(file, header, model)) return *failure;

  FileDetails& details = model.details;
  details.format = "md2";
  details.title = "Quake II MD2";
  details.triangles = header.triangles.count;
  details.coordinates = header.coordinates.count;
  const auto field = [&](const char* label, int64_t value) {
    details.otherFields.emplace_back(label, static_cast<double>(value));
  };
  field("Version", kVersion);
  field("Bytes a frame", static_cast<int64_t>(header.frames.recordSize));
  field("Draw list words", header.drawList.count);
  field("Skins at", header.skins.offset);
  field("Coordinates at", header.coordinates.offset);
  field("Triangles at", header.triangles.offset);
  field("Frames at", header.frames.offset);
  field("Draw list at", header.drawList.offset);
  field("End at", file.at(kHeaderSize - 4).i32());
  details.skinWidth = std::max(header.skinWidth, 0);
  details.skinHeight = std::max(header.skinHeight, 0);
  const uint64_t end =
      std::max({header.skins.end(), header.coordinates.end(), header.triangles.end(),
                header.frames.end(), header.drawList.end()});
  details.trailingBytes = end < file.size() ? file.size() - end : 0;
  return model;
}

}  // namespace mdl::quake2
