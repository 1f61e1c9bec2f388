#include "materials/skin_list.h"

#include <algorithm>

#include "base/sort.h"

namespace mdl {
namespace {

using Names = std::vector<std::string>;

constexpr size_t kMostRepeats = 4;

// From the file for the surface's own part if there is one, or else from any that names it.
Names namesFor(const NamedMaterials& named, const std::vector<const SkinFile*>& files,
               const NamedSurface& surface, int number) {
  const SkinFile* source = nullptr;
  for (const SkinFile* file : files) {
    const auto isOwn = [&](const SkinFile* each) {
      return equalsIgnoringCase(each->part, named.parts[surface.part]);
    };
    if (file->find(surface.name) && (!source || (isOwn(file) && !isOwn(source)))) source = file;
  }
  if (!source) return {};
  // Only the engines that number their skins read a repeat as a group.
  const bool isTable = source->label.empty();
  const size_t most = isTable || source->number() ? kMostRepeats : 1;
  Names names;
  for (const Names& columns : *source->find(surface.name)) {
    if (names.size() >= most) break;
    if (isTable) names.push_back(columns[std::min<size_t>(number, columns.size() - 1)]);
    if (!isTable) names.insert(names.end(), columns.begin(), columns.end());
  }
  names.resize(std::min(names.size(), most));
  return names;
}

int countNumbered(const std::vector<SkinFile>& files) {
  size_t count = 0;
  for (const SkinFile& file : files) {
    count = std::max<size_t>(count, file.number().value_or(-1) + 1);
    if (!file.label.empty()) continue;
    for (const auto& [surface, lines] : file.materials) {
      for (const Names& columns : lines) count = std::max(count, columns.size());
    }
  }
  return static_cast<int>(std::min<size_t>(count, limits::kSkinFiles));
}

void addModeldefSkins(const NamedMaterials& named, std::vector<NamedSkin>& skins) {
  for (const ModeldefSkin& given : named.modeldefSkins) {
    NamedSkin& skin = skins.emplace_back(NamedSkin{given.actor, static_cast<int>(skins.size())});
    for (const NamedSurface& surface : named.surfaces) {
      const bool isInFile = named.parts[surface.part] == path::name(named.home);
      const std::string image = isInFile ? given.imageFor(surface.number) : "";
      skin.materials.push_back(image.empty() ? Names() : Names{image});
    }
  }
}

Names listLabels(const std::vector<SkinFile>& files) {
  Names labels;
  for (const SkinFile& file : files) {
    const bool isNew = std::find(labels.begin(), labels.end(), file.label) == labels.end();
    if (!file.label.empty() && !file.number() && isNew) labels.push_back(file.label);
  }
  sortInPlace(labels, [](const std::string& a, const std::string& b) {
    return (a == "default") != (b == "default") ? a == "default" : path::naturallyBefore(a, b);
  });
  return labels;
}

}  // namespace

std::vector<NamedSkin> listSkins(const NamedMaterials& named) {
  std::vector<NamedSkin> skins;
  const size_t meshes = named.surfaces.size();
  if (named.original && named.prefersNumberedImages) {
    for (const std::string& name : named.original->skins)
      skins.push_back({"", static_cast<int>(skins.size()), std::vector(meshes, Names{name})});
    if (!skins.empty()) return skins;
  }

  const int numbered = countNumbered(named.skinFiles);
  const Names labels = listLabels(named.skinFiles);
  for (int number = 0; number < numbered + std::ssize(labels); ++number) {
    NamedSkin& skin =
        skins.emplace_back(NamedSkin{number < numbered ? "" : labels[number - numbered], number});
    std::vector<const SkinFile*> files;
    for (const SkinFile& file : named.skinFiles) {
      const bool isNumbered = file.label.empty() || file.number() == number;
      if (number < numbered ? isNumbered : file.label == skin.name) files.push_back(&file);
    }
    for (size_t i = 0; i < meshes; ++i) {
      skin.materials.push_back(namesFor(named, files, named.surfaces[i], number));
      // A skin that has no file for a player's head leaves him his usual one.
      if (skin.materials[i].empty() && number > numbered)
        skin.materials[i] = skins[numbered].materials[i];
    }
  }
  addModeldefSkins(named, skins);
  return skins;
}

}  // namespace mdl
