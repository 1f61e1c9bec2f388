#include "document/additions.h"

#include <algorithm>

#include "animation/clip_files.h"
#include "base/encoding.h"
#include "base/path.h"
#include "formats/identify.h"
#include "formats/images/image_file.h"
#include "formats/images/raw_pixels.h"
#include "formats/palette_file.h"

namespace mdl {
namespace {

Diagnostic about(const UserFile& file, const Diagnostic& error) {
  return named(path::name(file.path), error);
}

int slotForImage(const Model& model, std::string_view path, int shownSkin) {
  const int count = static_cast<int>(model.skins.size());
  const std::string stem = skinStem(path);
  const auto firstSkin = [&](auto matches) {
    return static_cast<int>(std::find_if(model.skins.begin(), model.skins.end(), matches) -
                            model.skins.begin());
  };
  const int named = firstSkin(
      [&](const Skin& s) { return skinStem(s.name) == stem || skinStem(s.file) == stem; });
  if (named < count) return named;
  if (shownSkin < count && model.skins[shownSkin].isMissing()) return shownSkin;
  const int missing = firstSkin([](const Skin& skin) { return skin.isMissing(); });
  if (missing < count) return missing;
  // Where the file fixes each mesh's skin, a new skin would never show.
  return model.meshes[0].skin == Mesh::kChosenSkin ? count : model.meshes[0].skin;
}

// Once the user has said which image they want, doubts about an earlier one are settled.
void forgetSkinDoubts(Model& model) {
  std::erase_if(model.warnings, [](const Diagnostic& warning) {
    return isOneOf(warning.code, "guessed-skin bad-skin-file");
  });
}

void placeLayer(Skin& skin, const SkinSlot& slot, const Image& image) {
  for (int i = 0; i < std::ssize(skin.frames); ++i) {
    if (slot.frame.value_or(i) == i)
      skin.frames[i].layers[static_cast<size_t>(*slot.layer)] = image;
  }
}

}  // namespace

Result<Image> readImage(Document& document, UserFile& file) {
  if (Failure failure = document.imageBudget.spend(decodedSize(file.bytes)))
    return about(file, *failure);
  Result<Image> image = file.decoded ? std::move(*file.decoded) : decodeImage(file.bytes);
  if (!image) return about(file, image.error());

  repairUnusedAlpha(*image);
  // A picture in the model's own palette keeps its fullbrights and player colours.
  const Model& model = document.model;
  if (image->palette && model.game == Game::Quake && *image->palette == model.palette)
    image->palette.reset();
  return image;
}

void placeImage(Document& document, const SkinSlot& slot, std::string_view path, Image image) {
  std::vector<Skin>& skins = document.model.skins;
  const std::string name = printable(path::name(path));
  ++document.revision;
  if (slot.layer) {
    if (slot.skin < std::ssize(skins)) placeLayer(skins[slot.skin], slot, image);
    return;
  }
  if (slot.skin >= std::ssize(skins))
    skins.push_back({.name = name, .frames = {}, .external = true});
  Skin& skin = skins[std::min<size_t>(slot.skin, skins.size() - 1)];
  skin.file = name;
  if (!slot.frame) skin.frames.resize(1);
  if (slot.frame >= std::ssize(skin.frames)) skin.frames.emplace_back();
  skin.frames[std::min<size_t>(slot.frame.value_or(0), skin.frames.size() - 1)].image =
      std::move(image);
}

Result<int> addSkin(Document& document, UserFile& file, int shownSkin) {
  Result<Image> image = readImage(document, file);
  if (!image) return image.error();
  const SkinSlot slot = replacementSlot(document.path, file.path)
                            .value_or(SkinSlot{slotForImage(document.model, file.path, shownSkin)});
  placeImage(document, slot, file.path, std::move(*image));
  forgetSkinDoubts(document.model);
  return std::clamp(static_cast<int>(document.model.skins.size()) - 1, 0, slot.skin);
}

Failure setTexture(Document& document, UserFile& file) {
  Result<Image> image = readImage(document, file);
  if (!image) return image.error();
  placeImage(document, {std::max(document.model.meshes[0].skin, 0)}, file.path, std::move(*image));
  forgetSkinDoubts(document.model);
  return {};
}

Failure setPalette(Document& document, const UserFile& file) {
  const Result<Palette> palette = loadPalette(file.bytes);
  if (!palette) return about(file, palette.error());
  document.model.palette = *palette;
  document.paletteFile = printable(path::name(file.path));
  ++document.revision;
  return {};
}

Failure setClips(Document& document, const UserFile& file) {
  const std::string text = decodeTextFile(asChars(file.bytes).substr(0, limits::kClipFileBytes));
  const bool isQuakeC = hasExtension(file.path, "qc") || contains(lowerCase(text), "$frame");
  Result<std::vector<Clip>> clips = isQuakeC ? parseQuakeCFrames(text) : parseFrameGroups(text);
  if (!clips) return about(file, clips.error());
  if (Failure failure = checkCounts({{"clips", std::ssize(*clips), 0, limits::kClips}}))
    return about(file, *failure);
  if (clips->empty()) {
    return about(file, {"no-clips", isQuakeC ? "has no $frame lines, so it names no clips."
                                             : "lists no clips."});
  }
  const size_t frames = document.model.frames.size();
  size_t needed = 0;
  bool anyFits = false;
  for (const Clip& clip : *clips) {
    needed = std::max<size_t>(needed, clip.first + clip.count);
    anyFits |= clip.first < frames;
  }
  const Diagnostic tooFew =
      about(file, {"clips-out-of-range", join({"describes ", counted(needed, "frame"), ", but ",
                                               document.name(), " has ", frames, "."})});
  if (!anyFits) return tooFew;
  std::vector<Diagnostic>& warnings = document.model.warnings;
  std::erase_if(warnings, [](const Diagnostic& warning) {
    return isOneOf(warning.code, "clips-out-of-range bad-clip-file");
  });
  if (needed > frames) warnings.push_back(tooFew);
  document.clips = clipsFromFrames(document.model, std::move(*clips),
                                   isQuakeC ? ClipSource::QuakeC : ClipSource::FrameGroups);
  ++document.revision;
  return {};
}

void attach(Document& document, std::shared_ptr<const Document> attachment) {
  document.attachment = std::move(attachment);
  ++document.revision;
}

Result<int> addFile(Document& document, UserFile& file, int shownSkin) {
  const bool isPalette = isPaletteName(file.path);
  if (!isPalette && (imageFormatOf(file.bytes) || isImageName(file.path)))
    return addSkin(document, file, shownSkin);
  Failure failure;
  if (isClipFileName(file.path)) {
    failure = setClips(document, file);
  } else if (isPalette || (!isModelName(file.path) && loadPalette(file.bytes))) {
    failure = setPalette(document, file);
  } else {
    failure = about(file, whyNotAModel(file.bytes));
  }
  if (failure) return *failure;
  return shownSkin;
}

}  // namespace mdl
