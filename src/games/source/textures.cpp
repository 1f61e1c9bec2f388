#include "games/source/textures.h"

#include "base/encoding.h"
#include "files/file_names.h"
#include "games/source/surroundings.h"

namespace mdl::source {
namespace {

constexpr uint32_t kMostFrames = 256;
constexpr uint32_t kLeastSide = 64;
// The rest of the memory is for the mesh and the animations, and for pictures of them.
constexpr uint64_t kSharesOfMemory = 3;

std::string pathOfTexture(std::string_view name) {
  if (hasExtension(name, "vtf tga")) name.remove_suffix(4);
  return join({"materials/", pathIn(name), ".vtf"});
}

uint32_t levelOf(const Vtf& vtf, uint32_t side) {
  return vtf.levelWithin(vtf.isCube() ? std::min(side, kSurroundingsSide) : side);
}

}  // namespace

std::optional<Rgba> stockColourOf(const std::vector<std::string>& paths) {
  for (const std::string& written : paths) {
    const std::string path = path::normalise(written);
    const std::string_view stem = std::string_view(path).substr(0, path.rfind('.'));
    if (stem == "materials/models/debug/debugwhite") return plainMaterial().colour;
    if (stem == "materials/dev/bump_normal") return Rgba::opaque(0x8080FF);
    if (stem == "materials/tools/toolsblack") return Rgba::opaque(0);
  }
  return std::nullopt;
}

const Image& Textures::Entry::frame(uint32_t number) {
  Image& image = frames[number];
  if (image.empty()) image = vtf->image(bytes, level, number);
  return image;
}

void Textures::find(std::string_view name, int map) {
  const std::string path = pathOfTexture(name);
  if (name.empty() || entries_.contains(path::normalise(path))) return;
  Entry& entry = entries_[path::normalise(path)] = {stockColourOf({path})};
  entry.file = finder_.find({path}, entry.stock              ? Need::Nothing
                                    : map == pixel::kBaseMap ? Need::Material
                                                             : Need::Map);
  if (!entry.file) return;
  const Result<SharedBytes> start = builder_.share(*entry.file, Vtf::kHeaderBytes);
  const Result<Vtf> vtf = start ? Vtf::read(*start, (*entry.file)->slice.size()) : start.error();
  if (vtf) entry.vtf = *vtf;
  if (!vtf)
    finder_.note(*entry.file, start ? named(entry.file->name(), vtf.error()) : start.error());
}

void Textures::read() {
  const auto bytesWithin = [&](uint32_t side) {
    uint64_t sum = 0;
    for (const auto& [path, entry] : entries_)
      sum += entry.vtf
                 ? std::min(entry.vtf->bytesUpTo(levelOf(*entry.vtf, side)), kToTheEnd / 65'536)
                 : 0;
    return sum;
  };
  uint32_t side = limits::kSkinSide;
  while (side > kLeastSide && bytesWithin(side) > MemoryBudget::limit() / kSharesOfMemory)
    side /= 2;

  size_t scaled = 0;
  for (auto& [path, entry] : entries_) {
    if (!entry.vtf) continue;
    entry.level = levelOf(*entry.vtf, side);
    const uint64_t needed = entry.vtf->bytesUpTo(entry.level);
    Result<SharedBytes> bytes = builder_.share(*entry.file, entry.level == 0 ? kToTheEnd : needed);
    if (bytes && bytes->size() < needed)
      bytes = named(entry.file->name(), endsIn("its image", Reader(*bytes)));
    if (!finder_.note(*entry.file, bytes.failure())) {
      entry.vtf.reset();
      continue;
    }
    entry.bytes = *bytes;
    scaled += entry.level > 0 && !entry.vtf->isCube() ? 1 : 0;
  }
  if (scaled > 0)
    builder_.warn(
        {"skin-scaled", join({"To save memory, the model has ", counted(scaled, "texture"),
                              " scaled down to ", side, " pixels."})});
}

Texture Textures::textureOf(Entry& entry, int map, const Vmt& vmt) {
  if (!entry.vtf) return {.frames = {}, .colour = entry.stock};
  const Vtf& vtf = *entry.vtf;
  Texture texture{{}, vtf.hasAlpha()};
  if (map == pixel::kSurroundings) {
    if (vtf.isCube() && entry.surroundings.empty()) {
      std::array<Image, 6> faces;
      for (uint32_t face = 0; face < faces.size(); ++face)
        faces[face] = vtf.image(entry.bytes, entry.level, 0, face);
      entry.surroundings = surroundingsOfCube(faces);
    }
    if (vtf.isCube()) texture.frames = {entry.surroundings};
  } else if (map == pixel::kBaseMap && frameRateOf(vmt) > 0) {
    for (uint32_t frame = 0; frame < std::min(vtf.frames, kMostFrames); ++frame)
      texture.frames.push_back(entry.frame(frame));
    if (vtf.frames > kMostFrames)
      builder_.warn(
          {"too-many-frames", join({printable(entry.file->name()), " has ", vtf.frames,
                                    " frames, and only the first ", kMostFrames, " play."})});
  } else {
    const float frame = map == pixel::kBaseMap ? vmt.number("$frame", 0) : 0;
    texture.frames = {
        entry.frame(std::min(static_cast<uint32_t>(std::max(frame, 0.0F)), vtf.frames - 1))};
  }
  return texture;
}

void Textures::apply(const Vmt& vmt, Material& material) {
  const TextureNames names = texturesOf(vmt);
  std::array<Texture, pixel::kMapCount> textures;
  for (int map = 0; map < pixel::kMapCount; ++map) {
    if (names[map].empty()) continue;
    Entry& entry = entries_[path::normalise(pathOfTexture(names[map]))];
    textures[map] = textureOf(entry, map, vmt);
    if (map != pixel::kBaseMap || !entry.vtf) continue;
    material.file = printable(entry.file->name());
    material.folder = path::folder(entry.file->path());
  }
  shade(material, vmt, textures);
}

}  // namespace mdl::source
