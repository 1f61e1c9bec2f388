#include "games/sprites/sprite_build.h"

#include "animation/clip_names.h"
#include "base/encoding.h"
#include "files/file_names.h"
#include "formats/game_rules.h"
#include "games/quake/quake.h"
#include "games/sprites/cards.h"
#include "materials/guesses.h"
#include "materials/image_lookup.h"

namespace mdl::sprites {
namespace {

constexpr ClipSource kFromGroups{"names", "the sprite's frames and groups"};

// A masked material makes a hole of the last index, and a blended one goes by the palette alone.
void putHoleInPalette(Image& image) {
  if (!image.palette) return;
  const auto palette = std::make_shared<Palette>(*image.palette);
  palette->back() = {};
  image.palette = palette;
}

// The pose that an image is named as the replacement of: "flame.spr_3.tga", "flame.spr_3_1.tga".
std::optional<uint32_t> replacedPose(const Model& model, std::string_view imagePath) {
  const std::optional<SkinSlot> slot = replacementSlot(model.path, imagePath);
  if (!slot || slot->layer || slot->skin >= std::ssize(model.frames)) return std::nullopt;
  const Frame& frame = model.frames[slot->skin];
  const auto image = static_cast<uint32_t>(slot->frame.value_or(0));
  return image < frame.poseCount ? std::optional(frame.firstPose + image) : std::nullopt;
}

class SpriteBuild {
 public:
  explicit SpriteBuild(Builder& builder)
      : builder_(builder),
        model_(builder.model),
        names_(sprite(model_).names),
        hasFile_(model_.poseCount()) {}

  void run() {
    quake::findPalette(builder_);
    std::vector<std::optional<FileId>> files = findImages();
    for (uint32_t first = 0; first < files.size(); ++first) {
      const std::optional<FileId> file = files[first];
      std::vector<uint32_t> poses;
      for (uint32_t pose = first; file && pose < files.size(); ++pose) {
        if (files[pose] != file) continue;
        poses.push_back(pose);
        files[pose].reset();
      }
      if (file) builder_.note(*file, kBadSkinFile, place(builder_.file(*file), poses).failure());
    }
    while (const Choice* choice = builder_.nextChoice()) builder_.settle(take(*choice));

    // While there is no image at all, the material itself is missing, and says so.
    const auto lacking = std::find(hasFile_.begin(), hasFile_.end(), 0);
    if (!names_.empty() && !model_.materials[0].frames.empty() && lacking != hasFile_.end()) {
      builder_.warn({"missing-skin", join({"The image ", names_[lacking - hasFile_.begin()],
                                           " was not found, so its frame is empty."})});
    }
  }

 private:
  // For each pose.
  std::vector<std::optional<FileId>> findImages() {
    const FileIndex& index = builder_.index;
    std::vector<std::optional<FileId>> files(model_.poseCount());
    ImageLookup lookup(index, builder_.path);
    for (size_t i = 0; i < names_.size(); ++i) {
      const std::optional<FoundSkin> found = lookup.find(names_[i]);
      files[i] = found ? found->file : builder_.want(guessImage(builder_, names_[i]));
    }
    const std::string start = join({path::name(builder_.path), "_"});
    for (const FileId id : index.inFolder(path::folder(builder_.path), start)) {
      const std::string& name = index.normalisedPath(id);
      const std::optional<uint32_t> pose = replacedPose(model_, name);
      builder_.passOver(id);
      if (pose && !builder_.options.asStored)
        files[*pose] = findImage(index, path::folder(name), path::stem(name));
    }

    // Half-Life has no replacements. They are rare, so the rest are wanted only once one is there.
    if (!names_.empty() || sprite(model_).colours != 0 || builder_.options.asStored) return files;
    const bool hasTexture = builder_.hasChoice(Choice::Kind::Texture);
    for (uint32_t pose = hasTexture ? 1 : 0; pose < files.size(); ++pose) {
      if (!files[pose]) files[pose] = builder_.want(guessReplacement(pose));
      if (!files[0] && !hasTexture) break;
    }
    return files;
  }

  Want guessReplacement(uint32_t pose) const {
    const uint32_t number = model_.frameOf(pose);
    const Frame& frame = model_.frames[number];
    const std::string stem = join({model_.path, "_", decimal(number),
                                   frame.isGroup ? "_" + decimal(pose - frame.firstPose) : ""});
    return {{stem + ".tga", stem + ".png"}, Want::Purpose::Image, true};
  }

  Result<Effect> take(const Choice& choice) {
    const FileRef& file = choice.file;
    if (choice.kind == Choice::Kind::Texture) return place(file, {0});
    if (choice.kind == Choice::Kind::Palette || builder_.isPalette(file))
      return setPalette(builder_, file);
    const std::string own = nameOf(model_);
    if (!builder_.isImage(file) && !hasExtension(file.path(), kUnreadImageExtensions))
      return refusalOf(file, {"is of no use to ", own, ", which takes only images and palettes."});

    std::vector<uint32_t> poses;
    if (const std::optional<uint32_t> pose = replacedPose(model_, file.path())) poses = {*pose};
    for (uint32_t i = 0; i < names_.size(); ++i) {
      if (skinStem(names_[i]) == skinStem(file.path())) poses.push_back(i);
    }
    if (poses.empty() && model_.poseCount() == 1) poses = {0};
    if (!poses.empty()) return place(file, poses);
    return refusalOf(
        file, {"matches no frame of ", own, ". Name it after one, such as ", own, "_0.tga."});
  }

  // Gives some poses an image, which keeps their size in the world.
  Result<Effect> place(const FileRef& file, const std::vector<uint32_t>& poses) {
    const Result<Image> image = builder_.image(file);
    if (!image) return image.error();
    // Each pose is a texture of its own on the GPU.
    if (Failure failure = budget_.count(uint64_t{image->pixels.size()} * poses.size()))
      return named(file.name(), *failure);

    Material& material = model_.materials[0];
    material.frames.resize(model_.poseCount(), {clearImage()});
    for (const uint32_t pose : poses) {
      material.frames[pose].image = *image;
      if (material.blend == Blend::Blended) putHoleInPalette(material.frames[pose].image);
      if (pose == 0) material.file = printable(file.name());
      hasFile_[pose] = 1;
    }
    // The last index of a PCX is a hole, and other images have real alpha.
    if (image->isIndexed() && material.blend == Blend::CutOut) material.blend = Blend::Masked;
    const bool hasAlpha = image->hasAlpha();
    if (hasAlpha && material.blend == Blend::Masked) {
      for (SkinFrame& frame : material.frames) putHoleInPalette(frame.image);
    }
    if (hasAlpha && material.blend != Blend::Additive) material.blend = Blend::Blended;
    return Effect{poses.size() == 1 ? join({"(pose ", poses[0], ")"}) : ""};
  }

  Builder& builder_;
  Model& model_;
  const std::vector<std::string>& names_;
  std::vector<uint8_t> hasFile_;  // whether each pose's image came from one
  MemoryBudget budget_;
};

}  // namespace

void build(Builder& builder) {
  SpriteBuild(builder).run();
}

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

}  // namespace mdl::sprites
