#include "materials/material_plan.h"

#include <algorithm>
#include <utility>

#include "materials/image_lookup.h"
#include "materials/skin_list.h"

namespace mdl {
namespace {

using Text = std::string_view;
using FileIds = std::vector<FileId>;

constexpr int kMostPatternSkins = 32;
constexpr int kMostInGroup = 10;
// Doom 3 defines these itself, so a mod's models use them without any script.
constexpr Text kUnseenMaterials =
    "textures/common/shadow textures/common/shadow2 textures/common/collision";

std::string twoDigits(int number) {
  return join({number / 10, number % 10});
}

class Planner {
 public:
  Planner(const NamedMaterials& named, const Scripts& scripts, const FileIndex& images,
          const Overrides& overrides)
      : named_(named),
        scripts_(scripts),
        overrides_(overrides),
        home_(path::normalise(named.home)),
        lookup_(images, home_) {}

  MaterialPlan plan() {
    std::vector<NamedSkin> skins = listSkins(named_);
    for (int number = 0; number < kMostPatternSkins && number == std::ssize(skins); ++number) {
      if (number == 0 || hasOwnSkin(number)) skins.push_back({"", number});
    }
    for (const NamedSkin& named : skins) {
      Skin& skin = plan_.skins.emplace_back(Skin{0, {}, named.name});
      for (size_t i = 0; i < named_.surfaces.size(); ++i) {
        const bool isListed = i < named.materials.size() && !named.materials[i].empty();
        skin.materials.push_back(numberOf(
            planFor(named_.surfaces[i], named.number, isListed ? &named.materials[i] : nullptr)));
      }
    }
    wearTexture();
    for (PlannedMaterial& planned : plan_.all) findPassImages(planned);
    guessByEndings();
    guessTheRest();
    for (PlannedMaterial& planned : plan_.all) {
      for (PlannedImage& image : planned.images) findLayers(image);
    }
    return std::move(plan_);
  }

 private:
  // "ogre_0_0", "ogre_0_1" and so on, or with `isPadded` "ogre_00_00".
  FileIds findGroup(Text start, bool isPadded) {
    FileIds files;
    for (int i = 0; i < kMostInGroup; ++i) {
      const auto file = lookup_.findNear(join({start, "_", isPadded ? twoDigits(i) : decimal(i)}));
      if (!file) break;
      files.push_back(*file);
    }
    return files;
  }

  // The images that Ironwail, vkQuake and DarkPlaces know by a surface's name or the model's.
  FileIds findByPattern(const NamedSurface& surface, int skin) {
    const std::string& part = named_.parts[surface.part];
    FileIds files = findGroup(join({surface.name, "_", twoDigits(skin)}), true);
    for (const std::string& start :
         {join({surface.name, "_", skin}), join({part, "_", decimal(surface.number), "_", skin}),
          join({part, "_", skin})}) {
      if (files.empty()) files = findGroup(start, false);
      const bool isForOneSurface =
          start.starts_with(part) && start.size() > part.size() + decimal(skin).size() + 1;
      if (!files.empty() || isForOneSurface) continue;
      if (const auto file = lookup_.findNear(start)) files = {*file};
    }
    if (!files.empty() || skin > 0 || named_.prefersNumberedImages) return files;
    const auto plain = lookup_.findNear(surface.name);
    return plain ? FileIds{*plain} : files;
  }

  bool hasOwnSkin(int skin) {
    return std::any_of(
        named_.surfaces.begin(), named_.surfaces.end(), [&](const NamedSurface& surface) {
          return skin < std::ssize(surface.shaders) || !findByPattern(surface, skin).empty();
        });
  }

  void findNamed(PlannedMaterial& planned, const std::vector<std::string>& names) {
    for (const std::string& name : names) {
      std::optional<FoundSkin> found = lookup_.find(name);
      if (const std::string inner = found ? name : imageNameIn(name); inner != name)
        found = lookup_.find(inner);
      if (found) planned.images.push_back({found->file});
      if (!found || found->isGuess) planned.missing.push_back(name);
      planned.isGuess |= found && found->isGuess;
    }
  }

  PlannedMaterial planFor(const NamedSurface& surface, int skin,
                          const std::vector<std::string>* listed) {
    const std::vector<std::string>& shaders = surface.shaders;
    std::string name = listed            ? listed->front()
                       : shaders.empty() ? ""
                                         : shaders[skin < std::ssize(shaders) ? skin : 0];
    if (name.empty()) name = surface.name;
    PlannedMaterial planned{.key = materialKey(name), .name = name, .surface = &surface};
    planned.script = scripts_.find(planned.key);
    if (!planned.script) planned.script = scripts_.find(materialKey(imageNameIn(name)));
    planned.isHidden = path::name(planned.key) == "nodraw" ||
                       (planned.script ? planned.script->material.blend == Blend::Hidden
                                       : isOneOf(planned.key, kUnseenMaterials));
    if (planned.isHidden) return planned;
    for (const auto& [key, image] : overrides_.byMaterial) {
      if (key == planned.key) planned.images = {{image}};
    }
    if (!planned.images.empty()) return planned;

    const auto wearPattern = [&](int number) {
      for (const FileId file : findByPattern(surface, number)) planned.images.push_back({file});
      if (planned.images.empty()) return false;
      planned.script = nullptr;
      planned.missing.clear();
      return true;
    };
    const bool isOnlyByPattern = skin > 0 && skin >= std::ssize(shaders);
    if (!listed && (named_.prefersNumberedImages || isOnlyByPattern) && wearPattern(skin))
      return planned;
    if (planned.script && !planned.script->images.empty()) planned.name = planned.script->images[0];
    findNamed(planned, planned.script ? planned.script->images
                       : listed       ? *listed
                                      : std::vector{name});
    planned.isByName =
        !listed && !planned.images.empty() && planned.key != materialKey(surface.name);
    if (planned.images.empty() && !planned.script && !wearPattern(skin) && !listed && skin > 0)
      wearPattern(0);
    if (name.empty() && planned.images.empty()) planned.missing = {""};
    return planned;
  }

  // Meshes that wear the same share a material.
  uint32_t numberOf(PlannedMaterial planned) {
    std::string identity =
        planned.script || planned.images.empty() || planned.isGuess ? planned.key : "";
    for (const PlannedImage& image : planned.images) identity += join({"\n", image.file});
    if (!numbers_.contains(identity) && std::ssize(plan_.all) < limits::kSkins) {
      numbers_[identity] = plan_.all.size();
      plan_.all.push_back(std::move(planned));
    }
    return numbers_[identity];
  }

  void wearTexture() {
    if (!overrides_.texture) return;
    bool isFirst = true;
    for (PlannedMaterial& planned : plan_.all) {
      if (planned.isHidden || !(std::exchange(isFirst, false) || planned.lacksImage())) continue;
      planned.images = {{*overrides_.texture}};
      planned.missing.clear();
      planned.isGuess = false;
    }
  }

  // With nothing between a material's name and its image's, only a guess can part them.
  void guessByEndings() {
    for (PlannedMaterial& planned : plan_.all) {
      if (!planned.isBare() || planned.script) continue;
      const std::optional<FileId> file = lookup_.findByEnding(planned.name);
      if (file) planned.images = {{*file}};
      planned.isGuess = file.has_value();
    }
  }

  // An image beside the model stands in for those that were not found, unless it is spoken for.
  void guessTheRest() {
    const FileIds taken = plan_.files();
    std::optional<FileId> guess;
    for (const Text stem : {path::stem(home_), Text("skin"), Text("diffuse")}) {
      const std::optional<FileId> file = findImage(lookup_.index, path::folder(home_), stem);
      if (!guess && file && std::find(taken.begin(), taken.end(), *file) == taken.end())
        guess = file;
    }
    const bool isLone = !guess && taken.empty();
    if (isLone) guess = lookup_.findLone();
    for (PlannedMaterial& planned : plan_.all) {
      if (!guess || !planned.isBare() || planned.script) continue;
      planned.images = {{*guess}};
      planned.isGuess = isLone || !planned.name.empty();
      planned.isLone = isLone;
    }
  }

  void findPassImages(PlannedMaterial& planned) {
    if (!planned.script || planned.isHidden) return;
    for (const ScriptPass& stage : planned.script->passes) {
      // The user's own image takes the main one's place in its pass too.
      const bool isMain = stage.images == planned.script->images;
      PlannedMaterial found;
      if (!isMain) findNamed(found, stage.images);
      FileIds& files = planned.passImages.emplace_back();
      for (const PlannedImage& image : isMain ? planned.images : found.images) {
        if (!found.isGuess) files.push_back(image.file);
      }
      for (std::string& name : found.missing) planned.missingInPasses.push_back(std::move(name));
    }
    for (const FileIds& files : planned.passImages) {
      if (!overrides_.takesAnyStage || !planned.images.empty()) break;
      for (const FileId file : files) planned.images.push_back({file});
    }
  }

  void findLayers(PlannedImage& image) {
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

  const NamedMaterials& named_;
  const Scripts& scripts_;
  const Overrides& overrides_;
  std::string home_;
  ImageLookup lookup_;
  MaterialPlan plan_;
  std::map<std::string, FileId> numbers_;
};

}  // namespace

std::vector<FileId> MaterialPlan::files() const {
  FileIds files;
  const auto add = [&](std::optional<FileId> file) {
    if (file && std::find(files.begin(), files.end(), *file) == files.end()) files.push_back(*file);
  };
  for (const PlannedMaterial& planned : all) {
    for (const PlannedImage& image : planned.images) {
      add(image.file);
      for (const std::optional<FileId>& layer : image.layers) add(layer);
    }
    for (const FileIds& ofPass : planned.passImages)
      std::for_each(ofPass.begin(), ofPass.end(), add);
  }
  return files;
}

bool MaterialPlan::has(const FileIndex& index, FileId image) const {
  if (std::any_of(all.begin(), all.end(),
                  [](const PlannedMaterial& planned) { return planned.isLone; }))
    return isSecondaryImage(index.path(image));
  const FileIds worn = files();
  return std::any_of(worn.begin(), worn.end(), [&](FileId file) {
    return path::stem(index.normalisedPath(file)) == path::stem(index.normalisedPath(image));
  });
}

MaterialPlan planMaterials(const NamedMaterials& named, const Scripts& scripts,
                           const FileIndex& images, const Overrides& overrides) {
  return named.surfaces.empty() ? MaterialPlan()
                                : Planner(named, scripts, images, overrides).plan();
}

std::vector<std::string> materialKeys(const NamedMaterials& named) {
  std::vector<std::string> keys;
  for (const PlannedMaterial& planned : planMaterials(named, {}, FileIndex()).all) {
    keys.push_back(planned.key);
    if (std::string inner = materialKey(imageNameIn(planned.name)); inner != planned.key)
      keys.push_back(std::move(inner));
  }
  return keys;
}

}  // namespace mdl
