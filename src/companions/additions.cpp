#include "companions/additions.h"

#include <algorithm>

#include "animation/clip_files.h"
#include "animation/clip_list.h"
#include "base/encoding.h"
#include "base/path.h"
#include "images/image_file.h"
#include "images/lump.h"
#include "images/raw_pixels.h"

namespace mdl {
namespace {

Diagnostic about(const UserFile& file, const Diagnostic& error) {
  return named(path::name(file.path), error);
}

int slotForImage(const Model& model, std::string_view path, int shownSkin) {
  const int count = static_cast<int>(model.skins.size());
  const std::string stem = skinStem(path);
  const auto firstSkin = [&](auto matches) {
    int skin = 0;
    while (skin < count && !matches(model.coverOf(skin))) ++skin;
    return skin;
  };
  const int named = firstSkin(
      [&](const Material& m) { return skinStem(m.name) == stem || skinStem(m.file) == stem; });
  if (named < count) return named;
  if (shownSkin < count && model.coverOf(shownSkin).isMissing()) return shownSkin;
  const int missing = firstSkin([](const Material& material) { return material.isMissing(); });
  if (missing < count) return missing;
  // Where the file fixes each mesh's material, a new skin would never show.
  return model.hasFixedMaterials() ? static_cast<int>(model.meshes[0].material) : count;
}

// Once the user has said which image they want, doubts about an earlier one are settled.
void forgetSkinDoubts(Model& model) {
  std::erase_if(model.warnings, [](const Diagnostic& warning) {
    return isOneOf(warning.code, "guessed-skin bad-skin-file");
  });
}

void placeLayer(Material& material, const SkinSlot& slot, const Image& image) {
  for (int i = 0; i < std::ssize(material.frames); ++i) {
    if (slot.frame.value_or(i) == i)
      material.frames[i].layers[static_cast<size_t>(*slot.layer)] = image;
  }
}

Result<Image> decodeWithinBudget(UserFile& file, MemoryBudget& budget) {
  if (file.decoded) {
    if (Failure failure = budget.spend(file.decoded->pixels.size())) return *failure;
    repairUnusedAlpha(*file.decoded);
    return std::move(*file.decoded);
  }
  if (isLumpPicture(file.bytes)) {
    if (Failure failure = budget.spend(file.bytes.size())) return *failure;
    return decodeLumpPicture(file.bytes);
  }
  const Result<ImageHeader> header = checkImage(file.bytes);
  if (!header) return header.error();
  if (Failure failure = budget.spend(header->decodedBytes())) return *failure;
  return decodeImage(file.bytes, *header);
}

// A skeletal model's skins are rows of textures, so an image takes a texture's place.
Failure replaceTexture(Model& model, UserFile& file, size_t number) {
  if (number >= model.materials.size()) {
    const std::string advice =
        model.materials.empty()
            ? ""
            : join({" Name it after one, such as ", model.materials[0].name, "."});
    return about(file, {errors::kInvalid, join({"matches no texture of ",
                                                printable(path::name(model.path)), ".", advice})});
  }
  Result<Image> image = readImage(model, file);
  if (!image) return image.error();
  Material& material = model.materials[number];
  material.frames = {{std::move(*image)}};
  material.file = printable(path::name(file.path));
  model.chooseBlend(material);
  return {};
}

size_t textureNamedLike(const Model& model, std::string_view imagePath) {
  if (const std::optional<SkinSlot> slot = replacementSlot(model.path, imagePath))
    return slot->skin;
  const std::string stem = skinStem(imagePath);
  const auto isIt = [&](const Material& material) { return skinStem(material.name) == stem; };
  return std::find_if(model.materials.begin(), model.materials.end(), isIt) -
         model.materials.begin();
}

}  // namespace

Result<Image> readImage(Model& model, UserFile& file) {
  Result<Image> image = decodeWithinBudget(file, model.imageBudget);
  if (!image) return about(file, image.error());
  // A picture in the model's own palette keeps its fullbrights and player colours.
  if (image->palette && model.look.hasPlayerColours && *image->palette == model.palette)
    image->palette.reset();
  return image;
}

void placeImage(Model& model, const SkinSlot& slot, std::string_view path, Image image) {
  const bool exists = slot.skin < std::ssize(model.skins);
  if (slot.layer && !exists) return;
  Material& material = exists ? model.materials[model.skins[slot.skin].cover] : model.addSkin();
  if (slot.layer) {
    placeLayer(material, slot, image);
    return;
  }
  material.file = printable(path::name(path));
  material.folder = path::folder(path);
  if (!exists) {
    material.name = material.file;
    material.external = true;
  }
  std::vector<SkinFrame>& frames = material.frames;
  if (!slot.frame) frames.resize(1);
  if (slot.frame >= std::ssize(frames)) frames.emplace_back();
  frames[std::min<size_t>(slot.frame.value_or(0), frames.size() - 1)].image = std::move(image);
  model.chooseBlend(material);
}

Result<int> addSkin(Model& model, UserFile& file, int shownSkin) {
  if (model.look.hasSkinFamilies) {
    if (Failure failure = replaceTexture(model, file, textureNamedLike(model, file.path)))
      return *failure;
    return shownSkin;
  }
  Result<Image> image = readImage(model, file);
  if (!image) return image.error();
  const SkinSlot slot = replacementSlot(model.path, file.path)
                            .value_or(SkinSlot{slotForImage(model, file.path, shownSkin)});
  placeImage(model, slot, file.path, std::move(*image));
  forgetSkinDoubts(model);
  return std::clamp(static_cast<int>(model.skins.size()) - 1, 0, slot.skin);
}

Failure setTexture(Model& model, UserFile& file) {
  if (model.hasKit()) return model.kit->setTexture(model, file);
  if (model.look.hasSkinFamilies)
    return replaceTexture(model, file,
                          model.meshes.empty() ? 0 : model.materialOf(model.meshes[0], 0));
  Result<Image> image = readImage(model, file);
  if (!image) return image.error();
  placeImage(model, {static_cast<int>(model.meshes[0].material)}, file.path, std::move(*image));
  forgetSkinDoubts(model);
  return {};
}

Failure setClips(Model& model, const UserFile& file) {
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
  const size_t frames = model.frames.size();
  size_t needed = 0;
  bool anyFits = false;
  for (const Clip& clip : *clips) {
    needed = std::max<size_t>(needed, clip.first + clip.count);
    anyFits |= clip.first < frames;
  }
  const Diagnostic tooFew = about(
      file,
      {"clips-out-of-range", join({"describes ", counted(needed, "frame"), ", but ",
                                   printable(path::name(model.path)), " has ", frames, "."})});
  if (!anyFits) return tooFew;
  std::vector<Diagnostic>& warnings = model.warnings;
  std::erase_if(warnings, [](const Diagnostic& warning) {
    return isOneOf(warning.code, "clips-out-of-range bad-clip-file");
  });
  if (needed > frames) warnings.push_back(tooFew);
  model.clips =
      clipsFromFrames(model, std::move(*clips), isQuakeC ? kFromQuakeC : kFromFrameGroups);
  return {};
}

}  // namespace mdl
