#include "document/companion_search.h"

#include <algorithm>

#include "animation/clip_files.h"
#include "animation/clip_tables.h"
#include "base/encoding.h"
#include "base/path.h"
#include "files/lookup.h"
#include "formats/quake_flags.h"

namespace mdl {
namespace {

// Each possible skin has to be read to learn its size, so a folder of textures is only sampled.
constexpr size_t kMostGuesses = 24;
constexpr size_t kMostPlayerSkins = 512;

// colormap.lmp ends with the number of fullbright colours, which is 32 in Quake and 1 in Hexen II.
bool isHexen2LightingTable(Bytes table) {
  return table.size() == 64 * kPaletteSize + 1 && table.back() == 1;
}

const char* warningCode(CompanionSearch::Role role) {
  using Role = CompanionSearch::Role;
  if (role == Role::Palette) return "bad-palette-file";
  return role == Role::Clips ? "bad-clip-file" : "bad-skin-file";
}

}  // namespace

CompanionSearch::CompanionSearch(std::shared_ptr<Document> document, const FileIndex& index)
    : document_(std::move(document)), path_(path::normalise(document_->path)) {
  wantColours(index);
  if (document_->model.game == Game::Quake2 && isInPlayerFolder(index, path_))
    wantPlayerFiles(index);
  if (!isPlayerBody_) wantStoredSkins(index);
  wantReplacementSkins(index);
  if (const auto file = findClipFile(index, path_)) {
    const bool isInSameMod =
        index.normalisedPath(*file).starts_with(path::parent(path::folder(path_)));
    wanted_.push_back({*file, isInSameMod ? Role::Clips : Role::PossibleClips});
  }
}

void CompanionSearch::wantColours(const FileIndex& index) {
  if (!document_->usesPalette()) return;
  const bool mayBeHexen2 = document_->model.game == Game::Quake;
  if (mayBeHexen2 && contains("/" + path_, "/data1/models/"))
    followRulesOf(Game::Hexen2, document_->model);
  const std::optional<FileId> palette = findPalette(index, path_);
  if (!palette) return;
  wanted_.push_back({*palette, Role::Palette});
  const auto table =
      index.find(join({path::folder(index.normalisedPath(*palette)), "colormap.lmp"}));
  if (table && mayBeHexen2) wanted_.push_back({*table, Role::LightingTable});
}

// A player's stored skin names mean nothing: the game offers every skin in the folder.
void CompanionSearch::wantPlayerFiles(const FileIndex& index) {
  const Model& model = document_->model;
  if (model.poseCount() >= kQuake2WeaponFrames) document_->clips = inferClips(model, path_, true);
  if (isWeaponName(path_)) return;

  const std::string_view folder = path::folder(path_);
  for (const FileId id : index.inFolder(folder)) {
    const std::string& name = index.normalisedPath(id);
    if (isPortraitName(name) || isWeaponName(name)) settled_.push_back(id);
    // One portrait is kept, since it may be all that shows this to be a player.
    if (isPortraitName(name) && used_.empty()) used_.push_back(id);
    if (!attachment_ && isWeaponName(name) && isModelName(name)) attachment_ = id;
  }
  if (const auto weapon = index.find(join({folder, "weapon.md2"}))) attachment_ = weapon;
  isPlayerBody_ = !findLooseSkins(index, path_).empty();
  wantPossibleSkins(index, kMostPlayerSkins);
}

void CompanionSearch::wantStoredSkins(const FileIndex& index) {
  const Model& model = document_->model;
  bool foundAny = false;
  Patience patience;
  for (int i = 0; i < std::ssize(model.skins); ++i) {
    if (!model.skins[i].isMissing()) continue;
    if (const auto file = findStoredSkin(index, path_, model.skins[i].name, patience)) {
      wanted_.push_back({*file, Role::Skin, {i}});
      foundAny = true;
    }
  }
  if (foundAny || model.game != Game::Quake2) return;
  if (const auto file = findNamesakeSkin(index, path_)) {
    wanted_.push_back({*file, Role::Skin});
  } else {
    wantPossibleSkins(index, kMostGuesses);
  }
}

void CompanionSearch::wantPossibleSkins(const FileIndex& index, size_t most) {
  std::vector<FileId> files = findLooseSkins(index, path_);
  // Those named after the model ("faerie2.bmp") must not be lost among many others.
  std::stable_partition(files.begin(), files.end(), [&](FileId id) {
    return path::name(index.normalisedPath(id)).starts_with(path::stem(path_));
  });
  files.resize(std::min(files.size(), most));
  for (const FileId id : files) wanted_.push_back({id, Role::PossibleSkin});
}

void CompanionSearch::wantReplacementSkins(const FileIndex& index) {
  // Skins in order, each before its layers, and the preferred extension before its rivals.
  std::map<std::string, uint32_t> ordered;
  for (const FileId id : index.inFolder(path::folder(path_), join({path::name(path_), "_"}))) {
    const std::string& name = index.normalisedPath(id);
    const std::optional<SkinSlot> slot = replacementSlot(path_, name);
    settled_.push_back(id);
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
    wanted_.push_back({id, Role::Skin, *replacementSlot(path_, index.normalisedPath(id))});
  }
}

void CompanionSearch::supply(size_t which, UserFile& file) {
  const Wanted& wanted = wanted_[which];
  const uint32_t revision = document_->revision;
  const Failure failure = apply(wanted, file);
  if (document_->revision != revision) used_.push_back(wanted.file);
  if (failure || wanted.role != Role::PossibleSkin) settled_.push_back(wanted.file);
  // Source that merely shares the model's name need not be about its frames.
  if (failure && std::string_view(failure->code) != "no-clips") {
    document_->model.warnings.push_back({warningCode(wanted.role), failure->message});
  }
}

Failure CompanionSearch::apply(const Wanted& wanted, UserFile& file) {
  if (wanted.role == Role::Palette) return setPalette(*document_, file);
  if (wanted.role == Role::Clips) return setClips(*document_, file);
  if (wanted.role == Role::PossibleClips) {
    // Source from further away may be another mod's, so it has to name exactly this many frames.
    const std::vector<Clip> clips =
        parseQuakeCFrames(decodeTextFile(asChars(file.bytes).substr(0, limits::kClipFileBytes)));
    const bool fits =
        !clips.empty() && clips.back().first + clips.back().count == document_->model.frames.size();
    return fits ? setClips(*document_, file) : std::nullopt;
  }
  if (wanted.role == Role::LightingTable) {
    if (!isHexen2LightingTable(file.bytes)) return {};
    followRulesOf(Game::Hexen2, document_->model);
    ++document_->revision;
    return {};
  }
  Result<Image> image = readImage(*document_, file);
  if (!image) return image.error();
  if (wanted.role == Role::Skin) {
    placeImage(*document_, wanted.slot, file.path, std::move(*image));
  } else {
    possibleSkins_.push_back({wanted.file, std::string(file.path), std::move(*image)});
  }
  return {};
}

// The header's size is the best evidence, then its shape. A player's skins may be redrawn larger.
void CompanionSearch::keepLikeliestSkins() {
  const FileDetails& details = document_->model.details;
  const auto likelihood = [&](const Image& image) {
    if (uint64_t{image.width} * details.skinHeight != uint64_t{image.height} * details.skinWidth)
      return 0;
    return image.width == details.skinWidth || isPlayerBody_ ? 2 : 1;
  };
  int best = 0;
  for (const PossibleSkin& skin : possibleSkins_) best = std::max(best, likelihood(skin.image));
  std::erase_if(possibleSkins_,
                [&](const PossibleSkin& skin) { return likelihood(skin.image) < best; });
}

void CompanionSearch::finish() {
  keepLikeliestSkins();
  if (possibleSkins_.empty()) return;
  Model& model = document_->model;
  if (isPlayerBody_) {
    model.skins.clear();
  } else if (!model.skins.empty()) {
    possibleSkins_.resize(1);
    model.warnings.push_back(
        {"guessed-skin",
         join({"The skin ", model.skins[0].name, " was not found, so ",
               printable(path::name(possibleSkins_[0].path)), " stands in for it."})});
  }
  for (int i = 0; i < std::ssize(possibleSkins_); ++i) {
    placeImage(*document_, {i}, possibleSkins_[i].path, std::move(possibleSkins_[i].image));
    settled_.push_back(possibleSkins_[i].file);
    used_.push_back(possibleSkins_[i].file);
  }
  possibleSkins_.clear();
}

bool CompanionSearch::hasSettled(FileId file) const {
  return std::find(settled_.begin(), settled_.end(), file) != settled_.end();
}

}  // namespace mdl
