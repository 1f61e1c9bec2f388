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

}  // namespace

void wantSkin(CompanionSearch& search, FileId file, const SkinSlot& slot) {
  search.want(file, kBadSkinFile, [&search, slot](UserFile& content) -> Failure {
    Result<Image> image = readImage(search.model, content);
    if (!image) return image.error();
    placeImage(search.model, slot, content.path, std::move(*image));
    return {};
  });
}

bool wantStoredSkins(CompanionSearch& search) {
  bool foundAny = false;
  Patience patience;
  for (int skin = 0; skin < std::ssize(search.model.skins); ++skin) {
    const Material& material = search.model.coverOf(skin);
    if (!material.isMissing()) continue;
    if (const auto file = findStoredSkin(search.index, search.path, material.name, patience)) {
      wantSkin(search, *file, {skin});
      foundAny = true;
    }
  }
  return foundAny;
}

void wantReplacementSkins(CompanionSearch& search) {
  const FileIndex& index = search.index;
  // Skins in order, each before its layers, and the preferred extension before its rivals.
  std::map<std::string, uint32_t> ordered;
  for (const FileId id :
       index.inFolder(path::folder(search.path), join({path::name(search.path), "_"}))) {
    const std::string& name = index.normalisedPath(id);
    const std::optional<SkinSlot> slot = replacementSlot(search.path, name);
    search.markSettled(id);
    if (!slot) continue;
    const std::string place =
        join({hexadecimal(slot->skin, 8), slot->layer ? static_cast<int>(*slot->layer) + 1 : 0,
              hexadecimal(slot->frame.value_or(-1) + 1, 8)});
    const auto rank = [&](FileId file) {
      return kImageExtensions.find(path::extension(index.normalisedPath(file)));
    };
    if (!ordered.contains(place) || rank(id) < rank(ordered[place])) ordered[place] = id;
  }
  for (const auto& [place, id] : ordered) {
    wantSkin(search, id, *replacementSlot(search.path, index.normalisedPath(id)));
  }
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
    Failure failure = setClips(search.model, search.spelling, file);
    if (!failure) search.markUsed(id);
    // Source that merely shares the model's name need not be about its frames.
    return failure && std::string_view(failure->code) == "no-clips" ? std::nullopt : failure;
  });
}

}  // namespace mdl
