#include "companions/additions.h"

#include <algorithm>

#include "animation/clip_files.h"
#include "animation/clip_list.h"
#include "base/encoding.h"
#include "base/path.h"
#include "formats/game_rules.h"
#include "formats/games.h"
#include "formats/load_model.h"
#include "images/palette_file.h"

namespace mdl {
namespace {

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

Effect effectOn(Builder& builder, const SkinSlot& slot) {
  // Once the user has said which image they want, doubts about an earlier one are settled.
  builder.overrule(kGuessedSkin);
  builder.overrule(kBadSkinFile);
  const int layer = slot.layer ? static_cast<int>(*slot.layer) : -1;
  return {join({"(skin ", slot.skin, " ", slot.frame.value_or(-1), " ", layer, ")"}), slot.skin};
}

void placeLayer(Material& material, const SkinSlot& slot, const Image& image) {
  for (int i = 0; i < std::ssize(material.frames); ++i) {
    if (slot.frame.value_or(i) == i)
      material.frames[i].layers[static_cast<size_t>(*slot.layer)] = image;
  }
}

// Where skins are rows of textures, an image takes a texture's place.
Result<Effect> replaceTexture(Builder& builder, const FileRef& file, size_t number) {
  Model& model = builder.model;
  if (number >= model.materials.size()) {
    const std::string advice =
        model.materials.empty()
            ? ""
            : join({" Name it after one, such as ", model.materials[0].name, "."});
    return refusalOf(file, {"matches no texture of ", nameOf(model), ".", advice});
  }
  Result<Image> image = builder.image(file);
  if (!image) return image.error();
  Material& material = model.materials[number];
  // Hues go by index, so true colours leave them nothing to change.
  if (!image->isIndexed()) material.top = material.bottom = {};
  material.frames = {{std::move(*image)}};
  material.file = printable(file.name());
  model.chooseBlend(material);
  return Effect{join({"(texture ", number, ")"})};
}

size_t textureNamedLike(const Model& model, std::string_view imagePath) {
  if (const std::optional<SkinSlot> slot = replacementSlot(model.path, imagePath))
    return slot->skin;
  const std::string stem = skinStem(imagePath);
  const auto isIt = [&](const Material& material) { return skinStem(material.name) == stem; };
  return std::find_if(model.materials.begin(), model.materials.end(), isIt) -
         model.materials.begin();
}

// Makes an image the model's first skin or texture, unless it is named like another texture.
Result<Effect> setTexture(Builder& builder, const Choice& choice) {
  Model& model = builder.model;
  const bool hasTextures = model.look.hasSkinFamilies || model.hasFixedMaterials();
  if (hasTextures && !choice.isShared &&
      textureNamedLike(model, choice.file.path()) < model.materials.size()) {
    Result<Effect> effect = addImage(builder, choice.file, 0);
    if (effect) effect->isByName = true;
    return effect;
  }
  if (model.look.hasSkinFamilies) {
    return replaceTexture(builder, choice.file,
                          model.meshes.empty() ? 0 : model.materialOf(model.meshes[0], 0));
  }
  Result<Image> image = builder.image(choice.file);
  if (!image) return image.error();
  const SkinSlot slot{static_cast<int>(model.meshes[0].material)};
  placeImage(model, slot, choice.file.path(), std::move(*image));
  return effectOn(builder, slot);
}

}  // namespace

Result<Effect> applyChoice(Builder& builder, const Choice& choice) {
  if (choice.kind == Choice::Kind::Palette) return setPalette(builder, choice.file);
  if (choice.kind == Choice::Kind::Texture)
    return imageDecoders().empty() ? notInBuild() : setTexture(builder, choice);
  const GameFiles* rules = builder.folderRules();
  return rules ? rules->add(builder, choice) : notInBuild();
}

void applyChoices(Builder& builder) {
  while (const Choice* choice = builder.nextChoice()) builder.settle(applyChoice(builder, *choice));
}

Result<Effect> addFile(Builder& builder, const Choice& choice) {
  const FileRef& file = choice.file;
  const Result<Bytes> start = builder.start(file);
  if (!start) return start.error();
  if (builder.isPalette(file)) return setPalette(builder, file);
  if (builder.isImage(file)) return addImage(builder, file, choice.skin);
  if (isClipFileName(file.path())) {
    if (Failure failure = setClips(builder, file)) return *failure;
    return Effect{"(clips)"};
  }
  // A palette is small enough to be told by its start, whatever it is called.
  if (!isModelName(file.path()) && !isModel(*start) && loadPalette(*start))
    return setPalette(builder, file);
  return whyOfNoUse(builder, file, *start);
}

Diagnostic whyOfNoUse(Builder& builder, const FileRef& file, Bytes start) {
  if (!isModel(start)) {
    const bool isImage = !start.empty() && hasExtension(file.path(), kUnreadImageExtensions);
    return named(file.name(), isImage ? unreadImage() : whyNotAModel(start));
  }
  const bool isPart = isPartOfAModel(start);
  if (Failure failure = builder.load(file).failure()) return *failure;
  if (!isPart) return refusalOf(file, {"is a model of its own, and no part of this one."});
  return named(file.name(),
               {errors::kCompanionFile, "holds only animation. Open it together with its mesh."});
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

Result<Effect> addImage(Builder& builder, const FileRef& file, int shownSkin) {
  Model& model = builder.model;
  if (model.look.hasSkinFamilies)
    return replaceTexture(builder, file, textureNamedLike(model, file.path()));

  Result<Image> image = builder.image(file);
  if (!image) return image.error();
  SkinSlot slot = replacementSlot(model.path, file.path())
                      .value_or(SkinSlot{slotForImage(model, file.path(), shownSkin)});
  placeImage(model, slot, file.path(), std::move(*image));
  slot.skin = std::clamp(static_cast<int>(model.skins.size()) - 1, 0, slot.skin);
  return effectOn(builder, slot);
}

Failure setClips(Builder& builder, const FileRef& file) {
  Model& model = builder.model;
  const Result<Bytes> bytes = builder.bytes(file);
  if (!bytes) return bytes.error();
  const std::string text = decodeTextFile(asChars(*bytes).substr(0, limits::kClipFileBytes));
  const bool isQuakeC = hasExtension(file.path(), "qc") || contains(lowerCase(text), "$frame");
  Result<std::vector<Clip>> clips = isQuakeC ? parseQuakeCFrames(text) : parseFrameGroups(text);
  if (!clips) return named(file.name(), clips.error());
  if (Failure failure = checkCounts({{"clips", std::ssize(*clips), 0, limits::kClips}}))
    return named(file.name(), *failure);
  if (clips->empty()) {
    return named(file.name(), {"no-clips", isQuakeC ? "has no $frame lines, so it names no clips."
                                                    : "lists no clips."});
  }
  const size_t frames = model.frames.size();
  size_t needed = 0;
  bool anyFits = false;
  for (const Clip& clip : *clips) {
    needed = std::max<size_t>(needed, clip.first + clip.count);
    anyFits |= clip.first < frames;
  }
  const Diagnostic tooFew = named(
      file.name(), {"clips-out-of-range", join({"describes ", counted(needed, "frame"), ", but ",
                                                nameOf(model), " has ", frames, "."})});
  if (!anyFits) return tooFew;
  builder.overrule(kBadClipFile);
  if (needed > frames) builder.warn(tooFew, kBadClipFile);
  model.clips =
      clipsFromFrames(model, std::move(*clips), isQuakeC ? kFromQuakeC : kFromFrameGroups);
  return {};
}

}  // namespace mdl
