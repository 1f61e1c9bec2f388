#include "companions/stored_skins.h"

#include "base/encoding.h"
#include "companions/skin_lookup.h"

namespace mdl {

Diagnostic guessWarning(std::string_view name, std::string_view image, std::string_view place) {
  if (name.empty()) {
    return {kGuessedSkin, join({"The model names no skin, so it wears ", image,
                                ", which may be another model's."})};
  }
  return {kGuessedSkin,
          join({"The skin ", name, " was not found, so ", image, place, " stands in for it."})};
}

void announceGuess(Builder& builder, int skin, std::string_view imagePath) {
  const Model& model = builder.model;
  const std::string image = printable(path::name(imagePath));
  const bool isNamed = skin < std::ssize(model.skins) && model.coverOf(skin).namesFile();
  const std::string_view folder = path::folder(imagePath);
  const std::string place = folder == path::folder(model.path) ? "" : " from " + printable(folder);
  builder.warn(guessWarning(isNamed ? model.coverOf(skin).name : "", image, place));
}

void takeSkin(Builder& builder, FileId file, const SkinSlot& slot, bool isGuess) {
  Result<Image> image = builder.image(builder.file(file));
  if (!builder.note(file, kBadSkinFile, image.failure())) return;
  if (isGuess) announceGuess(builder, slot.skin, builder.index.path(file));
  placeImage(builder.model, slot, builder.index.path(file), std::move(*image));
}

bool findStoredSkins(Builder& builder, bool isGuest) {
  bool foundAny = false;
  SearchLimit limit;
  for (int skin = 0; skin < std::ssize(builder.model.skins); ++skin) {
    const Material& material = builder.model.coverOf(skin);
    if (!material.isMissing() || !material.namesFile()) continue;
    const bool looksBeside = !isGuest || !isCommonSkinElsewhere(builder.path, material.name);
    if (const auto found =
            findStoredSkin(builder.index, builder.path, material.name, looksBeside, limit)) {
      takeSkin(builder, found->file, {skin}, found->isGuess);
      foundAny = true;
    } else if (const auto unread =
                   findUnreadSkin(builder.index, builder.path, material.name, limit)) {
      builder.warn(named(builder.file(*unread).name(), {kBadSkinFile, unreadImage().message}));
    }
  }
  return foundAny;
}

void wantMissingSkins(Builder& builder, bool isGuest) {
  if (builder.hasChoice(Choice::Kind::Texture)) return;
  const Model& model = builder.model;
  const Files& files = *builder.own.files;
  builder.report.mostMisses = 8;
  const int count = std::max<int>(model.skins.size(), model.look.needsSkinFile ? 1 : 0);
  for (int skin = 0; skin < count; ++skin) {
    if (!model.skins.empty() && !model.coverOf(skin).isMissing()) continue;
    const std::string stored = model.skins.empty() ? "" : model.coverOf(skin).name;
    // The first skin shows what kind of image the others are, so they are asked for one by one.
    Want want{.paths = {}, .purpose = Want::Purpose::Image, .round = skin};
    const bool takesCommon =
        !isGuest || (!stored.empty() && !isCommonSkinElsewhere(builder.path, stored));
    for (const std::string& name : likelySkinNames(model.path, stored)) {
      const bool isWorn = skin > 0 && skinStem(name) != skinStem(stored) &&
                          skinStem(name) == skinStem(model.coverOf(0).file);
      if (!isWorn && (takesCommon || !isCommonSkinName(skinStem(name))))
        want.paths.push_back(builder.beside(name));
    }
    // A search has seen the whole of a listed folder, and had its reasons for what it left there.
    if (files.isListed && files.named.empty()) {
      builder.lack(std::move(want));
    } else if (const std::optional<FileId> found = builder.want(std::move(want))) {
      Result<Image> image = builder.image(builder.file(*found));
      if (!image) {
        builder.note(*found, kBadSkinFile, image.error());
        continue;
      }
      placeImage(builder.model, {skin}, builder.file(*found).path(), std::move(*image));
      builder.markAdded(*found, skin);
    }
  }
}

}  // namespace mdl
