#include "companions/shared_rules.h"

#include <map>

#include "animation/clip_files.h"
#include "base/encoding.h"
#include "base/path.h"
#include "companions/skin_lookup.h"

namespace mdl {
namespace {

std::optional<FileId> findClipFile(const FileIndex& index, std::string_view modelPath) {
  for (const char* ending : {".framegroups", ".framegroups.txt"}) {
    if (const auto found = index.find(join({modelPath, ending}))) return found;
  }
  std::optional<FileId> nearest;
  for (const char* prefix : {"", "m_", "mon_", "monster_"}) {
    for (const FileId id : index.withStem(join({prefix, path::stem(modelPath)}))) {
      if (!hasExtension(index.path(id), "qc")) continue;
      const size_t shared = path::sharedStart(modelPath, index.normalisedPath(id));
      if (!nearest || shared > path::sharedStart(modelPath, index.normalisedPath(*nearest)))
        nearest = id;
    }
  }
  return nearest;
}

bool namesEveryFrame(const Model& model, const UserFile& source) {
  const std::vector<Clip> clips =
      parseQuakeCFrames(decodeTextFile(asChars(source.bytes).substr(0, limits::kClipFileBytes)));
  return !clips.empty() && clips.back().first + clips.back().count == model.frames.size();
}

struct Replacement {
  FileId file;
  SkinSlot slot;
};

// The files in one folder that are named as replacements, with `name` for the model's.
std::vector<Replacement> replacementsIn(const FileIndex& index, std::string_view folder,
                                        std::string_view name) {
  // Skins in order, each before its layers, and the preferred extension before its rivals.
  std::map<std::string, FileId> ordered;
  for (const FileId id : index.inFolder(folder, join({name, "_"}))) {
    const std::optional<SkinSlot> slot = slotAfter(name, index.normalisedPath(id));
    if (!slot) continue;
    const std::string place =
        join({hexadecimal(slot->skin, 8), slot->layer ? static_cast<int>(*slot->layer) + 1 : 0,
              hexadecimal(slot->frame.value_or(-1) + 1, 8)});
    const auto rank = [&](FileId file) {
      return imageExtensions().find(path::extension(index.normalisedPath(file)));
    };
    if (!ordered.contains(place) || rank(id) < rank(ordered[place])) ordered[place] = id;
  }
  std::vector<Replacement> found;
  found.reserve(ordered.size());
  for (const auto& [place, id] : ordered)
    found.push_back({id, *slotAfter(name, index.normalisedPath(id))});
  return found;
}

std::vector<Replacement> findReplacements(const CompanionSearch& search) {
  if (!search.wantsReplacements) return {};
  const std::string_view own = path::folder(search.path);
  std::vector<Replacement> found = replacementsIn(search.index, own, path::name(search.path));
  // QuakeWorld's names have no folder in them, so they are for the models in "progs" alone.
  if (!("/" + std::string(own)).ends_with("/progs/")) return found;
  for (const char* folder : {"textures/models/", "textures/"}) {
    if (found.empty())
      found =
          replacementsIn(search.index, join({path::parent(own), folder}), path::stem(search.path));
  }
  return found;
}

}  // namespace

void announceGuess(Model& model, int skin, std::string_view imagePath) {
  const std::string image = printable(path::name(imagePath));
  const bool isNamed = skin < std::ssize(model.skins) && model.coverOf(skin).namesFile();
  const std::string_view folder = path::folder(imagePath);
  const std::string place = folder == path::folder(model.path) ? "" : " from " + printable(folder);
  model.warnings.push_back(
      {"guessed-skin", isNamed ? join({"The skin ", model.coverOf(skin).name, " was not found, so ",
                                       image, place, " stands in for it."})
                               : join({"The model names no skin, so it wears ", image,
                                       ", which may be another model's."})});
}

void wantSkin(CompanionSearch& search, FileId file, const SkinSlot& slot, bool isGuess) {
  search.want(file, kBadSkinFile, [&search, slot, isGuess](UserFile& content) -> Failure {
    Result<Image> image = readImage(search.model, content);
    if (!image) return image.error();
    if (isGuess) announceGuess(search.model, slot.skin, content.path);
    placeImage(search.model, slot, content.path, std::move(*image));
    return {};
  });
}

bool wantStoredSkins(CompanionSearch& search) {
  bool foundAny = false;
  Patience patience;
  for (int skin = 0; skin < std::ssize(search.model.skins); ++skin) {
    const Material& material = search.model.coverOf(skin);
    if (!material.isMissing() || !material.namesFile()) continue;
    if (const auto found = findStoredSkin(search.index, search.path, material.name, patience)) {
      wantSkin(search, found->file, {skin}, found->isGuess);
      foundAny = true;
    } else if (const auto unread =
                   findUnreadSkin(search.index, search.path, material.name, patience)) {
      search.model.warnings.push_back(
          named(path::name(search.index.path(*unread)),
                {kBadSkinFile,
                 "is a kind of image that this viewer does not read. Save it as PNG or TGA."}));
    }
  }
  return foundAny;
}

bool hasReplacementSkin(const CompanionSearch& search) {
  const std::vector<Replacement> found = findReplacements(search);
  return !found.empty() && found[0].slot.skin == 0 && !found[0].slot.layer;
}

void wantReplacementSkins(CompanionSearch& search) {
  const std::string prefix = join({path::name(search.path), "_"});
  for (const FileId id : search.index.inFolder(path::folder(search.path), prefix))
    search.markSettled(id);
  for (const auto& [file, slot] : findReplacements(search)) wantSkin(search, file, slot);
}

void wantClipFile(CompanionSearch& search) {
  const std::optional<FileId> found = findClipFile(search.index, search.path);
  if (!found) return;
  search.consider(*found, "bad-clip-file", [&search, id = *found](UserFile& file) -> Failure {
    search.markSettled(id);
    // Source from further away may be another mod's, so it has to name exactly this many frames.
    const bool isInSameMod =
        search.index.normalisedPath(id).starts_with(path::parent(path::folder(search.path)));
    if (!isInSameMod && !namesEveryFrame(search.model, file)) return {};
    Failure failure = setClips(search.model, file);
    if (!failure) search.markUsed(id);
    // Source that merely shares the model's name need not be about its frames.
    return failure && std::string_view(failure->code) == "no-clips" ? std::nullopt : failure;
  });
}

}  // namespace mdl
