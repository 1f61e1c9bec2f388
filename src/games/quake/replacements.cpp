#include "games/quake/replacements.h"

#include "base/encoding.h"
#include "files/file_names.h"
#include "games/quake/quake.h"
#include "games/quake/quake_flags.h"

namespace mdl::quake {
namespace {

// Quake II's re-release keeps its replacements in a folder below their originals.
std::string_view aboveReplacements(std::string_view folder) {
  return join({"/", folder}).ends_with("/md5/") ? path::parent(folder) : folder;
}

// Only within one game folder, since a mod's own "knight.mdl" is not the one that the game
// replaced.
std::optional<FileId> findOriginal(const Builder& builder) {
  const std::string home = path::normalise(namedMaterialsOf(builder.model).home);
  if (!builder.model.halves.empty() || !hasExtension(home, "md3 md5mesh")) return std::nullopt;
  const std::string_view folder = path::folder(home);
  if (const auto file = builder.index.find(join({folder, path::stem(home), ".mdl"}))) return file;
  return builder.index.find(join({aboveReplacements(folder), path::stem(home), ".md2"}));
}

std::optional<Original> asOriginal(const Model& model, const Model& other) {
  const bool isReplaceable = other.look.padsIslands;
  if (!isReplaceable ||
      !equalsIgnoringCase(path::stem(other.path), path::stem(namedMaterialsOf(model).home)))
    return std::nullopt;

  Original original{nameOf(other), static_cast<uint32_t>(other.frames.size()),
                    other.details.flags.value_or(0)};
  for (const Clip& clip : other.clips.clips) {
    if (other.clips.source == &kFromNothing) break;
    const uint32_t first = other.frameOf(clip.first);
    original.clips.push_back(
        {clip.name, first, other.frameOf(clip.first + clip.count - 1) - first + 1});
  }
  original.isQuake2 = other.look.needsSkinFile;
  for (const Material& skin : other.materials) {
    if (skin.external && skin.namesFile() && std::ssize(original.skins) < limits::kSkinFiles)
      original.skins.push_back(join({path::folder(skin.name), "md5/", path::name(skin.name)}));
  }
  return original;
}

}  // namespace

const EngineRules kReplacementRules{"baseq3/scripts/ baseoa/scripts/ guides/ materials/ scripts/",
                                    findOriginal, asOriginal, findPalette};

Look lookOfReplacement(const Model& model) {
  const std::optional<Original>& original = namedMaterialsOf(model).original;
  const uint32_t flags = original ? original->flags : model.details.flags.value_or(0);
  Look look{.paletteName = "Quake's",
            .firstFullbright = 224,
            .hasPlayerColours = true,
            .needsSkinFile = !model.meshes.empty(),
            .isViewModel = isViewModelName(model.path),
            .hasSkinFamilies = true,
            .padsIslands = false,
            .indexedGain = kGain,
            .trueColourGain = original ? kGain : kNeutralGain,
            .spinDegreesPerSecond = (flags & kSpins) ? 100.0F : 0,
            .numbersClips = !model.bones().empty()};
  if (flags & kHoley) look.inks[255].alpha = 0;
  return look;
}

std::vector<FileId> alternativesOf(const FileIndex& index, FileId model) {
  const auto homeOf = [](std::string_view path) {
    return hasExtension(path, "md5mesh") ? aboveReplacements(path::folder(path))
                                         : path::folder(path);
  };
  const std::string& own = index.normalisedPath(model);
  std::vector<FileId> all;
  for (const char* extension : {"mdl", "md2", "md3", "md5mesh"}) {
    for (const char* below : {"", "md5/"}) {
      const std::string name = join({homeOf(own), below, path::stem(own), ".", extension});
      const std::optional<FileId> found = index.find(name);
      if (found && index.isModel(*found) && homeOf(name) == homeOf(own)) all.push_back(*found);
    }
  }
  const bool hasOwn = std::find(all.begin(), all.end(), model) != all.end();
  const bool hasReplacement = !all.empty() && !hasExtension(index.path(all.back()), "mdl md2");
  return hasOwn && hasReplacement && all.size() > 1 ? all : std::vector<FileId>();
}

}  // namespace mdl::quake
