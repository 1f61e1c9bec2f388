#include "games/quake/quake_mdl.h"

#include <algorithm>
#include <cmath>

#include "games/quake/quake_header.h"
#include "images/raw_pixels.h"
#include "meshes/frame_list.h"
#include "meshes/mesh_builder.h"

// The file has no offset table: header, skins, skin coordinates, triangles and frames follow each
// other and are walked in that order.
namespace mdl::quake {
namespace {

constexpr int32_t kSingle = 0;
constexpr int32_t kRgb565Skin = 2;  // GameStudio's; any other non-zero type is a group
constexpr uint64_t kCoordinateSize = 12;
constexpr uint64_t kTriangleSize = 16;
constexpr uint64_t kVertexSize = 4;
constexpr uint64_t kBoxSize = 2 * kVertexSize;
constexpr uint64_t kNameSize = 16;
constexpr int32_t kSeamBit = 0x20;

constexpr Dialect kDialects[] = {
    {.magic = "IDPO", .version = 6, .format = "quake-mdl", .title = "Quake MDL"},
    {.magic = "IDPO",
     .version = 3,
     .format = "qtest-mdl",
     .title = "Quake test MDL",
     .hasFlagsAndNames = false},
    {.magic = "MD16",
     .version = 6,
     .format = "md16",
     .title = "QuakeForge MD16",
     .hasFractions = true},
};

struct Header : QuakeHeader {
  const Dialect* dialect = nullptr;
};

Result<Header> readHeader(Reader& file, std::span<const Dialect> dialects, FileDetails& details) {
  Header header;
  const std::string_view magic = asChars(file.take(4));
  const int32_t version = file.i32();
  if (file.failed()) return endsIn("its header", file);
  for (const Dialect& dialect : dialects) {
    const bool isVersion = dialect.version == version || dialect.version == Dialect::kAnyVersion;
    if (dialect.magic == magic && isVersion) header.dialect = &dialect;
  }
  if (!header.dialect) {
    return Diagnostic{errors::kUnsupportedVersion,
                      join({"starts like a Quake model (", magic, ") but has the unknown version ",
                            version, "."})};
  }

  header.scale = file.vec3();
  header.offset = file.vec3();
  details.otherFields = {{"Version", static_cast<double>(version)},
                         {"Scale", header.scale},
                         {"Translation", header.offset},
                         {"Radius", file.f32()}};
  details.eye = file.vec3();
  header.readCounts(file);
  details.syncType = file.i32();
  if (header.dialect->hasFlagsAndNames) {
    details.flags = file.u32();
    details.otherFields.emplace_back("Triangle area", file.f32());
  }
  header.coordinates = header.dialect->hasCoordinateIndices ? file.i32() : header.vertices;
  if (file.failed()) return endsIn("its header", file);

  if (Failure failure = header.check(1, limits::kVertices)) return *failure;
  details.format = header.dialect->format;
  details.title = header.dialect->title;
  details.triangles = header.triangles;
  details.coordinates = header.coordinates;
  details.skinWidth = std::max(header.skinWidth, 0);
  details.skinHeight = std::max(header.skinHeight, 0);
  return header;
}

Failure readSkins(Reader& file, const Header& header, Model& model, MemoryBudget& budget) {
  for (int32_t i = 0; i < header.skins; ++i) {
    const std::string part = nth("skin", i, header.skins);
    const int32_t type = file.i32();
    std::vector<float> durations{kDefaultPoseSeconds};
    if (type != kSingle && type != kRgb565Skin) {
      const int32_t images = file.i32();
      if (file.failed()) return endsIn(part, file);
      if (Failure failure = checkCounts({{"images in a skin group", images, 1, limits::kSkins}})) {
        return failure;
      }
      durations = readDurations(file, images, model.details);
    }
    const PixelFormat format = type == kRgb565Skin ? PixelFormat::Rgb565 : PixelFormat::Indexed;
    Material& skin = model.addSkin();
    for (const float seconds : durations) {
      Result<Image> image =
          readRawImage(file, {format, header.skinWidth, header.skinHeight}, budget, part);
      if (!image) return image.error();
      skin.frames.push_back({std::move(*image), seconds});
    }
  }
  return {};
}

// The back half of the skin shares its outline with the front half. A vertex on that seam stores
// only its front position, and back-facing triangles move it right by half the width.
glm::vec2 readUv(Reader& coordinate, bool facesFront, const Header& header) {
  const bool onSeam = coordinate.i32() != 0;
  const int64_t s = int64_t{coordinate.i32()} + (onSeam && !facesFront ? header.skinWidth / 2 : 0);
  const int32_t t = coordinate.i32();
  const glm::vec2 size(std::max(header.skinWidth, 1), std::max(header.skinHeight, 1));
  return texelCentre(static_cast<float>(s), static_cast<float>(t), size);
}

Failure readMesh(Reader& file, const Header& header, Model& model) {
  const Reader coordinates = file.records(header.coordinates, kCoordinateSize);
  if (file.failed()) return endsIn("its skin coordinates", file);
  Reader triangles = file.records(header.triangles, kTriangleSize);
  if (file.failed()) return endsIn("its triangles", file);

  const bool separate = header.dialect->hasCoordinateIndices;
  MeshBuilder builder;
  for (int32_t i = 0; i < header.triangles; ++i) {
    const bool facesFront = triangles.i32() != 0;
    std::array<Corner, 3> corners;
    for (Corner& corner : corners) corner.vertex = separate ? triangles.u16() : triangles.u32();
    bool exists = true;
    uint8_t marks = facesFront ? 0 : kOnBackHalf;
    for (Corner& corner : corners) {
      Reader coordinate =
          coordinates.at((separate ? triangles.u16() : corner.vertex) * kCoordinateSize);
      if (Reader(coordinate).i32() != 0) marks |= kOnSeam;
      corner.uv = readUv(coordinate, facesFront, header);
      exists = exists && corner.vertex < model.vertexCount && !coordinate.failed();
    }
    if (!exists) continue;
    builder.addTriangle(corners);
    model.construction.triangleMarks.push_back(marks);
  }
  for (Reader each = coordinates; each.has(kCoordinateSize); each.skip(kCoordinateSize - 4)) {
    const int32_t marker = each.i32();
    if (marker != 0 && !(marker & kSeamBit)) ++model.details.weakSeamMarkers;
  }
  if (!builder.empty()) model.meshes.push_back(builder.take());
  return {};
}

// False if the file ends inside the pose.
bool readPose(Reader& file, const Header& header, float seconds, Model& model) {
  const bool hasFractions = header.dialect->hasFractions;
  file.skip(kBoxSize);
  std::string name = header.dialect->hasFlagsAndNames ? file.text(kNameSize) : "";
  const Bytes whole = file.take(header.vertices * kVertexSize);
  const Bytes fractions = file.take(hasFractions ? whole.size() : 0);
  if (file.failed()) return false;

  if (hasFractions) {
    const auto word = [&](size_t i) { return static_cast<uint16_t>(whole[i] << 8 | fractions[i]); };
    for (size_t i = 0; i < whole.size(); i += kVertexSize) {
      model.vertices.append({word(i), word(i + 1), word(i + 2), whole[i + 3]});
    }
  } else {
    model.vertices.appendBytes(whole);
  }
  const glm::vec3 scale = hasFractions ? header.scale / 256.0F : header.scale;
  model.poses.push_back({std::move(name), scale, header.offset, seconds});
  return true;
}

Failure readGroup(Reader& file, const Header& header, Model& model) {
  const int32_t count = file.i32();
  file.skip(kBoxSize);
  if (file.failed()) return {};
  if (Failure failure = checkCounts({{"poses in a frame group", count, 1, limits::kPoses}})) {
    return failure;
  }
  const uint32_t first = model.poseCount();
  for (const float seconds : readDurations(file, count, model.details)) {
    if (!readPose(file, header, seconds, model)) break;
  }
  if (model.poseCount() > first) model.frames.push_back({first, model.poseCount() - first, true});
  return {};
}

Failure readFrames(Reader& file, const Header& header, Model& model, MemoryBudget& budget) {
  using Width = PackedVertices::Width;
  if (Failure failure = budget.spend(file.remaining())) return failure;
  model.vertices = PackedVertices(header.dialect->hasFractions ? Width::Words : Width::Bytes);
  model.vertices.reserve(file.remaining() / model.vertices.stride());
  for (int32_t i = 0; i < header.frames; ++i) {
    if (file.i32() != kSingle) {
      if (Failure failure = readGroup(file, header, model)) return failure;
    } else if (readPose(file, header, kDefaultPoseSeconds, model)) {
      addSingleFrame(model);
    }
    if (Failure failure = checkCounts({{"poses", model.poseCount(), 0, limits::kPoses}}))
      return failure;
    if (file.failed()) return stopAtCut(model, file, i, header.frames);
  }
  model.details.trailingBytes = file.remaining();
  return {};
}

bool has16BitSkins(const Model& model) {
  return std::any_of(model.materials.begin(), model.materials.end(),
                     [](const Material& skin) { return !skin.frames[0].image.isIndexed(); });
}

}  // namespace

Result<Model> loadMdl(Bytes bytes) {
  Result<Model> model = loadDialect(bytes, kDialects);
  if (!model) return model;
  // Three games write "IDPO" version 6, and no field says which.
  if (has16BitSkins(*model)) {
    model->game = "gamestudio";
    // Quake takes those skins for groups, and loses its place in the file.
    model->details.variant = " with 16-bit skins";
  }
  return model;
}

Result<Model> loadDialect(Bytes bytes, std::span<const Dialect> dialects) {
  Reader file(bytes);
  Model model;
  MemoryBudget budget;
  const Result<Header> header = readHeader(file, dialects, model.details);
  if (!header) return header.error();
  model.vertexCount = header->vertices;
  if (Failure failure = readSkins(file, *header, model, budget)) return *failure;
  if (Failure failure = readMesh(file, *header, model)) return *failure;
  if (Failure failure = readFrames(file, *header, model, budget)) return *failure;
  return model;
}

}  // namespace mdl::quake
