#include "games/materials/wardrobe_search.h"

#include <algorithm>

#include "base/encoding.h"
#include "base/sort.h"
#include "games/materials/image_lookup.h"
#include "games/materials/outfits.h"
#include "games/quake/quake.h"

namespace mdl {
namespace {

using Text = std::string_view;

constexpr size_t kMostScriptFiles = 2000;

std::string homeOf(const CompanionSearch& search) {
  return path::normalise(wardrobeOf(search.model).home);
}

// Only within one game folder, since a mod's own "knight.mdl" is not the one that the game
// replaced.
void wantReplaced(CompanionSearch& search) {
  const std::string home = homeOf(search);
  const Text folder = path::folder(home);
  if (!search.model.halves.empty() || !hasExtension(home, "md3 md5mesh")) return;
  const Text above = join({"/", folder}).ends_with("/md5/") ? path::parent(folder) : folder;
  for (const std::string& name :
       {join({folder, path::stem(home), ".mdl"}), join({above, path::stem(home), ".md2"})}) {
    const std::optional<FileId> file = search.index.find(name);
    if (!file) continue;
    return search.consider(*file, nullptr, [&search, id = *file](UserFile& content) {
      Failure failure = wardrobeOf(search.model).takeModel(search.model, content);
      if (!failure) search.markUsed(id);
      return failure;
    });
  }
}

void wantClipFile(CompanionSearch& search) {
  for (const char* ending : {".framegroups", ".framegroups.txt"}) {
    const std::optional<FileId> file = search.index.find(homeOf(search) + ending);
    if (!file || !search.model.halves.empty()) continue;
    return search.want(*file, "bad-clip-file", [&search](UserFile& content) {
      return wardrobeOf(search.model).takeClipFile(search.model, content);
    });
  }
}

void wantSkinFiles(CompanionSearch& search) {
  const std::string home = homeOf(search);
  std::vector<FileId> files;
  for (const std::string& spelt : wardrobeOf(search.model).parts) {
    const std::string part = lowerCase(spelt);
    for (const FileId id : search.index.inFolder(path::folder(home), stemWithoutDetail(part))) {
      const bool isNew = std::find(files.begin(), files.end(), id) == files.end();
      if (isNew && std::ssize(files) < limits::kSkinFiles &&
          isSkinFileName(search.index.path(id)) && skinLabel(search.index.path(id), part))
        files.push_back(id);
    }
  }
  for (const FileId id : files) {
    search.markSettled(id);
    // "gun_hand_red.skin" is named as if it were the gun's, and only its content says otherwise.
    search.consider(id, kBadSkinFile, [&search, id](UserFile& file) -> Failure {
      Failure failure = wardrobeOf(search.model).takeSkinFile(file, true);
      if (!failure) search.markUsed(id);
      return failure && Text(failure->code) == errors::kTooLarge ? failure : std::nullopt;
    });
  }
}

// From the furthest to the nearest, since the last definition of a name is the one that counts.
std::vector<FileId> findScriptFiles(const FileIndex& index, Text home) {
  std::vector<FileId> files;
  const auto addFrom = [&](Text folder) {
    for (const FileId id : index.inFolder(folder)) {
      if (hasExtension(index.path(id), "shader") && files.size() < kMostScriptFiles)
        files.push_back(id);
    }
  };
  const std::vector<Text> folders = path::foldersAbove(home);
  for (auto folder = folders.rbegin(); folder != folders.rend(); ++folder) {
    for (const char* below : {"baseq3/scripts/", "baseoa/scripts/", "scripts/"})
      addFrom(join({*folder, below}));
  }
  addFrom(folders[0]);
  return files;
}

// A mod has a hundred scripts, and a model needs one or two. Each is read once to learn its names.
void wantScripts(CompanionSearch& search) {
  const auto keys =
      std::make_shared<std::vector<std::string>>(materialKeys(wardrobeOf(search.model)));
  const FileIndex& index = search.index;
  const auto isNeeded = [keys, &index](FileId id) {
    return std::any_of(keys->begin(), keys->end(), [&](const std::string& key) {
      return contains(index.definedNames(id), join({"\n", key, "\n"}));
    });
  };
  for (const FileId id : findScriptFiles(index, homeOf(search))) {
    search.markSettled(id);
    if (keys->empty() || (!index.definedNames(id).empty() && !isNeeded(id))) continue;
    search.consider(id, nullptr, [&search, id, isNeeded](UserFile& file) -> Failure {
      Scripts scripts =
          parseScripts(decodeTextFile(asChars(file.bytes).substr(0, limits::kScriptBytes)));
      std::string& names = search.index.definedNames(id) = "\n";
      for (const auto& [name, script] : scripts) names += name + "\n";
      if (!isNeeded(id)) return {};
      wardrobeOf(search.model).takeScripts(std::move(scripts));
      search.markUsed(id);
      return {};
    });
  }
}

void wantImages(CompanionSearch& search) {
  const Outfits outfits = chooseOutfits(wardrobeOf(search.model), search.index);
  for (const FileId id : outfits.files()) {
    search.want(id, kBadSkinFile, [&search](UserFile& file) {
      return wardrobeOf(search.model).takeImage(search.model, file, file.path);
    });
  }
  // An image that came with the model is worth offering only while some material lacks one.
  const bool lacksAny = std::any_of(
      outfits.all.begin(), outfits.all.end(),
      [](const Outfit& outfit) { return outfit.lacksImage() && outfit.images.empty(); });
  for (const FileId id : search.index.inFolder(path::folder(homeOf(search)))) {
    const std::string& name = search.index.path(id);
    if (isPictureName(name) && (!lacksAny || isSecondaryImage(name))) search.markSettled(id);
  }
}

}  // namespace

void wantModelFile(CompanionSearch& search, FileId file) {
  search.want(file, kBadCompanion, [&search](UserFile& content) {
    // Held, since the model may take another kit in its place.
    const std::shared_ptr<Kit> kit = search.model.kit;
    return wardrobeOf(search.model).takeModel(search.model, content);
  });
}

void thenDress(CompanionSearch& search) {
  search.nextStage = [&search] {
    wantReplaced(search);
    wantClipFile(search);
    wantSkinFiles(search);
    search.nextStage = [&search] {
      wantScripts(search);
      search.nextStage = [&search] {
        wantImages(search);
        search.nextStage = [&search] {
          search.model.kit->settle(search.model);
          quake::wantPalette(search);
        };
      };
    };
  };
}

bool isWardrobeFileName(Text path) {
  return isSkinFileName(path) || hasExtension(path, "shader");
}

}  // namespace mdl
