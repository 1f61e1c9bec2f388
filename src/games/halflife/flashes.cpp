#include "games/halflife/flashes.h"

#include <algorithm>
#include <cmath>

#include "animation/motion.h"

namespace mdl::halflife {
namespace {

constexpr int32_t kFirstFlash = 5001;  // and each tenth after it is at the next attachment
constexpr int32_t kLastFlash = 5031;
constexpr int32_t kSparks = 5002;
constexpr int32_t kSvenCoopFlash = 5005;
constexpr int kSvenCoopOption = 31;
constexpr int kMostSparks = 12;
constexpr size_t kMostImages = 16;  // of one sprite

// Three flashes, and the glow that comes with sparks.
constexpr const char* kSprites[] = {"muzzleflash1.spr", "muzzleflash2.spr", "muzzleflash3.spr",
                                    "richo1.spr"};
constexpr size_t kGlowSprite = 3;
constexpr uint32_t kStarSide = 64;  // as most of the game's are

// `colourAt` takes a place from -1 to 1, and gives a colour from 0 to 1.
template <typename ColourAt>
Image painted(uint32_t side, ColourAt colourAt) {
  Image image{side, side, Image::Kind::Rgba, {}, {}};
  std::vector<uint8_t>& pixels = image.pixels.edit();
  for (size_t i = 0; i < image.pixelCount(); ++i) {
    const glm::vec2 at =
        (glm::vec2(i % side, i / side) + 0.5F) * (2.0F / static_cast<float>(side)) - 1.0F;
    const glm::vec3 colour = glm::clamp(colourAt(at), 0.0F, 1.0F) * 255.0F;
    for (int k = 0; k < 4; ++k) pixels.push_back(k < 3 ? static_cast<uint8_t>(colour[k]) : 255);
  }
  return image;
}

// Eight points, white in the middle and orange at the tips.
Image star() {
  return painted(kStarSide, [](glm::vec2 at) {
    const float out = std::max(glm::length(at), 1e-3F);
    const float twice = 2 * at.x * at.y / (out * out);  // the sine of twice its angle
    const float ray = std::fabs(1 - 2 * twice * twice);
    const float reach = 0.42F + ray * ray * ray * ray * (0.56F - 0.26F * twice * twice);
    const float heat = std::max(1 - out / reach, 0.0F);
    return glm::vec3(3 * heat, 2.1F * heat - 0.15F, 2.2F * heat - 0.75F);
  });
}

Image streak() {
  return painted(
      8, [](glm::vec2 at) { return glm::vec3(1, 0.655F, 0.067F) * (1.15F - std::fabs(at.y)); });
}

struct RestingKeys final : Keys {
  Joint jointAt(const Model& /*model*/, const Place& /*place*/, uint32_t /*bone*/,
                const Adjustments& /*adjustments*/) const override {
    return {};
  }
};

// It hangs on a bone, so that a build for this game alone can draw it.
Model card() {
  Model model;
  model.motion = &kSkinnedMotion;
  model.keys = std::make_shared<RestingKeys>();
  model.skeleton = std::make_shared<Skeleton>(Skeleton{{Bone{"", ""}}, {}, false, {}, {}});
  Mesh& mesh = model.meshes.emplace_back(Mesh{{}, {0, 2, 1, 1, 2, 3}});
  for (; model.vertexCount < 4; ++model.vertexCount) {
    const glm::vec2 uv(model.vertexCount % 2, model.vertexCount / 2);
    mesh.corners.push_back({model.vertexCount, uv});
    model.skeleton->vertices.push_back({{0, uv.x - 0.5F, 0.5F - uv.y}, {1, 0, 0}});
  }
  model.poses.resize(1);
  model.frames.resize(1);
  model.look = {.padsIslands = false, .indexedFilter = Filter::Linear};
  return model;
}

class Flashes {
 public:
  explicit Flashes(Builder& builder) : builder_(builder) {}

  std::optional<Flash> of(const Event& event) {
    const size_t digits = std::min(event.option.find_first_not_of("0123456789"), size_t{3});
    const int option = event.number == kSvenCoopFlash
                           ? kSvenCoopOption
                           : parseWholeNumber(event.option.substr(0, digits)).value_or(0);
    const bool isFlash =
        event.number >= kFirstFlash && event.number <= kLastFlash && event.number % 10 == 1;
    if (!isFlash && event.number != kSparks && event.number != kSvenCoopFlash) return std::nullopt;

    const size_t sprite = event.number == kSparks ? kGlowSprite : option % 10 % 3;
    Flash flash = withImagesOf(sprite);
    if (!builder_.model.sockets.empty())
      flash.socket = isFlash ? (event.number - kFirstFlash) / 10 : 0;
    flash.mostRoll = sprite == 0 ? 20 : 359;
    if (event.number == kSparks) {
      flash.sparks = std::clamp(option, 1, kMostSparks);
      flash.sparkImage = sparkImage_ ? *sparkImage_ : sparkImage_.emplace(addImage(streak()));
    } else {
      const int tenths = option / 10;
      flash.scale = tenths == 0 ? 0.5F : static_cast<float>(tenths) / 10;
    }
    return flash;
  }

 private:
  Flash withImagesOf(size_t sprite) {
    std::optional<Flash>& known = sprites_[sprite];
    if (known) return *known;
    Flash& flash = known.emplace(Flash{.images = 0, .scale = 0.75F});
    for (const Image& image : findSprite(kSprites[sprite]))
      flash.firstImage = addImage(image) - flash.images++;
    if (flash.images > 0) return flash;
    // The game's glow for sparks is mostly dark, and far smaller than the star would be.
    return flash = {.firstImage = addImage(star()), .scale = 0.1F};
  }

  // In the mod, or in Half-Life itself beside that, or dropped with the model.
  std::vector<Image> findSprite(const char* name) {
    for (const std::string_view folder : path::foldersAbove(builder_.path)) {
      for (const char* below : {"sprites/", "valve/sprites/", ""}) {
        const std::optional<FileId> file = builder_.index.find(join({folder, below, name}));
        if (!file) continue;
        const Result<std::shared_ptr<const Model>> loaded = builder_.load(builder_.file(*file));
        if (!builder_.note(*file, nullptr, loaded.failure()) || (*loaded)->materials.empty())
          continue;
        std::vector<Image> images;
        for (const SkinFrame& frame : (*loaded)->materials[0].frames) {
          if (images.size() < kMostImages && !frame.image.usesModelPalette())
            images.push_back(frame.image);
        }
        return images;
      }
    }
    return {};
  }

  uint32_t addImage(const Image& image) {
    Model& effects = builder_.effects ? *builder_.effects : builder_.effects.emplace(card());
    Material& material = effects.addSkin();
    material.frames.push_back({image});
    material.blend = Blend::Additive;
    material.sides = Sides::Both;
    material.lighting = Lighting::Unlit;
    material.clamps = true;
    return effects.skins.size() - 1;
  }

  Builder& builder_;
  std::array<std::optional<Flash>, std::size(kSprites)> sprites_{};
  std::optional<uint32_t> sparkImage_;
};

}  // namespace

void addFlashes(Builder& builder) {
  Flashes flashes(builder);
  for (Sequence& sequence : builder.model.sequences) {
    for (Event& event : sequence.events) event.flash = flashes.of(event);
  }
}

}  // namespace mdl::halflife
