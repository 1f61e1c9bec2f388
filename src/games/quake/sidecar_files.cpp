#include "games/quake/sidecar_files.h"

#include <map>

#include "animation/clip_files.h"
#include "base/encoding.h"
#include "base/path.h"
#include "companions/stored_skins.h"

namespace mdl::quake {
namespace {

std::optional<FileId> findClipFile(const FileIndex& index, std::string_view modelPath) {
  for (const char* ending : {".framegroups", ".framegroups.txt"}) {
    if (const auto found = index.find(join({modelPath, ending}))) return found;
  }
  std::optional<FileId> nearest;
  for (const char* prefix : {"", "m_", "mon_", "monster_"}) {
    for (const FileId id : index.withStem(join({prefix, path::stem(modelPath)}))) {
      if (!index.normalisedPath(id).ends_with(".qc")) continue;
      const size_t shared = path::sharedStart(modelPath, index.normalisedPath(id));
      if (!nearest || shared > path::sharedStart(modelPath, index.normalisedPath(*nearest)))
        nearest = id;
    }
  }
  return nearest;
}

bool namesEveryFrame(const Model& model, Bytes source) {
  const std::vector<Clip> clips =
      parseQuakeCFrames(decodeTextFile(asChars(source).substr(0, limits::kClipFileBytes)));
  return !clips.empty() && clips.back().first + clips.back().count == model.frames.size();
}

struct Replacement {
  FileId file;
  SkinSlot slot;
};

// The files in one folder that are named as replacements, with `name` for the model's.
std::vector<Replacement> replacementsIn(const FileIndex& index, std::string_view folder,
                                        std::string_view name) {
  // Skins in order, each before its layers, and the preferred extension before the others.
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

std::vector<Replacement> findReplacements(const Builder& builder) {
  if (builder.options.asStored) return {};
  const std::string_view own = path::folder(builder.path);
  std::vector<Replacement> found = replacementsIn(builder.index, own, path::name(builder.path));
  // QuakeWorld's names have no folder in them, so they are for the models in "progs" alone.
  if (!("/" + std::string(own)).ends_with("/progs/")) return found;
  for (const char* folder : {"textures/models/", "textures/"}) {
    if (found.empty())
      found = replacementsIn(builder.index, join({path::parent(own), folder}),
                             path::stem(builder.path));
  }
  return found;
}

}  // namespace

bool hasReplacementSkin(const Builder& builder) {
  const std::vector<Replacement> found = findReplacements(builder);
  return !found.empty() && found[0].slot.skin == 0 && !found[0].slot.layer;
}

void findReplacementSkins(Builder& builder) {
  const std::string prefix = join({path::name(builder.path), "_"});
  for (const FileId id : builder.index.inFolder(path::folder(builder.path), prefix))
    builder.passOver(id);
  for (const auto& [file, slot] : findReplacements(builder)) takeSkin(builder, file, slot);
}

void findClips(Builder& builder) {
  const std::optional<FileId> found = findClipFile(builder.index, builder.path);
  if (!found) return;
  builder.passOver(*found);
  // Source from further away may be another mod's, so it has to name exactly this many frames.
  const bool isInSameMod =
      builder.index.normalisedPath(*found).starts_with(path::parent(path::folder(builder.path)));
  const Result<Bytes> source = builder.bytes(builder.file(*found));
  if (source && !isInSameMod && !namesEveryFrame(builder.model, *source)) return;
  const Failure failure = source ? setClips(builder, builder.file(*found)) : source.error();
  // Source that merely shares the model's name need not be about its frames.
  if (!failure || std::string_view(failure->code) != "no-clips")
    builder.note(*found, kBadClipFile, failure);
}

}  // namespace mdl::quake
