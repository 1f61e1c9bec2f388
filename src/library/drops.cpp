// What a drop on the page means: replace what is open, add to it, or hold it.
#include <set>

#include "base/encoding.h"
#include "base/sort.h"
#include "companions/exported_names.h"
#include "files/file_names.h"
#include "files/game_paths.h"
#include "formats/games.h"
#include "library/main_model.h"
#include "library/model_list.h"
#include "library/workspace.h"

namespace mdl {
namespace {

// By name, since a browser gives a drop's files in no particular order.
std::vector<FileRef> sortedRefs(const std::shared_ptr<Files>& files, std::vector<FileId> ids) {
  sortByPath(files->index, ids);
  std::vector<FileRef> refs;
  refs.reserve(ids.size());
  for (const FileId id : ids) refs.push_back({files, id});
  return refs;
}

// The one weapon among at most two models, not counting what lies beside a weapon.
std::optional<FileId> loneWeaponAmong(const FileIndex& index, const std::vector<FileId>& models) {
  std::vector<FileId> weapons;
  size_t counted = 0;
  for (const FileId id : models) {
    const ModelRole role = roleOf(index, id);
    counted += role == ModelRole::Extra ? 0 : 1;
    if (role == ModelRole::Weapon || role == ModelRole::MaybeWeapon ||
        (role == ModelRole::MaybeWorn && models.size() == 1))
      weapons.push_back(id);
  }
  return counted <= 2 && weapons.size() == 1 ? std::optional(weapons[0]) : std::nullopt;
}

bool hasSameClips(const Model& a, const Model& b) {
  const auto isSame = [](const Clip& x, const Clip& y) { return x.name == y.name; };
  return a.poseCount() == b.poseCount() &&
         std::equal(a.clips.clips.begin(), a.clips.clips.end(), b.clips.clips.begin(),
                    b.clips.clips.end(), isSame);
}

// Whether one is a newer version of the other, as it is after a compile.
bool isSameModel(const Model& a, const Model& b) {
  if (contains(a.path, "/") && contains(b.path, "/")) return a.path == b.path;
  // All the players of one game have the same name, and the same clips too.
  const bool isToldByName = !hasSharedName(b);
  return path::name(a.path) == path::name(b.path) && hasSameClips(a, b) &&
         (isToldByName ||
          (a.vertexCount == b.vertexCount && a.details.triangles == b.details.triangles));
}

// Lays a file over others, where a search will find it.
void layOver(Files& files, const FileRef& file, std::string_view path) {
  files.isListed = true;
  const bool isModel = file.files->index.isModel(file.id);
  files.add(path, {file->slice, file->archive, file->entryStart},
            isModel ? FileIndex::Listing::Model : FileIndex::Listing::Companion);
}

// The name of each file that some part of the scene lacks, as skinStem() gives it.
std::set<std::string> lackingStems(const Built& built) {
  std::set<std::string> stems;
  for (const BuildReport& part : built.parts) {
    for (const Want& want : part.wants) {
      if (!want.isOptional && !want.paths.empty()) stems.insert(skinStem(want.paths[0]));
    }
  }
  return stems;
}

// The best that some files have for anything that the scene lacks, and that may come with its game.
Match supplyIn(const FileIndex& index, const Built& built) {
  Match best = Match::None;
  for (const BuildReport& part : built.parts) {
    for (const Want& want : part.wants) {
      if (want.isOptional) continue;
      for (const std::string& wanted : want.inGame) {
        if (const std::optional<FileId> found = findInGame(index, wanted, "", Match::ByName))
          best = std::max(best, matchOf(index.normalisedPath(*found), wanted));
      }
    }
  }
  return best;
}

bool haveSameFiles(const Built& a, const Built& b) {
  const auto isSame = [](const Ingredient& x, const Ingredient& y) {
    return x.file.id == y.file.id && x.file.path() == y.file.path();
  };
  const std::vector<Ingredient> first = a.ownIngredients();
  const std::vector<Ingredient> second = b.ownIngredients();
  const std::vector<Sound>& sounds = (*a.document)->sounds;
  const std::vector<Sound>& others = (*b.document)->sounds;
  const auto isSameSound = [](const Sound& x, const Sound& y) { return x.path == y.path; };
  return std::equal(first.begin(), first.end(), second.begin(), second.end(), isSame) &&
         std::equal(sounds.begin(), sounds.end(), others.begin(), others.end(), isSameSound);
}

}  // namespace

void Change::drop(std::vector<HostFile> given, const std::string& entry, int shownSkin,
                  bool mayHold) {
  const auto files = std::make_shared<Files>();
  gather(files, std::move(given), [=, this](Gathered gathered) {
    // An animation is for the mesh on show, if that could have one. Otherwise it opens by itself.
    const bool takesMotion = after.built && gameOf(after.document().model).takesMotionFiles;
    if (gathered.models.empty() && !gathered.motions.empty() && !takesMotion)
      gathered.models = {gathered.motions[0]};
    if (after.built && mayHold && takeSupplies(files, gathered, shownSkin)) {
      if (!gathered.models.empty()) supplier = printable(gathered.firstFolder);
      // A hat may bring a texture that its wearer lacks too.
      if (const std::optional<FileId> lone = loneWeaponAmong(files->index, gathered.models))
        then([=, this] { offerHand({files, *lone}, {}, [] {}); });
    } else if (!gathered.models.empty()) {
      addModels(files, gathered, entry, mayHold);
    } else if (after.built) {
      const Workspace before = after;
      addFiles(files, gathered, shownSkin);
      then([=, this] { takeRepaints(before, shownSkin); });
    }
    then([this, problems = gathered.problems] {
      errors.insert(errors.end(), problems.begin(), problems.end());
    });
  });
}

// A game's folder or its archives are full of models, but whoever drops them on a model that lacks
// some of their files wants that one mended. Says whether the drop was taken so.
bool Change::takeSupplies(const std::shared_ptr<Files>& files, const Gathered& gathered,
                          int shownSkin) {
  constexpr size_t kMostFallbacks = 16;
  // A game has a model of the same name as any that replaces it, and that is not the one on show.
  const std::string& shown = after.files->index.normalisedPath(after.model);
  const auto isOnShow = [&](FileId id) {
    const std::string& path = files->index.normalisedPath(id);
    if (path::name(path) != path::name(shown)) return false;
    const bool isInSamePlace =
        path == shown && (*files)[id].archive == (*after.files)[after.model].archive;
    return isInSamePlace || gathered.models.size() == 1 ||
           (*files)[id].slice.size() == after.document().model.details.bytes;
  };
  if (std::any_of(gathered.models.begin(), gathered.models.end(), isOnShow)) return false;
  const Match supply = supplyIn(files->index, *after.built);
  if (supply == Match::ByPath) {
    // They stay for the models that are opened later, since they are the game's.
    after.fallbacks.insert(after.fallbacks.begin(), files);
    after.fallbacks.resize(std::min(after.fallbacks.size(), kMostFallbacks));
    hasAdded = true;
    rebuild({});
  } else if (supply == Match::ByName && !gathered.models.empty()) {
    Gathered all = gathered;
    for (const FileId id : gathered.models)
      (contains(files->index.path(id), "/") ? all.companions : all.loose).push_back(id);
    sortInPlace(all.loose, std::less());
    addFiles(files, all, shownSkin);
  }
  return supply == Match::ByPath || (supply == Match::ByName && !gathered.models.empty());
}

void Change::addFiles(const std::shared_ptr<Files>& files, const Gathered& gathered,
                      int shownSkin) {
  std::vector<FileId> offered = gathered.loose;
  std::vector<FileRef> laidOver;
  // From a folder or an archive, a model takes only its own exports and what it looks for.
  for (const FileId id : gathered.companions) {
    if (std::binary_search(gathered.loose.begin(), gathered.loose.end(), id)) continue;
    const FileRef file{files, id};
    const bool isExport = !nameForExported(after.document().model, file.name(), false).empty();
    isExport ? offered.push_back(id) : laidOver.push_back(file);
  }
  if (!laidOver.empty()) after.copyFiles();
  for (const FileRef& file : laidOver) layOver(*after.files, file, file.path());

  const auto offer = [=, this](const std::vector<FileId>& ids) {
    Offering::Plan plan{.isDrop = true};
    for (const FileRef& file : sortedRefs(files, ids))
      plan.offers.push_back({Choice::Kind::Add, file, shownSkin});
    rebuild(std::move(plan));
  };
  const std::shared_ptr<const Built> before = after.built;
  offer(offered);
  // The search goes by places. What it still lacks is taken by name, if only one file has that
  // name.
  then([=, this] {
    std::multimap<std::string, FileId> byStem;
    for (const FileRef& file : laidOver) byStem.emplace(skinStem(file.name()), file.id);
    std::vector<FileId> wanted;
    for (const std::string& stem : lackingStems(*after.built)) {
      if (const auto [first, last] = byStem.equal_range(stem); std::distance(first, last) == 1)
        wanted.push_back(first->second);
    }
    if (!wanted.empty()) offer(wanted);
  });
  then([=, this] {
    hasAdded |= !haveSameFiles(*before, *after.built);
    if (hasAdded || !offered.empty() || !gathered.problems.empty()) return;
    errors.push_back(named(gathered.firstFolder,
                           {errors::kNoModel, join({"has no models in it, and nothing that ",
                                                    after.document().name(), " needs."})}));
  });
}

// A weapon alone is for the open model, and with one other model for that.
void Change::addModels(const std::shared_ptr<Files>& files, const Gathered& gathered,
                       const std::string& entry, bool mayHold) {
  const std::optional<FileId> lone =
      mayHold ? loneWeaponAmong(files->index, gathered.models) : std::nullopt;
  const FileId main = mainModelOf(*files, gathered.models);
  if (!lone) return openModels(files, gathered, gathered.models, main, entry);

  const FileRef held{files, *lone};
  const std::vector<FileRef> spares = sortedRefs(files, gathered.spares);
  std::vector<FileId> models = gathered.models;
  const auto holder = std::find_if(models.begin(), models.end(), [&](FileId id) {
    return id != *lone && roleOf(files->index, id) != ModelRole::Extra;
  });
  if (holder == models.end()) {
    const auto openAlone = [=, this] { openModels(files, gathered, models, main, entry); };
    const bool isWearable = roleOf(files->index, *lone) == ModelRole::MaybeWorn;
    if (!after.built || (isWearable && !filesOf(after.document().model).wears)) return openAlone();
    weapon = printable(held.name());
    return offerHand(held, spares, [=, this] {
      weapon.clear();
      openAlone();
    });
  }
  const FileId holderId = *holder;
  std::rotate(models.begin(), holder, holder + 1);
  openModels(files, gathered, models, holderId, entry);
  then([=, this] {
    if (after.files != files || after.model != holderId) return;
    offerHand(held, spares, [=, this] { rebuild({.spares = spares, .isDrop = true}); });
  });
}

void Change::openModels(const std::shared_ptr<Files>& files, const Gathered& gathered,
                        std::vector<FileId> models, FileId first, const std::string& entry) {
  // Beside a model, a readme is no mistake. Among several, a spare image is no one's in particular.
  const bool isAlone = models.size() == 1;
  const std::vector<FileRef> spares =
      sortedRefs(files, isAlone ? gathered.spares : std::vector<FileId>());
  const Workspace before = after;
  const FileRef previous{before.files, before.model};
  // Whoever drops a whole mod again wants the model that they were looking at.
  const bool mayBeAgain = before.built && before.isDropped;
  openList({.files = files,
            .models = std::move(models),
            .model = first,
            .fallbacks = after.fallbacks,
            .isDropped = true},
           mayBeAgain && contains(previous.path(), "/") ? previous.path() : entry, {}, spares);

  then([=, this] {
    const FileRef now{files, after.model};
    if (kind != Kind::Opened || !mayBeAgain ||
        !isSameModel(*before.built->parts[0].stored, *after.built->parts[0].stored))
      return;
    kind = Kind::Again;
    errors.clear();
    const Choices choices = before.recipeFor(before.model).choices;
    // It may have come without the files that lay beside the earlier version, which it still needs.
    const bool isBare = !contains(now.path(), "/") && now->archive.empty();
    for (const Ingredient& each :
         isBare ? before.built->ownIngredients() : std::vector<Ingredient>()) {
      const std::string_view folder = path::folder(previous.path());
      const std::string& path = each.file.path();
      const std::string place = path.starts_with(folder) ? path.substr(folder.size()) : path;
      if (each.role == std::string_view("nearby") && !files->index.find(path::normalise(place)))
        layOver(*files, each.file, place);
    }
    // A file that comes with the new version is newer than one of its name that was given before.
    Choices& kept = after.choices[after.model] = {};
    for (Choice choice : choices) {
      const auto newer = files->index.find(path::normalise(choice.file.path()));
      const std::string place = join({path::folder(now.path()), choice.file.name()});
      if (choice.isModel() && newer) {
        choice.file = {files, *newer};
      } else if (choice.isShared || (!choice.isForHeld && !choice.isComparison() &&
                                     files->index.find(path::normalise(place)))) {
        continue;
      }
      kept.push_back(std::move(choice));
    }
    if (now->share) kept = startingChoices(now);
    if (!after.palette) after.palette = before.palette;
    carryEdits(before);
    rebuild({.spares = spares, .isDrop = true});
    then([this] { skin = -1; });
  });
}

// Calls `otherwise` if it is no weapon for a model like the one on show.
void Change::offerHand(const FileRef& held, const std::vector<FileRef>& spares,
                       const std::function<void()>& otherwise) {
  const auto opening = std::make_shared<Opening>(Recipe{held});
  run(opening, [=, this]() mutable {
    // Opening it in the usual way will say what is wrong with it.
    const Result<std::shared_ptr<Document>>& opened = opening->built().document;
    const Grip grip = opened ? gripOf(after.document().model, (*opened)->model) : Grip::NoWeapon;
    if (grip == Grip::NoWeapon) return otherwise();
    if (grip == Grip::NoHand) {
      return errors.push_back(
          {errors::kInvalid, join({after.document().name(), " has no hand for ", (*opened)->name(),
                                   ", so it cannot hold it."})});
    }
    isWorn = grip == Grip::Wears;
    weapon = printable(held.name());
    supplier.clear();
    Offering::Plan plan{.offers = {{isWorn ? Choice::Kind::Wear : Choice::Kind::Hold, held}},
                        .isDrop = true};
    for (const FileRef& spare : spares) {
      if (!opening->built().parts[0].hasSeen(spare)) plan.spares.push_back(spare);
    }
    holdsWeapon = true;
    rebuild(std::move(plan));
  });
}

}  // namespace mdl
