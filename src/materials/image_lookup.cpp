#include "materials/image_lookup.h"

#include <algorithm>
#include <tuple>

#include "files/file_names.h"
#include "materials/shader_script.h"

namespace mdl {
namespace {

using Text = std::string_view;

// From the worst.
enum class Place : uint8_t {
  Anywhere,
  InLikeNamedFolder,
  Beside,
  UnderProgs,
  UnderTextures,
  AsNamed
};

// Any folder above the model may be the game's, but for "progs".
bool isUnderGame(Text folder, Text model, Text tail) {
  if (!folder.ends_with(tail)) return false;
  const Text game = folder.substr(0, folder.size() - tail.size());
  return model.starts_with(game) && (game.empty() || game.ends_with('/')) &&
         !join({"/", game}).ends_with("/progs/");
}

Place placeOf(Text folder, Text model, Text named) {
  if (!named.empty() && isUnderGame(folder, model, named)) return Place::AsNamed;
  if (isUnderGame(folder, model, join({"textures/", named}))) return Place::UnderTextures;
  if (isUnderGame(folder, model, join({"progs/", named}))) return Place::UnderProgs;
  if (folder == path::folder(model)) return Place::Beside;
  const auto lastOf = [](Text each) { return each.substr(path::parent(each).size()); };
  return !named.empty() && lastOf(folder) == lastOf(named) ? Place::InLikeNamedFolder
                                                           : Place::Anywhere;
}

}  // namespace

bool isSecondaryImage(Text path) {
  const std::string stem = lowerCase(path::stem(path));
  const size_t mark = stem.rfind('_');
  return stem.starts_with("icon_") || isLayerName(path) ||
         (mark != std::string::npos &&
          isOneOf(stem.substr(mark + 1), "norm normal gloss spec bump"));
}

std::optional<FoundSkin> ImageLookup::find(Text name, bool goesFar) {
  const std::string key = materialKey(name);
  const Text stem = path::name(key);
  if (stem.empty() || !limit_.spend(1, key)) return std::nullopt;
  // So many images have these names that one from elsewhere is surely another model's.
  goesFar = goesFar && !isOneOf(stem, "skin default diffuse material texture");

  std::optional<FileId> best;
  std::tuple<Place, size_t, size_t> bestScore;
  bool isTied = false;
  for (const FileId id : index.withStem(stem)) {
    const std::string& candidate = index.normalisedPath(id);
    if (!limit_.spend(1, candidate)) break;
    const Place place = placeOf(path::folder(candidate), model_, path::folder(key));
    if (!isPictureName(candidate) || (place == Place::Anywhere && !goesFar)) continue;
    const Text extension = path::extension(candidate);
    const size_t order =
        hasExtension(name, extension)
            ? 0
            : 1 + std::min(imageExtensions().find(extension), imageExtensions().size());
    const size_t nearness =
        path::folder(model_.substr(0, path::sharedStart(model_, candidate))).size();
    const std::tuple score(place, nearness, SIZE_MAX - order);
    const bool isAsNear =
        best && place == std::get<0>(bestScore) && nearness == std::get<1>(bestScore);
    if (isAsNear) isTied |= path::folder(index.normalisedPath(*best)) != path::folder(candidate);
    if (best && score <= bestScore) continue;
    isTied &= isAsNear;
    best = id;
    bestScore = score;
  }
  const bool isAstray = std::get<0>(bestScore) == Place::Anywhere;
  if (!best || (isAstray && isTied)) return std::nullopt;
  return FoundSkin{*best, isAstray && !path::folder(key).empty()};
}

std::optional<FileId> ImageLookup::findNear(Text name) {
  const std::optional<FoundSkin> found = find(name, false);
  return found ? std::optional(found->file) : std::nullopt;
}

std::optional<FileId> ImageLookup::findByEnding(Text name) {
  constexpr size_t kShortest = 3;
  if (!path::folder(name).empty() || !isImageName(name)) return std::nullopt;
  const std::string stem = materialKey(name);
  for (size_t start = 1; start + kShortest <= stem.size() && limit_.spend(1, stem); ++start) {
    if (const auto file = findImage(index, path::folder(model_), Text(stem).substr(start)))
      return file;
  }
  return std::nullopt;
}

std::optional<FileId> ImageLookup::findLone() const {
  std::vector<FileId> images = index.inFolder(path::folder(model_));
  std::erase_if(images, [&](FileId id) {
    return !isImageName(index.path(id)) || isSecondaryImage(index.path(id));
  });
  return images.size() == 1 ? std::optional(images[0]) : std::nullopt;
}

}  // namespace mdl
