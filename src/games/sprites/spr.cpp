#include "games/sprites/spr.h"

#include "games/sprites/cards.h"
#include "meshes/frame_list.h"

namespace mdl::sprites {
namespace {

enum Version : uint8_t { kQuakeVersion = 1, kHalfLifeVersion = 2, kTrueColourVersion = 32 };
enum HalfLifeBlend : uint8_t { kNormal, kAdditive, kIndexAlpha, kAlphaTest };
enum EntryType : uint8_t { kSingle, kTimeGroup, kDirectionGroup };
constexpr int32_t kDirections = 8;

constexpr Rgba kDarkGround = Rgba::opaque(0x141210);
constexpr Rgba kLightGround = Rgba::opaque(0xc8c4bc);

// What every image of the file has in common.
struct Pixels {
  Image::Kind kind;
  std::shared_ptr<const Palette> palette;
};

Facing facingOf(int32_t type) {
  return type == 0 || type == 1 ? Facing::Upright : type == 3 ? Facing::Fixed : Facing::Camera;
}

std::shared_ptr<const Palette> readPalette(Reader& file, int32_t blend, Model& model) {
  const auto palette = std::make_shared<Palette>();
  palette->fill(Rgba::opaque(0));
  Reader colours = file.records(file.u16(), 3);
  sprite(model).colours = static_cast<uint32_t>(colours.size() / 3);
  for (Rgba& colour : *palette) colour = {colours.u8(), colours.u8(), colours.u8(), 255};

  Material& material = model.materials[0];
  material.blend = blend == kAdditive     ? Blend::Additive
                   : blend == kIndexAlpha ? Blend::Blended
                   : blend == kAlphaTest  ? Blend::Masked
                                          : Blend::CutOut;
  if (blend == kAdditive) model.look.ground = kDarkGround;
  if (blend != kIndexAlpha) return palette;
  // Every texel has the last colour, and its index is its alpha. A colour table is premultiplied.
  const Rgba ink = palette->back();
  model.look.ground = ink.r + ink.g + ink.b > 200 ? kDarkGround : kLightGround;
  for (int i = 0; i < kPaletteSize; ++i) {
    const auto faded = [i](int channel) { return static_cast<uint8_t>((channel * i + 127) / 255); };
    (*palette)[i] = {faded(ink.r), faded(ink.g), faded(ink.b), static_cast<uint8_t>(i)};
  }
  return palette;
}

Failure readImage(Reader& file, const Pixels& pixels, float seconds, Model& model) {
  const int64_t left = file.i32();
  const int64_t top = file.i32();
  const glm::i64vec2 size{file.i32(), file.i32()};
  if (file.failed()) return {};
  if (Failure failure = addCard(model, {left, top - size.y}, size, seconds)) return failure;
  const Bytes stored = file.take(size.x * size.y * static_cast<int64_t>(pixels.kind));
  Image image{static_cast<uint32_t>(size.x), static_cast<uint32_t>(size.y), pixels.kind,
              SharedBytes(stored), pixels.palette};
  model.materials[0].frames.push_back({image.empty() ? clearImage() : std::move(image)});
  return {};
}

// Leaves the reader failed if the file ends first.
Failure readEntry(Reader& file, const Pixels& pixels, Model& model) {
  const int32_t type = file.i32();
  std::vector<float> durations{kDefaultPoseSeconds};
  if (type != kSingle) {
    const int32_t count = file.i32();
    if (file.failed()) return {};
    if (type != kTimeGroup && type != kDirectionGroup)
      return damaged({"a frame is of the unknown type ", type});
    if (Failure failure = checkCounts({{"images in a group", count, 1, kMostImages}}))
      return failure;
    const bool hasDirections = type == kDirectionGroup && count == kDirections;
    // Eight sides are one moment, and share a frame's time.
    if (hasDirections) file.skip(sizeof(float) * kDirections);
    durations = hasDirections ? std::vector(kDirections, kDefaultPoseSeconds / kDirections)
                              : readDurations(file, count, model.details);
  }
  const auto count = static_cast<uint32_t>(durations.size());
  model.frames.push_back(
      {model.poseCount(), count, type != kSingle, type == kDirectionGroup && count == kDirections});
  for (const float seconds : durations) {
    if (Failure failure = readImage(file, pixels, seconds, model)) return failure;
  }
  return {};
}

Result<Model> read(Reader file, int32_t version, bool hasBlend) {
  Model model = version == kHalfLifeVersion
                    ? startSprite("goldsrc-spr", "Half-Life sprite", "halflife")
                : version == kQuakeVersion ? startSprite("quake-spr", "Quake sprite", "quake")
                                           : startSprite("spr32", "SPR32 sprite", "quake");
  const int32_t facing = file.i32();
  const int32_t blend = hasBlend ? file.i32() : kNormal;
  file.skip(12);  // the radius and the greatest size
  const int32_t entries = file.i32();
  file.skip(4);  // the beam's length
  model.details.syncType = file.i32();
  model.details.otherFields.emplace_back("Facing type", facing);
  model.look.facing = facingOf(facing);
  if (version == kTrueColourVersion) model.materials[0].blend = Blend::Blended;
  const Pixels pixels{version == kTrueColourVersion ? Image::Kind::Rgba : Image::Kind::Indexed,
                      version == kHalfLifeVersion ? readPalette(file, blend, model) : nullptr};
  if (file.failed()) return endsIn("its header", file);
  if (Failure failure = checkCounts({{"frames", entries, 1, kMostImages}})) return *failure;
  for (int32_t i = 0; i < entries; ++i) {
    if (Failure failure = readEntry(file, pixels, model)) return *failure;
    if (file.failed()) return endsIn(nth("frame", i, entries), file);
  }
  model.details.trailingBytes = file.remaining();
  return model;
}

}  // namespace

Result<Model> loadSpr(Bytes bytes) {
  Reader file = Reader(bytes).at(4);
  const int32_t version = file.i32();
  if (file.failed()) return endsIn("its header", file);
  if (version != kQuakeVersion && version != kHalfLifeVersion && version != kTrueColourVersion) {
    return Diagnostic{errors::kUnsupportedVersion, join({"is a sprite of version ", version,
                                                         ", and only 1, 2 and 32 are known."})};
  }
  Result<Model> model = read(file, version, version == kHalfLifeVersion);
  if (model || version != kHalfLifeVersion) return model;
  const Result<Model> early = read(file, version, false);
  if (!early || early->details.trailingBytes > 0) return model;
  return Diagnostic{
      errors::kUnsupportedFormat,
      "is a sprite from a preview of Half-Life, which does not say how it is blended."};
}

Result<Model> loadSp2(Bytes bytes) {
  constexpr uint64_t kNameSize = 64;
  Reader file = Reader(bytes).at(4);
  const int32_t version = file.i32();
  const int32_t frames = file.i32();
  if (file.failed()) return endsIn("its header", file);
  if (version != 2) {
    return Diagnostic{
        errors::kUnsupportedVersion,
        join({"is a Quake II sprite of version ", version, ", and only version 2 is known."})};
  }
  if (Failure failure = checkCounts({{"frames", frames, 1, kMostImages}})) return *failure;
  Model model = startSprite("sp2", "Quake II sprite", "quake2");
  for (int32_t i = 0; i < frames; ++i) {
    const glm::i64vec2 size{file.i32(), file.i32()};
    const glm::i64vec2 origin{file.i32(), file.i32()};
    sprite(model).names.push_back(file.text(kNameSize));
    if (file.failed()) return endsIn(nth("frame", i, frames), file);
    if (Failure failure = addCard(model, -origin, size, kDefaultPoseSeconds)) return *failure;
    addSingleFrame(model);
  }
  model.materials[0].name = sprite(model).names[0];
  model.materials[0].external = true;
  model.details.trailingBytes = file.remaining();
  return model;
}

}  // namespace mdl::sprites
