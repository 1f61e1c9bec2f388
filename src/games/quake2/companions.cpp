#include "games/quake2/companions.h"

#include <algorithm>
#include <memory>

#include "base/encoding.h"
#include "base/path.h"
#include "companions/skin_lookup.h"
#include "companions/stored_skins.h"
#include "formats/game.h"
#include "games/quake/sidecar_files.h"
#include "games/quake2/player.h"
#include "materials/modeldef_search.h"

namespace mdl::quake2 {
namespace {

using Text = std::string_view;

// Each possible skin has to be read to learn its size, so a folder of textures is only sampled.
constexpr size_t kMostGuesses = 24;
constexpr size_t kMostPlayerSkins = 512;

bool isAccessory(const FileIndex& index, Text path) {
  return isWeaponName(path) && index.find(join({path::folder(path), "tris.md2"}));
}

bool isUnderPlayers(Text modelPath) {
  return join({"/", path::parent(path::folder(modelPath))}).ends_with("/players/");
}

// A weapon in a player's folder lies among the player's skins, and must not come to wear one.
bool isGuest(const Builder& builder) {
  return isWeaponName(builder.path) && !builder.own->isShared &&
         (builder.options.liesWithHolder || isUnderPlayers(builder.path) ||
          isAccessory(builder.index, builder.path));
}

// Whether the model is the body or a weapon in a player's folder.
bool isInPlayerFolder(const FileIndex& index, Text modelPath) {
  const Text folder = path::folder(modelPath);
  if (path::name(modelPath) != "tris.md2" && !isAccessory(index, modelPath)) return false;
  if (isUnderPlayers(modelPath)) return true;
  const std::vector<FileId> files = index.inFolder(folder);
  return std::any_of(files.begin(), files.end(), [&](FileId id) {
    const std::string& name = index.normalisedPath(id);
    return isPortraitName(name) || (isWeaponName(name) && index.isModel(id));
  });
}

// The images beside the model that could be skins: no portraits, and no weapon's skin for a body.
std::vector<FileId> findLooseSkins(const FileIndex& index, Text modelPath) {
  std::vector<FileId> files = index.inFolder(path::folder(modelPath));
  const bool isWeapon = isWeaponName(modelPath);
  const bool isPlayers = isInPlayerFolder(index, modelPath);
  std::erase_if(files, [&](FileId id) {
    const std::string& name = index.normalisedPath(id);
    const bool isForOtherPart = isWeaponName(name) ? !isWeapon : isWeapon && isPlayers;
    return !isImageName(name) || isPortraitName(name) || isForOtherPart ||
           contains(path::name(name), ".mdl_") || contains(path::name(name), ".md2_");
  });
  return files;
}

// An image beside a model is surely its own only if the model asks for no other, and is alone
// there.
bool isDoubtful(const Builder& builder) {
  const std::vector<FileId> files = builder.index.inFolder(path::folder(builder.path));
  return builder.model.namesImages() || std::any_of(files.begin(), files.end(), [&](FileId id) {
           return builder.index.isModel(id) && builder.index.normalisedPath(id) != builder.path;
         });
}

struct PossibleSkin {
  FileId file;
  Image image;
};

// The header's size is the best evidence, then its shape. A player's skins may be redrawn larger.
void keepLikeliest(std::vector<PossibleSkin>& skins, const FileDetails& details, bool isPlayer) {
  const auto likelihood = [&](const Image& image) {
    if (uint64_t{image.width} * details.skinHeight != uint64_t{image.height} * details.skinWidth)
      return 0;
    return image.width == details.skinWidth || isPlayer ? 2 : 1;
  };
  int best = 0;
  for (const PossibleSkin& skin : skins) best = std::max(best, likelihood(skin.image));
  std::erase_if(skins, [&](const PossibleSkin& skin) { return likelihood(skin.image) < best; });
}

std::vector<PossibleSkin> readLooseSkins(Builder& builder, bool isPlayer) {
  std::vector<FileId> files = findLooseSkins(builder.index, builder.path);
  // Those named after the model ("faerie2.bmp") must not be lost among many others.
  std::stable_partition(files.begin(), files.end(), [&](FileId id) {
    return path::name(builder.index.normalisedPath(id)).starts_with(path::stem(builder.path));
  });
  files.resize(std::min(files.size(), isPlayer ? kMostPlayerSkins : kMostGuesses));

  std::vector<PossibleSkin> skins;
  for (const FileId id : files) {
    Result<Image> image = builder.image(builder.file(id));
    if (image) {
      skins.push_back({id, std::move(*image)});
    } else {
      builder.note(id, kBadSkinFile, image.error());
    }
  }
  return skins;
}

void wearLooseSkins(Builder& builder, bool isPlayer) {
  Model& model = builder.model;
  std::vector<PossibleSkin> skins = readLooseSkins(builder, isPlayer);
  keepLikeliest(skins, model.details, isPlayer);
  if (skins.empty()) return;

  if (isPlayer) {
    model.skins.clear();
    model.materials.clear();
  } else {
    if (model.namesImages()) skins.resize(1);
    const std::string& first = builder.index.path(skins[0].file);
    const bool isNamedAfter = lowerCase(path::name(first)).starts_with(path::stem(builder.path));
    if (model.namesImages() || (!isNamedAfter && isDoubtful(builder)))
      announceGuess(builder, 0, first);
  }
  for (int i = 0; i < std::ssize(skins); ++i) {
    placeImage(model, {i}, builder.index.path(skins[i].file), std::move(skins[i].image));
    builder.markUsed(skins[i].file);
  }
}

void findWeaponAndPortraits(Builder& builder) {
  const FileIndex& index = builder.index;
  const Text folder = path::folder(builder.path);
  bool hasPortrait = false;
  for (const FileId id : index.inFolder(folder)) {
    const std::string& name = index.normalisedPath(id);
    if (isPortraitName(name) || isWeaponName(name)) builder.passOver(id);
    // One portrait is kept, since it may be all that shows this to be a player.
    if (isPortraitName(name) && !std::exchange(hasPortrait, true)) builder.markUsed(id);
    if (!builder.held && isWeaponName(name) && index.isModel(id)) builder.held = id;
  }
  if (const auto weapon = index.find(join({folder, "weapon.md2"}))) builder.held = weapon;
}

// The images that the model names, or else one that is named like it or is called "skin". Says
// whether there is any.
bool findNamedSkins(Builder& builder) {
  if (findStoredSkins(builder, isGuest(builder)) || quake::hasReplacementSkin(builder)) return true;
  const Text folder = path::folder(builder.path);
  const auto own = findImage(builder.index, folder, path::stem(builder.path));
  const auto file = own || isGuest(builder) ? own : findImage(builder.index, folder, "skin");
  if (file) takeSkin(builder, *file, {}, !own && isDoubtful(builder));
  return file.has_value();
}

// The search in a share gives a weapon any skin that has the right name, as it always has.
bool hasLeftASkinAlone(const Builder& builder, bool hasNamedSkins) {
  const auto isBeside = [&](Text stem) {
    return findImage(builder.index, path::folder(builder.path), stem).has_value();
  };
  const auto isLeft = [&](const Material& skin) {
    return isCommonSkinElsewhere(builder.path, skin.name) && isBeside(skinStem(skin.name));
  };
  const std::vector<Material>& skins = builder.report.stored->materials;
  return isGuest(builder) &&
         ((!hasNamedSkins && isBeside("skin")) || std::any_of(skins.begin(), skins.end(), isLeft));
}

// GZDoom names a model's skins in a file of its own. They take the place of those that are stored,
// but for the first, which an actor wears if it names none.
void nameSkinsAfter(const std::vector<ModeldefSkin>& skins, Model& model) {
  const std::string own = model.materials.empty() ? "" : model.materials[0].name;
  bool isFirst = true;
  for (const ModeldefSkin& skin : skins) {
    const std::string image = skin.imageFor(0).empty() ? own : skin.imageFor(0);
    if (image.empty()) continue;
    if (std::exchange(isFirst, false)) {
      model.skins.clear();
      model.materials.clear();
    }
    Material& material = model.addSkin();
    material.name = image;
    material.external = true;
  }
}

Result<Effect> add(Builder& builder, const Choice& choice) {
  const Result<Bytes> start = builder.start(choice.file);
  if (!start || builder.isImage(choice.file) || !isModeldef(choice.file, *start))
    return addFile(builder, choice);
  const Result<std::vector<ModeldefSkin>> skins = takeModeldef(builder, choice.file, builder.path);
  if (!skins) return skins.error();
  nameSkinsAfter(*skins, builder.model);
  builder.overrule(kGuessedSkin);
  builder.report.wants.clear();
  findStoredSkins(builder);
  wantMissingSkins(builder);
  return Effect();
}

void search(Builder& builder) {
  if (!builder.options.asStored)
    nameSkinsAfter(findModeldefSkins(builder, builder.path), builder.model);
  const bool isPlayers = isInPlayerFolder(builder.index, builder.path);
  const bool isPlayer = isPlayers && !isWeaponName(builder.path);
  if (isPlayers && builder.model.poseCount() >= kWeaponFrames)
    builder.model.clips = playerClips(builder.model);
  if (isPlayer) findWeaponAndPortraits(builder);

  // A player's stored skin names mean nothing: the game offers every skin in the folder.
  const bool wearsAll = isPlayer && !findLooseSkins(builder.index, builder.path).empty();
  const bool hasNamedSkins = !wearsAll && findNamedSkins(builder);
  quake::findReplacementSkins(builder);
  quake::findClips(builder);
  if (!hasNamedSkins) wearLooseSkins(builder, wearsAll);
  builder.report.isRepeatable = !hasLeftASkinAlone(builder, hasNamedSkins);
}

Failure whyUnwanted(const Model& model, Text name) {
  if (!hasPlayerClips(model) || isWeaponName(model.path) || !isImageName(name)) return {};
  if (isPortraitName(name)) return Diagnostic{errors::kInvalid, "is a portrait, and not a skin."};
  if (!isWeaponName(name)) return {};
  return Diagnostic{errors::kInvalid, "is the skin of a weapon that the player does not hold."};
}

ModelRole roleOf(const FileIndex& index, Text path) {
  if (isAccessory(index, path)) return ModelRole::Accessory;
  const bool liesBesideMain = hasExtension(path, "md2") && path::name(path) != "tris.md2" &&
                              index.find(join({path::folder(path), "tris.md2"}));
  return liesBesideMain ? ModelRole::Extra : ModelRole::Model;
}

}  // namespace

void build(Builder& builder) {
  // This much of a player shows in its path, which a web server gives too.
  if (path::name(builder.path) == "tris.md2" && isUnderPlayers(builder.path) &&
      builder.model.poseCount() >= kWeaponFrames)
    builder.model.clips = playerClips(builder.model);
  builder.search();
  wantMissingSkins(builder, isGuest(builder));
  applyChoices(builder);
}

extern const GameFiles kFiles{.modelFolders = "models players",
                              .baseFolders = "baseq2",
                              .tellingFolders = "players",
                              .sharedNames = "tris",
                              .search = search,
                              .add = add,
                              .whyUnwanted = whyUnwanted,
                              .roleOf = roleOf};

}  // namespace mdl::quake2
