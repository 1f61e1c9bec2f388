// The files that a wardrobe asks for where no folder can be listed.
#include <algorithm>

#include "games/materials/guesses.h"
#include "games/materials/outfits.h"

namespace mdl {
namespace {

using Text = std::string_view;
using Names = std::vector<std::string>;

// The next numbered skin of each part. A player's usual three are the game's to ask for.
void guessSkinFiles(const Wardrobe& wardrobe, std::vector<Names>& lists) {
  int next = 0;
  for (const SkinFile& file : wardrobe.skinFiles)
    next = std::max(next, file.number().value_or(-1) + 1);
  const std::string& part = wardrobe.parts[0];
  const std::string ending = join({"_", next, ".skin"});
  lists.push_back({part + ending, join({path::stem(part), ending})});
}

Names guessByPattern(const Wardrobe& wardrobe, const NamedSurface& surface) {
  const Text name = path::name(surface.name);
  if (name.empty()) return {};
  if (wardrobe.prefersNumberedImages)
    return {join({name, "_00_00.lmp"}), join({name, "_00_00.png"}), join({name, "_00_00.tga"})};
  return {join({name, "_0.png"}), join({name, "_0.tga"}), join({name, ".png"}),
          join({name, ".tga"})};
}

// Each image of a numbered skin that is there suggests the next, and the next skin's first.
void guessSuccessors(Text file, std::vector<Names>& lists) {
  const Text stem = path::stem(file);
  const size_t size = stem.size();
  if (size < 7 || stem[size - 3] != '_' || stem[size - 6] != '_') return;
  const auto skin = parseWholeNumber(stem.substr(size - 5, 2));
  const auto image = parseWholeNumber(stem.substr(size - 2));
  if (!skin || !image) return;
  for (const auto& [s, i] : {std::pair(*skin, *image + 1), {*skin + 1, 0}}) {
    lists.push_back(
        {join({stem.substr(0, size - 5), s / 10, s % 10, "_", i / 10, i % 10, file.substr(size)})});
  }
}

}  // namespace

Names guessImage(Text stored) {
  std::string name(trim(stored));
  std::replace(name.begin(), name.end(), '\\', '/');
  // Whatever comes before these is the author's own disk.
  for (const char* top : {"/models/", "/textures/"}) {
    if (const size_t at = lowerCase(name).rfind(top);
        at != std::string::npos && (name[0] == '/' || name[1] == ':'))
      name.erase(0, at + 1);
  }
  const bool hasPlace = contains(name, "/") && name[0] != '/' && !contains(name, ":");
  Names extensions{".tga", ".png", ".jpg"};
  if (isImageName(name)) {
    const std::string own = name.substr(name.rfind('.'));
    std::erase(extensions, own);
    extensions.insert(extensions.begin(), own);
    name.resize(name.size() - own.size());
  }
  Names names;
  for (const std::string& extension : extensions) {
    if (hasPlace) names.push_back(join({"/", name, extension}));
    if (!path::name(name).empty()) names.push_back(join({path::name(name), extension}));
  }
  if (contains(name, "/") || name.empty()) return names;
  names.push_back(join({"/textures/models/", name, extensions[0]}));
  for (const std::string& extension : extensions)
    names.push_back(join({"/textures/", name, extension}));
  return names;
}

std::vector<Names> Wardrobe::guesses(const Model& model) const {
  std::vector<Names> lists = guessOwn(model);
  if (model.meshes.empty()) return lists;
  if (!prefersNumberedImages && model.halves.empty()) guessSkinFiles(*this, lists);
  if (clipFile_.empty() && takesClipFiles(model) && model.poseCount() > 1 && !prefersNumberedImages)
    lists.push_back({parts[0] + ".framegroups"});

  const Outfits outfits = chooseOutfits(*this, imageNames);
  lists.emplace_back();
  for (const Outfit& outfit : outfits.all) {
    for (const std::string& name : outfit.lacksImage() ? outfit.missing : Names()) {
      Names names = guessImage(name);
      const Names patterns = outfit.script ? Names() : guessByPattern(*this, *outfit.surface);
      names.insert(prefersNumberedImages ? names.begin() : names.end(), patterns.begin(),
                   patterns.end());
      if (!names.empty()) lists.push_back(std::move(names));
    }
  }

  lists.emplace_back();
  const std::vector<FileId> worn = outfits.files();
  const auto isBare = [](const Outfit& outfit) {
    return outfit.lacksImage() && outfit.images.empty();
  };
  if (std::any_of(outfits.all.begin(), outfits.all.end(), isBare)) {
    const Text stem = path::stem(parts[0]);
    lists.push_back({join({stem, ".png"}), join({stem, ".tga"}), join({stem, ".jpg"}), "skin.png",
                     parts[0] + "_0.tga"});
  }
  for (const FileId id : worn) {
    const Text file = path::name(imageNames.path(id));
    if (contains(file, "_glow.")) continue;
    guessSuccessors(file, lists);
    // Quake III has no such layers, and a player has many images.
    if (model.halves.empty() && !hasExtension(file, "lmp"))
      lists.push_back({join({path::stem(file), "_glow.", path::extension(file)})});
  }
  return lists;
}

}  // namespace mdl
