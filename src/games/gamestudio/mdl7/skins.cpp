#include "games/gamestudio/mdl7/skins.h"

#include <algorithm>
#include <cmath>

#include "images/dds.h"
#include "images/raw_pixels.h"

namespace mdl::mdl7 {
namespace {

// The parts of a skin's type.
constexpr uint8_t kKindBits = 0x07;
constexpr uint8_t kHasMipmaps = 0x08;
constexpr uint8_t kHasMaterial = 0x10;
constexpr uint8_t kHasEffect = 0x20;

// Kinds besides the pixel formats. For each, the width field means something else.
constexpr uint8_t kReference = 1;
constexpr uint8_t kDds = 6;
constexpr uint8_t kExternal = 7;

constexpr uint64_t kNameSize = 16;
constexpr uint64_t kAmbientAlphaOffset = 28;

uint8_t toByte(float value) {
  return value > 0 ? static_cast<uint8_t>(std::round(std::min(value, 1.0F) * 255)) : 0;
}

// Opacity is the ambient colour's alpha. The diffuse colour counts only where there is no image.
void applyMaterial(Reader material, Material& skin) {
  const glm::vec3 diffuse = material.vec3();
  if (skin.frames.empty() && !skin.external)
    skin.colour = {toByte(diffuse.r), toByte(diffuse.g), toByte(diffuse.b), 255};
  // Zero is what an exporter that knows nothing of opacity leaves.
  if (const uint8_t opacity = toByte(material.at(kAmbientAlphaOffset).f32()))
    skin.colour.a = opacity;
}

}  // namespace

Failure SkinReader::read(Reader& file) {
  const auto number = static_cast<int32_t>(model_.skins.size());
  if (Failure failure = checkCounts({{"skins", number + 1, 0, limits::kSkins}})) return failure;
  Reader header = file.records(1, headerSize_);
  const uint8_t type = header.u8();
  header.skip(3);
  const int32_t width = header.i32();
  const int32_t height = header.i32();
  Material skin;
  skin.name = header.text(kNameSize);

  standsFor_.push_back((type & kKindBits) == kReference ? width : number);
  if (Failure failure = readImage(file, type, width, height, skin)) return failure;
  if (type & kHasMaterial) applyMaterial(file.records(1, materialSize_), skin);
  if (type & kHasEffect) file.skip(file.u32());
  if (file.failed()) return endsIn(join({"skin ", number + 1}), file);
  model_.addSkin() = std::move(skin);
  return {};
}

Failure SkinReader::readImage(Reader& file, uint8_t type, int32_t width, int32_t height,
                              Material& skin) {
  const std::string part = join({"skin ", model_.skins.size() + 1});
  const uint8_t kind = type & kKindBits;
  if (kind == kExternal) {
    skin.name = file.text(static_cast<uint32_t>(width));
    skin.external = true;
  } else if (kind == kDds) {
    return readEmbeddedDds(file, width, budget_, part, skin, model_.warnings);
  } else if (kind != kReference && width != 0 && height != 0) {
    const RawImageLayout layout{*pixelFormatOf(kind), width, height, (type & kHasMipmaps) != 0};
    Result<Image> image = readRawImage(file, layout, budget_, part);
    if (!image) return image.error();
    skin.frames.push_back({std::move(*image)});
  }
  return {};
}

int SkinReader::resolve(int32_t number) const {
  const auto existing = [&](int32_t skin) {
    return skin >= 0 && skin < std::ssize(standsFor_) ? skin : 0;
  };
  return standsFor_.empty() ? 0 : existing(standsFor_[existing(number)]);
}

}  // namespace mdl::mdl7
