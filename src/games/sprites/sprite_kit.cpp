#include "games/sprites/sprite_kit.h"

#include <algorithm>

#include "animation/clip_names.h"
#include "base/encoding.h"
#include "games/materials/guesses.h"
#include "games/sprites/cards.h"
#include "images/image_file.h"

namespace mdl::sprites {
namespace {

constexpr ClipSource kFromGroups{"names", "the sprite's frames and groups"};

// Each group that plays by itself is a clip, and so is each run of frames between those.
ClipList clipsOf(const Model& model) {
  ClipList list{{}, &kFromGroups};
  bool wasGroup = true;
  for (const Frame& frame : model.frames) {
    const bool isGroup = frame.isGroup && !frame.hasDirections;
    if (isGroup || wasGroup)
      list.clips.push_back({isGroup ? "group" : "frames", frame.firstPose, 0});
    list.clips.back().count += frame.poseCount;
    wasGroup = isGroup;
  }
  makeNamesUnique(list.clips);
  return list;
}

// A masked material makes a hole of the last index, and a blended one goes by the palette alone.
void putHoleInPalette(Image& image) {
  if (!image.palette) return;
  const auto palette = std::make_shared<Palette>(*image.palette);
  palette->back() = {};
  image.palette = palette;
}

}  // namespace

std::optional<uint32_t> replacedPose(const Model& model, std::string_view imagePath) {
  const std::optional<SkinSlot> slot = replacementSlot(model.path, imagePath);
  if (!slot || slot->layer || slot->skin >= std::ssize(model.frames)) return std::nullopt;
  const Frame& frame = model.frames[slot->skin];
  const auto image = static_cast<uint32_t>(slot->frame.value_or(0));
  return image < frame.poseCount ? std::optional(frame.firstPose + image) : std::nullopt;
}

void SpriteKit::settle(Model& model) {
  files_.resize(model.poseCount());
  model.clips = clipsOf(model);
  // While there is no image at all, the material itself is missing, and says so.
  std::erase_if(model.warnings,
                [](const Diagnostic& warning) { return isOneOf(warning.code, "missing-skin"); });
  const auto lacking = std::find(files_.begin(), files_.end(), "");
  if (!names.empty() && !model.materials[0].frames.empty() && lacking != files_.end()) {
    model.warnings.push_back({"missing-skin", join({"The image ", names[lacking - files_.begin()],
                                                    " was not found, so its frame is empty."})});
  }
}

Failure SpriteKit::place(Model& model, UserFile& file, const std::vector<uint32_t>& poses) {
  const Result<Image> image = readImage(model, file);
  if (!image) return image.error();
  if (Failure failure =
          model.imageBudget.spend(uint64_t{image->pixels.size()} * (poses.size() - 1)))
    return named(path::name(file.path), *failure);
  Material& material = model.materials[0];
  material.frames.resize(model.poseCount(), {clearImage()});
  for (const uint32_t pose : poses) {
    material.frames[pose].image = *image;
    if (material.blend == Blend::Blended) putHoleInPalette(material.frames[pose].image);
    files_[pose] = printable(path::name(file.path));
  }
  // The last index of a PCX is a hole, and other images have real alpha.
  if (image->isIndexed() && material.blend == Blend::CutOut) material.blend = Blend::Masked;
  if (image->hasAlpha() && material.blend == Blend::Masked) {
    for (SkinFrame& frame : material.frames) putHoleInPalette(frame.image);
  }
  if (image->hasAlpha() && material.blend != Blend::Additive) material.blend = Blend::Blended;
  material.file = files_[0];
  settle(model);
  return {};
}

Failure SpriteKit::add(Model& model, UserFile& file) {
  const auto refuse = [&](std::initializer_list<Piece> reason) {
    return named(path::name(file.path), {errors::kInvalid, join(reason)});
  };
  const std::string own = printable(path::name(model.path));
  if (!decoderFor(file.bytes) && !isImageName(file.path))
    return refuse({"is of no use to ", own, ", which takes only images and palettes."});
  std::vector<uint32_t> poses;
  if (const std::optional<uint32_t> pose = replacedPose(model, file.path)) poses = {*pose};
  for (uint32_t i = 0; i < names.size(); ++i) {
    if (skinStem(names[i]) == skinStem(file.path)) poses.push_back(i);
  }
  if (poses.empty() && model.poseCount() == 1) poses = {0};
  if (poses.empty())
    return refuse({"matches no frame of ", own, ". Name it after one, such as ", own, "_0.tga."});
  return place(model, file, poses);
}

Failure SpriteKit::setTexture(Model& model, UserFile& file) {
  return place(model, file, {0});
}

std::vector<std::vector<std::string>> SpriteKit::guesses(const Model& model) const {
  std::vector<std::vector<std::string>> lists;
  // Replacements are rare, so the others are asked for only once the first has come.
  for (uint32_t pose = 0;
       pose < model.poseCount() && (pose == 0 || !names.empty() || !files_[0].empty()); ++pose) {
    if (!files_[pose].empty()) continue;
    if (!names.empty()) {
      lists.push_back(guessImage(names[pose]));
      continue;
    }
    const uint32_t number = model.frameOf(pose);
    const Frame& frame = model.frames[number];
    const std::string stem = join({path::name(model.path), "_", decimal(number),
                                   frame.isGroup ? "_" + decimal(pose - frame.firstPose) : ""});
    // Half-Life has no such thing.
    if (colours == 0) lists.push_back({stem + ".tga", stem + ".png"});
  }
  return lists;
}

}  // namespace mdl::sprites
