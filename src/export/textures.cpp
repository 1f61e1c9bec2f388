#include "export/textures.h"

#include <numeric>

#include "editing/editor.h"
#include "editing/median_cut.h"
#include "editing/reduction.h"
#include "files/file_names.h"

namespace mdl {
namespace {

bool isSafeStem(std::string_view stem) {
  constexpr size_t kLongest = 100;
  const std::string device = lowerCase(stem.substr(0, stem.find('.')));
  const bool isDevice =
      isOneOf(device, "con prn aux nul") ||
      (device.size() == 4 && isDigit(device[3]) && isOneOf(device.substr(0, 3), "com lpt"));
  return !stem.empty() && stem.size() <= kLongest && !isDevice && trim(stem, ". ") == stem &&
         stem.find_first_of("<>:\"/\\|?*") == std::string_view::npos;
}

// Empty if the material has no name under which the model would take its image back.
std::string ownStem(const Model& model, const Material& material) {
  const std::string key = skinStem(material.name);
  const std::string_view name = path::name(trim(material.name));
  const std::string stem(name.substr(name.starts_with('.') ? 1 : 0, key.size()));
  const auto hasThatName = [&](const Material& each) {
    return &each != &material && (skinStem(each.name) == key || skinStem(each.file) == key);
  };
  const bool isUsable = material.frames.size() == 1 && isSafeStem(stem) &&
                        skinStem(stem + ".png") == key &&
                        !replacementSlot(model.path, stem + ".png") &&
                        std::none_of(model.materials.begin(), model.materials.end(), hasThatName);
  return isUsable ? stem : "";
}

std::string numberedStem(const Model& model, size_t number) {
  std::string name(path::name(model.path));
  for (char& c : name) {
    if (static_cast<uint8_t>(c) < ' ' || contains("<>:\"\\|?*", {&c, 1})) c = '_';
  }
  return join({name, "_", number});
}

Image withPalette(const Model& model, const Material& material, Image image) {
  if (!image.isIndexed()) return image;
  Palette palette = image.palette ? *image.palette : model.palette;
  for (int i = 0; i < kPaletteSize; ++i) {
    const bool isHole = image.palette ? material.blend == Blend::Masked && i == kPaletteSize - 1
                                      : model.look.inks[i].alpha == 0;
    if (isHole) palette[i].a = 0;
  }
  image.palette = std::make_shared<const Palette>(palette);
  return image;
}

Image inOwnPalette(const Image& colours) {
  std::vector<Rgba> texels(colours.pixelCount());
  for (size_t i = 0; i < texels.size(); ++i) texels[i] = colours.colourAt(i);
  const std::vector<Rgba> chosen = chooseColours(std::move(texels), kPaletteSize);
  Palette palette{};
  std::copy(chosen.begin(), chosen.end(), palette.begin());
  Entries entries(chosen.size());
  std::iota(entries.begin(), entries.end(), 0);
  Reduction reduction = reduce(
      colours, palette, {&entries, 1}, [](size_t) { return TexelRule(); }, false);
  return {colours.width, colours.height, Image::Kind::Indexed, std::move(reduction.indices),
          std::make_shared<const Palette>(palette)};
}

}  // namespace

std::vector<ExportedTexture> exportedTextures(const Model& model, size_t number) {
  const bool hasTextures = model.look.hasSkinFamilies;
  if (number >= (hasTextures ? model.materials.size() : model.skins.size())) return {};
  const Material& material =
      hasTextures ? model.materials[number] : model.coverOf(static_cast<int>(number));
  const std::string own = ownStem(model, material);
  std::vector<ExportedTexture> textures;
  for (const SkinFrame& frame : material.frames) {
    const std::string place = material.frames.size() > 1 ? join({"_", textures.size()}) : "";
    textures.push_back({own.empty() ? numberedStem(model, number) + place : own,
                        withPalette(model, material, frame.image.decoded())});
  }
  return textures;
}

std::vector<uint8_t> encodeIndexedBmp(const Image& image) {
  if (!image.isIndexed()) return encodeIndexedBmp(inOwnPalette(image));
  constexpr uint32_t kPaletteOffset = 54;
  constexpr uint32_t kRowsOffset = kPaletteOffset + 4 * kPaletteSize;
  constexpr uint32_t kOnePlaneOfEightBits = 8 << 16 | 1;
  const uint32_t stride = (image.width + 3) / 4 * 4;
  const uint32_t rows = stride * image.height;
  std::vector<uint8_t> bytes{'B', 'M'};
  bytes.resize(kRowsOffset + rows);
  overwrite(
      bytes, 2,
      std::array<uint32_t, 13>{kRowsOffset + rows, 0, kRowsOffset, 40, image.width, image.height,
                               kOnePlaneOfEightBits, 0, rows, 0, 0, kPaletteSize, 0});
  for (size_t i = 0; i < kPaletteSize; ++i) {
    const Rgba colour = (*image.palette)[i];
    overwrite(bytes, kPaletteOffset + 4 * i, Rgba{colour.b, colour.g, colour.r, 0});
  }
  for (size_t y = 0; y < image.height; ++y)
    std::copy_n(&image.pixels[y * image.width], image.width,
                &bytes[kRowsOffset + (image.height - 1 - y) * stride]);
  return bytes;
}

}  // namespace mdl
