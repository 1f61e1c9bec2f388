#include "games/gamestudio/gamestudio_mdl.h"

#include <algorithm>

#include "games/quake/quake_header.h"
#include "images/dds.h"
#include "images/raw_pixels.h"
#include "meshes/frame_list.h"
#include "meshes/mesh_builder.h"

// Header, skins, skin coordinates, triangles and frames follow each other with no offset table.
namespace mdl::gamestudio {
namespace {

constexpr uint64_t kCoordinateSize = 4;
constexpr uint64_t kTriangleSize = 12;
constexpr uint64_t kNameSize = 16;
constexpr uint32_t kTerrainFlag = 1;
constexpr uint32_t kMipmapsBit = 8;
constexpr uint32_t kDdsSkin = 6;  // its width field is its length in bytes
constexpr int32_t kByteFrame = 0;
constexpr int32_t kWordFrame = 2;

struct Version {
  std::string_view magic;
  const char* format;
  const char* title;
  bool skinsHaveSizes;
};

constexpr Version kVersions[] = {{"MDL3", "gamestudio-mdl3", "3D GameStudio MDL3", false},
                                 {"MDL4", "gamestudio-mdl4", "3D GameStudio MDL4", false},
                                 {"MDL5", "gamestudio-mdl5", "3D GameStudio MDL5", true}};

const Version* versionOf(Bytes bytes) {
  for (const Version& version : kVersions) {
    if (asChars(bytes).starts_with(version.magic)) return &version;
  }
  return nullptr;
}

using Header = QuakeHeader;

Result<Header> readHeader(Reader& file, FileDetails& details) {
  Header header;
  file.skip(8);  // magic, and an unused version
  header.scale = file.vec3();
  header.offset = file.vec3();
  file.skip(16);  // Quake's radius and eye, unused
  header.readCounts(file);
  header.coordinates = file.i32();
  details.terrain = (file.u32() & kTerrainFlag) != 0;
  details.bones = file.i32();
  details.triangles = header.triangles;
  details.coordinates = header.coordinates;
  details.otherFields = {{"Scale", header.scale}, {"Translation", header.offset}};
  if (file.failed()) return endsIn("its header", file);
  if (Failure failure = header.check(0, 3 * limits::kTriangles)) return *failure;
  return header;
}

Failure readSkin(Reader& file, const Header& header, const Version& version, Model& model,
                 MemoryBudget& budget) {
  const std::string part = nth("skin", model.skins.size(), header.skins);
  Material& skin = model.addSkin();
  const uint32_t type = file.u32();
  const int32_t width = version.skinsHaveSizes ? file.i32() : header.skinWidth;
  const int32_t height = version.skinsHaveSizes ? file.i32() : header.skinHeight;
  if (file.failed()) return endsIn(part, file);
  if (type == kDdsSkin && version.skinsHaveSizes) {
    return readEmbeddedDds(file, width, budget, part, skin, model.warnings);
  }
  const std::optional<PixelFormat> format = pixelFormatOf(type & ~kMipmapsBit);
  if (!format) return damaged({part, " has the unknown type ", type});
  Result<Image> image =
      readRawImage(file, {*format, width, height, (type & kMipmapsBit) != 0}, budget, part);
  if (!image) return image.error();
  skin.frames.push_back({std::move(*image)});
  return {};
}

uint64_t vertexSize(int32_t frameType) {
  return frameType == kWordFrame ? 8 : 4;
}

// Each frame has its own type, but a model has one width, so a single word frame widens all.
bool hasWordFrames(Reader file, const Header& header) {
  for (int32_t i = 0; i < header.frames && !file.failed(); ++i) {
    if (file.i32() == kWordFrame) return true;
    file.skip(kNameSize + (header.vertices + 2) * vertexSize(kByteFrame));
  }
  return false;
}

Failure readFrames(Reader& file, const Header& header, Model& model, MemoryBudget& budget) {
  using Width = PackedVertices::Width;
  model.vertices = PackedVertices(hasWordFrames(file, header) ? Width::Words : Width::Bytes);
  const uint64_t vertices = std::min<uint64_t>(uint64_t{model.vertexCount} * header.frames,
                                               file.remaining() / vertexSize(kByteFrame));
  if (Failure failure = budget.spend(vertices * model.vertices.stride())) return failure;
  model.vertices.reserve(static_cast<size_t>(vertices));

  for (int32_t i = 0; i < header.frames; ++i) {
    const int32_t type = file.i32();
    if (type != kByteFrame && type != kWordFrame) {
      return damaged({nth("frame", i, header.frames), " has the unknown type ", type});
    }
    file.skip(2 * vertexSize(type));  // bounding box
    std::string name = file.text(kNameSize);
    const Bytes records = file.take(header.vertices * vertexSize(type));
    if (file.failed()) return stopAtCut(model, file, i, header.frames);

    if (type == kByteFrame) {
      model.vertices.appendBytes(records);
    } else {
      for (Reader words(records); words.remaining() > 0; words.skip(1)) {  // skips a bone number
        model.vertices.append({words.u16(), words.u16(), words.u16(), words.u8()});
      }
    }
    model.poses.push_back({std::move(name), header.scale, header.offset});
    addSingleFrame(model);
  }
  model.details.trailingBytes = file.remaining();
  return {};
}

}  // namespace

Result<Model> loadMdl(Bytes bytes) {
  const Version& version = *versionOf(bytes);
  Reader file(bytes);
  MemoryBudget budget;
  Model model;
  FileDetails& details = model.details;
  const Result<Header> header = readHeader(file, details);
  if (!header) return header.error();
  model.vertexCount = header->vertices;
  details.format = version.format;
  details.title = version.title;

  for (int32_t i = 0; i < header->skins; ++i) {
    if (Failure failure = readSkin(file, *header, version, model, budget)) return *failure;
  }
  const bool hasImage = !model.skins.empty() && !model.coverOf(0).frames.empty();
  const Image* first = hasImage ? &model.coverOf(0).frames[0].image : nullptr;
  details.skinWidth = first ? first->width : std::max(header->skinWidth, 0);
  details.skinHeight = first ? first->height : std::max(header->skinHeight, 0);

  const Reader coordinates = file.records(header->coordinates, kCoordinateSize);
  if (file.failed()) return endsIn("its skin coordinates", file);
  const Reader triangles = file.records(header->triangles, kTriangleSize);
  if (file.failed()) return endsIn("its triangles", file);
  addIndexedTriangles(model, triangles, coordinates,
                      {std::max(details.skinWidth, 1U), std::max(details.skinHeight, 1U)});

  if (Failure failure = readFrames(file, *header, model, budget)) return *failure;
  if (*details.bones != 0) {
    model.warnings.push_back(
        {"bones-ignored",
         join({"The header claims ", *details.bones,
               " bones. This format never defined any, so only the frames are played."})});
  }
  return model;
}

}  // namespace mdl::gamestudio
