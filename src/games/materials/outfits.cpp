#include "games/materials/outfits.h"

#include <algorithm>
#include <utility>

#include "games/materials/image_lookup.h"
#include "games/materials/skin_list.h"

namespace mdl {
namespace {

using Text = std::string_view;
using Files = std::vector<FileId>;

constexpr int kMostPatternSkins = 32;
constexpr int kMostInGroup = 10;

std::string twoDigits(int number) {
  return join({number / 10, number % 10});
}

class Chooser {
 public:
  Chooser(const Wardrobe& wardrobe, const FileIndex& images)
      : wardrobe_(wardrobe), home_(path::normalise(wardrobe.home)), lookup_(images, home_) {}

  Outfits choose() {
    std::vector<NamedSkin> skins = listSkins(wardrobe_);
    for (int number = 0; number < kMostPatternSkins && number == std::ssize(skins); ++number) {
      if (number == 0 || hasOwnSkin(number)) skins.push_back({"", number});
    }
    for (const NamedSkin& named : skins) {
      Skin& skin = outfits_.skins.emplace_back(Skin{0, {}, named.name});
      for (size_t i = 0; i < wardrobe_.surfaces.size(); ++i) {
        const bool isListed = i < named.materials.size() && !named.materials[i].empty();
        skin.materials.push_back(numberOf(outfitFor(wardrobe_.surfaces[i], named.number,
                                                    isListed ? &named.materials[i] : nullptr)));
      }
    }
    wearTexture();
    guessTheRest();
    for (Outfit& outfit : outfits_.all) {
      for (OutfitImage& image : outfit.images) findLayers(image);
    }
    return std::move(outfits_);
  }

 private:
  // "ogre_0_0", "ogre_0_1" and so on, or with `isPadded` "ogre_00_00".
  Files findGroup(Text start, bool isPadded) {
    Files files;
    for (int i = 0; i < kMostInGroup; ++i) {
      const auto file = lookup_.findNear(join({start, "_", isPadded ? twoDigits(i) : decimal(i)}));
      if (!file) break;
      files.push_back(*file);
    }
    return files;
  }

  // The images that Ironwail, vkQuake and DarkPlaces know by a surface's name or the model's.
  Files findByPattern(const NamedSurface& surface, int skin) {
    const std::string& part = wardrobe_.parts[surface.part];
    Files files = findGroup(join({surface.name, "_", twoDigits(skin)}), true);
    for (const std::string& start :
         {join({surface.name, "_", skin}), join({part, "_", decimal(surface.number), "_", skin}),
          join({part, "_", skin})}) {
      if (files.empty()) files = findGroup(start, false);
      const bool isForOneSurface =
          start.starts_with(part) && start.size() > part.size() + decimal(skin).size() + 1;
      if (!files.empty() || isForOneSurface) continue;
      if (const auto file = lookup_.findNear(start)) files = {*file};
    }
    if (!files.empty() || skin > 0 || wardrobe_.prefersNumberedImages) return files;
    const auto plain = lookup_.findNear(surface.name);
    return plain ? Files{*plain} : files;
  }

  bool hasOwnSkin(int skin) {
    return std::any_of(
        wardrobe_.surfaces.begin(), wardrobe_.surfaces.end(), [&](const NamedSurface& surface) {
          return skin < std::ssize(surface.shaders) || !findByPattern(surface, skin).empty();
        });
  }

  void findNamed(Outfit& outfit, const std::vector<std::string>& names) {
    for (const std::string& name : names) {
      const std::optional<FoundSkin> found = lookup_.find(name);
      if (found) outfit.images.push_back({found->file});
      if (!found || found->isGuess) outfit.missing.push_back(name);
      outfit.isGuess |= found && found->isGuess;
    }
  }

  Outfit outfitFor(const NamedSurface& surface, int skin, const std::vector<std::string>* listed) {
    const std::vector<std::string>& shaders = surface.shaders;
    std::string name = listed            ? listed->front()
                       : shaders.empty() ? ""
                                         : shaders[skin < std::ssize(shaders) ? skin : 0];
    if (name.empty()) name = surface.name;
    Outfit outfit{.key = materialKey(name), .name = name, .surface = &surface};
    if (const auto script = wardrobe_.scripts.find(outfit.key); script != wardrobe_.scripts.end())
      outfit.script = &script->second;
    outfit.isHidden = path::name(outfit.key) == "nodraw" ||
                      (outfit.script && outfit.script->material.blend == Blend::Hidden);
    if (outfit.isHidden) return outfit;
    for (const auto& [key, image] : wardrobe_.chosen) {
      if (key == outfit.key && &lookup_.index == &wardrobe_.imageNames) outfit.images = {{image}};
    }
    if (!outfit.images.empty()) return outfit;

    const auto wearPattern = [&](int number) {
      for (const FileId file : findByPattern(surface, number)) outfit.images.push_back({file});
      if (outfit.images.empty()) return false;
      outfit.script = nullptr;
      outfit.missing.clear();
      return true;
    };
    const bool isOnlyByPattern = skin > 0 && skin >= std::ssize(shaders);
    if (!listed && (wardrobe_.prefersNumberedImages || isOnlyByPattern) && wearPattern(skin))
      return outfit;
    if (outfit.script && !outfit.script->images.empty()) outfit.name = outfit.script->images[0];
    findNamed(outfit, outfit.script ? outfit.script->images : listed ? *listed : std::vector{name});
    outfit.isByName = !listed && !outfit.images.empty() && outfit.key != materialKey(surface.name);
    if (outfit.images.empty() && !outfit.script && !wearPattern(skin) && !listed && skin > 0)
      wearPattern(0);
    if (name.empty() && outfit.images.empty()) outfit.missing = {""};
    return outfit;
  }

  // Meshes that wear the same share a material.
  uint32_t numberOf(Outfit outfit) {
    std::string identity =
        outfit.script || outfit.images.empty() || outfit.isGuess ? outfit.key : "";
    for (const OutfitImage& image : outfit.images) identity += join({"\n", image.file});
    if (!numbers_.contains(identity) && std::ssize(outfits_.all) < limits::kSkins) {
      numbers_[identity] = outfits_.all.size();
      outfits_.all.push_back(std::move(outfit));
    }
    return numbers_[identity];
  }

  void wearTexture() {
    if (!wardrobe_.texture || &lookup_.index != &wardrobe_.imageNames) return;
    bool isFirst = true;
    for (Outfit& outfit : outfits_.all) {
      if (outfit.isHidden || !(std::exchange(isFirst, false) || outfit.lacksImage())) continue;
      outfit.images = {{*wardrobe_.texture}};
      outfit.missing.clear();
      outfit.isGuess = false;
    }
  }

  // An image beside the model stands in for those that were not found, unless it is spoken for.
  void guessTheRest() {
    const Files taken = outfits_.files();
    std::optional<FileId> guess;
    for (const Text stem : {path::stem(home_), Text("skin"), Text("diffuse")}) {
      const std::optional<FileId> file = findImage(lookup_.index, path::folder(home_), stem);
      if (!guess && file && std::find(taken.begin(), taken.end(), *file) == taken.end())
        guess = file;
    }
    const bool isLone = !guess && taken.empty();
    if (isLone) guess = lookup_.findLone();
    for (Outfit& outfit : outfits_.all) {
      if (!guess || !outfit.lacksImage() || !outfit.images.empty() || outfit.script) continue;
      outfit.images = {{*guess}};
      outfit.isGuess = isLone || !outfit.name.empty();
      outfit.isLone = isLone;
    }
  }

  void findLayers(OutfitImage& image) {
    constexpr std::pair<const char*, Layer> kEndings[] = {{"_luma", Layer::Glow},
                                                          {"_glow", Layer::Glow},
                                                          {"_shirt", Layer::Shirt},
                                                          {"_pants", Layer::Pants}};
    const std::string& own = lookup_.index.normalisedPath(image.file);
    for (const auto& [ending, layer] : kEndings) {
      for (const Text folder : {path::folder(home_), path::folder(own)}) {
        if (const auto file = findImage(lookup_.index, folder, join({path::stem(own), ending})))
          image.layers[static_cast<size_t>(layer)] = file;
      }
    }
  }

  const Wardrobe& wardrobe_;
  std::string home_;
  ImageLookup lookup_;
  Outfits outfits_;
  std::map<std::string, FileId> numbers_;
};

}  // namespace

std::vector<FileId> Outfits::files() const {
  Files files;
  const auto add = [&](std::optional<FileId> file) {
    if (file && std::find(files.begin(), files.end(), *file) == files.end()) files.push_back(*file);
  };
  for (const Outfit& outfit : all) {
    for (const OutfitImage& image : outfit.images) {
      add(image.file);
      for (const std::optional<FileId>& layer : image.layers) add(layer);
    }
  }
  return files;
}

bool Outfits::has(const FileIndex& index, FileId image) const {
  if (std::any_of(all.begin(), all.end(), [](const Outfit& outfit) { return outfit.isLone; }))
    return isSecondaryImage(index.path(image));
  const Files worn = files();
  return std::any_of(worn.begin(), worn.end(), [&](FileId file) {
    return path::stem(index.normalisedPath(file)) == path::stem(index.normalisedPath(image));
  });
}

Outfits chooseOutfits(const Wardrobe& wardrobe, const FileIndex& images) {
  return wardrobe.surfaces.empty() ? Outfits() : Chooser(wardrobe, images).choose();
}

std::vector<std::string> materialKeys(const Wardrobe& wardrobe) {
  std::vector<std::string> keys;
  for (const Outfit& outfit : chooseOutfits(wardrobe, FileIndex()).all) keys.push_back(outfit.key);
  return keys;
}

}  // namespace mdl
