#include "games/source/finder.h"

#include <algorithm>

#include "base/encoding.h"
#include "files/file_names.h"
#include "files/game_paths.h"
#include "games/source/source_model.h"

namespace mdl::source {
namespace {

// A character may have thirty materials of four files each, and lack any of them.
constexpr int kMostMisses = 48;
constexpr int kMostFinds = 200;
constexpr int kAtOnce = 8;

// How much of a path is the game's folder: all before the last "models/".
std::optional<size_t> rootLengthOf(std::string_view path) {
  const size_t at = lowerCase(join({"/", path})).rfind("/models/");
  return at == std::string::npos ? std::nullopt : std::optional(at);
}

// With single forward slashes, and its letters as they are.
std::string tidied(std::string_view written) {
  std::string path;
  for (const std::string_view part : split(written, "/\\"))
    path += join({path.empty() ? "" : "/", part});
  return path;
}

bool isAsker(const FileRef& file, const FileRef* asker) {
  return asker && file == *asker;
}

std::optional<FileRef> findAmong(const std::shared_ptr<Files>& files,
                                 const std::vector<std::string>& inGame, std::string_view home,
                                 const FileRef* asker) {
  for (const Match least : {Match::ByPath, Match::ByName}) {
    for (const std::string& wanted : inGame) {
      const std::optional<FileId> found = findInGame(files->index, wanted, home, least);
      if (found && (least == Match::ByPath || !isAsker({files, *found}, asker)))
        return FileRef{files, *found};
    }
  }
  return std::nullopt;
}

// Such as "a.vvd and b.vtx were not found", or "a.vmt and 4 more files were not found".
std::string notFound(const std::vector<std::string>& paths) {
  const std::string others = paths.size() == 2 ? paths[1] : join({paths.size() - 1, " more files"});
  return join(
      {paths[0], paths.size() == 1 ? " was" : join({" and ", others, " were"}), " not found"});
}

}  // namespace

Finder::Finder(Builder& builder) : builder_(builder), added_(builder.addedFiles()) {
  std::reverse(added_.begin(), added_.end());
  builder.report.mostMisses = kMostMisses;
  builder.report.mostFinds = kMostFinds;
  builder.report.guessesAtOnce = kAtOnce;
}

// What the user added comes first, then what came with the model, and the game's files last.
std::optional<FileRef> Finder::atHand(const std::vector<std::string>& inGame,
                                      const FileRef* asker) const {
  for (const FileRef& file : added_) {
    const auto isIt = [&](const std::string& wanted) {
      return isSameOnAWiki(file.name(), path::name(wanted));
    };
    if (!isAsker(file, asker) && std::any_of(inGame.begin(), inGame.end(), isIt)) return file;
  }
  if (!rootLengthOf(builder_.path)) {
    const std::optional<FileId> beside =
        builder_.index.find(join({path::folder(builder_.path), path::name(inGame[0])}));
    if (beside && !isAsker(builder_.file(*beside), asker)) return builder_.file(*beside);
  }
  std::optional<FileRef> found = findAmong(builder_.own.files, inGame, builder_.path, asker);
  for (const std::shared_ptr<Files>& files : builder_.options.fallbacks) {
    if (!found) found = findAmong(files, inGame, "", asker);
  }
  return found;
}

// Two folders may each have a "body.vtf", and a file that has lost its folder is at most one of
// them.
void Finder::warnIfShared(const FileRef& file, const std::vector<std::string>& inGame) {
  const std::string& place = file.files->index.normalisedPath(file.id);
  const auto isThere = [&](const std::string& wanted) {
    return matchOf(place, wanted) == Match::ByPath;
  };
  if (std::any_of(inGame.begin(), inGame.end(), isThere)) return;
  const std::string& earlier = takenByName_.emplace(place, inGame[0]).first->second;
  if (earlier == inGame[0]) return;
  builder_.overrule(kGuessedSkin);
  builder_.warn({kGuessedSkin, join({printable(file.name()), " stands in for both ",
                                     printable(earlier), " and ", printable(inGame[0]), "."})});
}

std::optional<FileRef> Finder::want(std::vector<std::string> onWeb, std::vector<std::string> inGame,
                                    Need need) {
  // A model's files are nearly always kept alike, which spares a server many guesses.
  std::stable_partition(onWeb.begin(), onWeb.end(),
                        [&](const std::string& each) { return path::folder(each) == lastFolder_; });
  // Misses are rationed, and the mesh matters most. Until there is one, materials need not wait.
  const bool goesWithMesh = need == Need::Material && builder_.own.files->misses == 0;
  const std::string name = printable(inGame[0]);
  const std::optional<FileId> found =
      builder_.want({.paths = std::move(onWeb),
                     .isOptional = need == Need::Nothing,
                     .round = static_cast<int>(goesWithMesh ? Need::Mesh : need),
                     .inGame = std::move(inGame)});
  if (found) return builder_.file(*found);
  if (std::find(lacks_.begin(), lacks_.end(), std::pair(need, name)) == lacks_.end())
    lacks_.emplace_back(need, name);
  return std::nullopt;
}

// An add-on may keep a material in another folder than its model says. The game would not find
// that.
std::optional<FileRef> Finder::findMisplaced(const std::string& wanted) {
  std::vector<FileId> all = builder_.index.withStem(path::stem(wanted));
  std::erase_if(all, [&](FileId id) {
    return path::name(builder_.index.normalisedPath(id)) != path::name(wanted);
  });
  // Among a whole game's files, another model's material is the likelier find.
  constexpr size_t kMostFilesOfAnAddOn = 500;
  if (all.size() != 1 || builder_.index.size() > kMostFilesOfAnAddOn ||
      !builder_.own.files->isListed)
    return std::nullopt;
  const FileRef file = builder_.file(all[0]);
  lacks_.pop_back();
  builder_.overrule(kGuessedSkin);
  builder_.warn({kGuessedSkin, join({printable(wanted), " was not found, so ",
                                     printable(file.path()), " stands in."})});
  return file;
}

std::optional<FileRef> Finder::find(const std::vector<std::string>& paths, Need need,
                                    const FileRef* asker) {
  std::vector<std::string> inGame;
  for (const std::string& each : paths) addOnce(inGame, path::normalise(each));
  if (inGame[0].empty()) return std::nullopt;
  std::optional<FileRef> found = atHand(inGame, asker);
  if (!found) {
    const std::string& own = builder_.own.path();
    std::vector<std::string> onWeb;
    if (const std::optional<size_t> root = rootLengthOf(own)) {
      for (const std::string& each : inGame) addOnce(onWeb, own.substr(0, *root) + each);
      for (const std::string& each : paths) addOnce(onWeb, own.substr(0, *root) + tidied(each));
    }
    // A site may have all of a model's files in one folder.
    const bool isNamedLikeAsker = asker && equalsIgnoringCase(asker->name(), path::name(inGame[0]));
    if ((onWeb.empty() || builder_.own.files->mayGuess) && !isNamedLikeAsker) {
      addOnce(onWeb, builder_.beside(path::name(inGame[0])));
      for (const std::string& each : paths)
        addOnce(onWeb, builder_.beside(path::name(tidied(each))));
    }
    const size_t lacking = lacks_.size();
    found = want(std::move(onWeb), inGame, need);
    if (need == Need::Material && !asker && lacks_.size() > lacking)
      found = findMisplaced(inGame[0]);
  }
  if (found && need != Need::Sequences) warnIfShared(*found, inGame);
  if (found && (*found)->isGuess) lastFolder_ = path::folder(found->path());
  return found;
}

std::string Finder::pathWithEnding(const FileRef& model, std::string_view compiledPath,
                                   std::string_view ending) {
  const std::string& own = model.files->index.normalisedPath(model.id);
  const std::optional<size_t> root = rootLengthOf(own);
  const std::string folder = root ? std::string(path::folder(own).substr(*root))
                                  : join({"models/", path::folder(compiledPath)});
  return path::normalise(join({folder, path::stem(own), ending}));
}

std::string Finder::besideInGame(std::string_view ending) const {
  return pathWithEnding(builder_.own, studioOf(builder_.model).compiledPath, ending);
}

std::vector<FileRef> Finder::allBeside(const std::vector<std::string>& endings) const {
  std::vector<FileRef> all;
  for (const std::string& ending : endings) {
    const std::optional<FileId> beside =
        builder_.index.find(join({path::folder(builder_.path), path::stem(builder_.path), ending}));
    const std::optional<FileRef> elsewhere = atHand({besideInGame(ending)}, nullptr);
    const bool isAdded =
        elsewhere && std::find(added_.begin(), added_.end(), *elsewhere) != added_.end();
    if (isAdded) all.insert(all.begin(), *elsewhere);
    if (beside) all.push_back(builder_.file(*beside));
    if (elsewhere && !isAdded && !beside) all.push_back(*elsewhere);
  }
  return all;
}

std::optional<FileRef> Finder::findBeside(const std::vector<std::string>& endings, Need need) {
  if (const std::vector<FileRef> all = allBeside(endings); !all.empty()) return all[0];
  std::vector<std::string> onWeb;
  std::vector<std::string> inGame;
  for (const std::string& ending : endings) {
    const std::string name = join({path::stem(builder_.own.path()), ending});
    addOnce(onWeb, builder_.beside(name));
    addOnce(onWeb, builder_.beside(lowerCase(name)));
    inGame.push_back(besideInGame(ending));
  }
  return want(std::move(onWeb), std::move(inGame), need);
}

bool Finder::note(const FileRef& file, const Failure& failure) {
  if (std::find(added_.begin(), added_.end(), file) != added_.end()) {
    outcomes_.emplace_back(file, failure);
    return !failure;
  }
  return builder_.note(file, kBadCompanion, failure);
}

std::optional<Failure> Finder::outcomeOf(const FileRef& added) const {
  for (const auto& [file, failure] : outcomes_) {
    if (file == added) return failure;
  }
  return std::nullopt;
}

void Finder::warnOfLacks() {
  const auto warn = [&](const char* code, std::initializer_list<Need> needs, const char* cost) {
    std::vector<std::string> paths;
    for (const Need need : needs) {
      for (const auto& [each, path] : lacks_) {
        if (each == need) addOnce(paths, path);
      }
    }
    if (!paths.empty()) builder_.warn({code, join({notFound(paths), cost})});
  };
  warn("missing-mesh", {Need::Mesh}, ", so only the skeleton shows.");
  warn("missing-textures", {Need::Material, Need::Map}, ".");
  warn("missing-sequences", {Need::Sequences}, ", so sequences are missing.");
}

}  // namespace mdl::source
