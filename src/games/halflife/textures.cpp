#include "games/halflife/textures.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/maths.h"
#include "files/file_names.h"

namespace mdl::halflife {
namespace {

constexpr int64_t kMostSkinEntries = 1 << 20;

// The three characters at `at`, as in "Remap1_000_255_-01.bmp".
int numberIn(std::string_view name, size_t at) {
  return std::clamp(parseWholeNumber(name.substr(at, 3)).value_or(0), -1, 255);
}

// No flag marks a texture that takes the player's colours. Only its name does.
void findPlayerColours(Material& material) {
  const std::string name = lowerCase(material.name);
  if (name == "dm_base.bmp") {
    material.top = {160, 192};
    material.bottom = {192, 224};
  }
  const bool hasBottom = name.size() == 22;
  if (!name.starts_with("remap") || !(hasBottom || (name.size() == 18 && name[5] == 'c'))) return;
  material.top = {std::max(numberIn(name, 7), 0), numberIn(name, 11) + 1};
  if (hasBottom && numberIn(name, 15) > 0)
    material.bottom = {material.top.end, numberIn(name, 15) + 1};
}

// The pixels are indices, and the texture's own palette follows them.
void readPixels(Reader from, Image image, Material& material) {
  const Bytes indices = from.take(image.pixelCount());
  Palette palette;
  for (Rgba& colour : palette) colour = {from.u8(), from.u8(), from.u8(), 255};
  if (from.failed()) return;
  image.pixels = SharedBytes(indices);
  image.palette = std::make_shared<const Palette>(palette);
  material.frames.push_back({std::move(image)});
}

bool hasArea(Reader record) {
  record.skip(68);  // its name and its flags
  return record.i32() > 0 && record.i32() > 0;
}

Result<Material> readTexture(const Reader& file, Reader record, MemoryBudget& budget) {
  if (!hasArea(record)) return Material{record.text(64)};
  Material material{record.text(64), {}};
  const uint32_t flags = record.u32();
  const int32_t width = record.i32();
  const int32_t height = record.i32();
  if (Failure failure = checkImageSize(width, height)) return *failure;
  if (Failure failure = budget.spend(int64_t{width} * height)) return *failure;

  material.blend = (flags & kMasked)     ? Blend::Masked
                   : (flags & kAdditive) ? Blend::Additive
                                         : Blend::CutOut;
  material.statesBlend = material.blend != Blend::CutOut;
  material.lighting = (flags & kFullbright)  ? Lighting::Unlit
                      : (flags & kFlatshade) ? Lighting::Even
                                             : Lighting::Shaded;
  material.uvScale = 1.0F / glm::vec2(width, height);
  material.reflects = (flags & kChrome) != 0;
  material.flags = flags;
  findPlayerColours(material);
  if (!hasExtension(material.name, "pvr")) {
    readPixels(
        file.at(record.u32()),
        {static_cast<uint32_t>(width), static_cast<uint32_t>(height), Image::Kind::Indexed, {}, {}},
        material);
  }
  return material;
}

// Says which texture is the first with a fault, and how many more there are.
template <typename HasFault>
void warnOf(Model& model, const char* code, const char* fault, HasFault hasFault) {
  const std::vector<Material>& all = model.materials;
  const auto first = std::find_if(all.begin(), all.end(), hasFault);
  if (first == all.end()) return;
  const auto more = std::count_if(first + 1, all.end(), hasFault);
  model.warnings.push_back(
      {code, join({"The texture ", first->name, more > 0 ? join({" (and ", more, " more) "}) : " ",
                   fault})});
}

void warnOfTextures(Model& model, const Reader& records) {
  const auto isDreamcasts = [](const Material& m) { return hasExtension(m.name, "pvr"); };
  const auto isEmpty = [&](const Material& m) {
    return !hasArea(records.at((&m - model.materials.data()) * kTextureSize));
  };
  warnOf(model, "unread-texture",
         "is in the Dreamcast's format, which is not read, so it is drawn grey.", isDreamcasts);
  warnOf(model, kBadTable, "has no pixels, so it is drawn grey.", isEmpty);
  warnOf(model, errors::kTruncated,
         "lies beyond the file's end, so it is drawn grey. It may be an incomplete download.",
         [&](const Material& m) { return m.frames.empty() && !isDreamcasts(m) && !isEmpty(m); });
  warnOf(model, "odd-texture-size",
         "has an area that is no multiple of 4, which ends the game in GoldSrc.",
         [](const Material& m) {
           return !m.frames.empty() && m.frames[0].image.pixelCount() % 4 != 0;
         });
  warnOf(
      model, "chrome-size",
      "is chrome and not 64 × 64. It is shown whole, as Sven Co-op does and Half-Life does not.",
      [](const Material& m) { return m.reflects && m.uvScale != glm::vec2(1.0F / kChromeSide); });
}

// Infinity and NaN come out as large numbers, which is all that a coordinate needs.
float halfOf(float storedAsInteger) {
  return halfFloat(static_cast<uint16_t>(static_cast<int>(storedAsInteger)));
}

// Only a mesh's texture says whether its coordinates are half floats, and so not in texels.
void convertHalfFloats(Model& model) {
  for (Mesh& mesh : model.meshes) {
    const Material& material = model.materialOn(mesh, 0);
    if (!(material.flags & kHalfFloatUvs)) continue;
    for (Corner& corner : mesh.corners)
      corner.uv = glm::vec2(halfOf(corner.uv.x), halfOf(corner.uv.y)) / material.uvScale;
  }
}

Result<Reader> skinTableOf(const Reader& file, const Header& header) {
  const int64_t entries = int64_t{header.skinSlots} * header.families.count;
  if (Failure failure = checkCounts({{"skin slots", header.skinSlots, 1, limits::kSkins},
                                     {"entries in its skin table", entries, 1, kMostSkinEntries}}))
    return *failure;
  return recordsOf(file, header.families, uint64_t{2} * header.skinSlots, "skin families",
                   limits::kSkins);
}

// A row for each family. Gives, for each slot, whether it names a texture in all of them.
std::vector<uint8_t> readFamilies(Reader table, size_t slots, size_t textures,
                                  std::vector<Skin>& skins) {
  std::vector<uint8_t> isSound(slots, 1);
  while (table.remaining() > 0) {
    std::vector<uint32_t>& row = skins.emplace_back().materials;
    for (size_t slot = 0; slot < slots; ++slot) {
      const uint16_t texture = table.u16();
      if (texture >= textures) isSound[slot] = 0;
      row.push_back(texture < textures ? texture : 0);
    }
  }
  // A family is known by the first texture in which the families differ.
  size_t telling = slots;
  for (const Skin& skin : skins) {
    const auto& row = skin.materials;
    telling = std::min<size_t>(
        telling,
        std::mismatch(row.begin(), row.end(), skins[0].materials.begin()).first - row.begin());
  }
  for (Skin& skin : skins) skin.cover = skin.materials[telling % slots];
  return isSound;
}

// Each slot has the texture of its number, as in nearly every model's first family.
std::vector<uint8_t> makeOneFamily(size_t textures, std::vector<Skin>& skins) {
  std::vector<uint32_t>& row = skins.emplace_back().materials;
  row.resize(textures);
  std::iota(row.begin(), row.end(), 0);
  std::vector<uint8_t> isSound(textures, 1);
  return isSound;
}

}  // namespace

Failure readTextures(const Reader& file, const Header& header, bool isOwnFile, Model& model) {
  Result<Reader> records =
      recordsOf(file, header.textures, kTextureSize, "textures", limits::kSkins);
  if (!records) return records.error();
  const Reader allRecords = *records;

  std::vector<Material> materials;
  MemoryBudget budget;
  while (records->has(kTextureSize)) {
    Result<Material> material = readTexture(file, records->records(1, kTextureSize), budget);
    if (!material) return material.error();
    materials.push_back(std::move(*material));
  }
  std::vector<Skin> skins;
  const Result<Reader> table = skinTableOf(file, header);
  const std::vector<uint8_t> isSound =
      table ? readFamilies(*table, header.skinSlots, materials.size(), skins)
            : makeOneFamily(materials.size(), skins);
  const auto lacksSlot = [&](const Mesh& mesh) { return mesh.material >= isSound.size(); };
  // Editors leave stale numbers in slots that no mesh uses.
  const bool fits = std::all_of(model.meshes.begin(), model.meshes.end(), [&](const Mesh& mesh) {
    return !lacksSlot(mesh) && isSound[mesh.material];
  });
  if (!fits && !isOwnFile)
    return Diagnostic{
        errors::kInvalid,
        "does not have the textures that the model's meshes use. It may be from another version."};

  for (Mesh& mesh : model.meshes) mesh.material = lacksSlot(mesh) ? 0 : mesh.material;
  if (!table) {
    model.warnings.push_back(
        {kBadTable, join({"The meshes wear the textures in their stored order, because the file ",
                          table.error().message})});
  }
  if (!fits)
    model.warnings.push_back(
        {"bad-skin-table", "Some meshes name a texture that does not exist, and wear another."});
  model.materials = std::move(materials);
  model.skins = std::move(skins);
  model.details.skins = model.skins.size();
  convertHalfFloats(model);
  warnOfTextures(model, allRecords);
  return {};
}

}  // namespace mdl::halflife
