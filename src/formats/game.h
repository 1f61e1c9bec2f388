#pragma once

#include <span>
#include <string>
#include <vector>

#include "formats/builder.h"
#include "model/model.h"

// What a game provides. Its folder defines `kGame`, `kFiles` and `kChecks` in a namespace that is
// named by its code. They are three objects so that a build links only those that it asks for.
namespace mdl {

struct Format {
  std::string_view magics;      // the four bytes that a file starts with; several, between spaces
  std::string_view extensions;  // likewise
  // Sets the model's `game` only if its content shows it to be another's.
  Result<Model> (*load)(Bytes bytes);
  // Runs once the model has its path and its size.
  Failure (*finish)(Model& model) = nullptr;
  // Decides in place of the magics, and before any other format's magics do. So text may start
  // with a comment. It is given the first kProbeBytes at least.
  bool (*probe)(Bytes start) = nullptr;

  // The rest is for a format that may split a model over several files.
  // Whether a file is part of a model that is in another file. Such a file is not listed.
  bool (*isPart)(Bytes start) = nullptr;
  // The name of that other file, or "" if no part is named so. Null if a part may have any name.
  std::string (*ownerOf)(std::string_view name) = nullptr;
  // Why a file does not open by itself, if its name or its start shows that.
  Failure (*refuse)(std::string_view name, Bytes bytes) = nullptr;

  // For an extension whose files are mostly no models. One in a folder or an archive is listed only
  // if it has no more than this, and `refuse` has nothing against the whole of it.
  uint64_t mostListedBytes = 0;

  // For a magic that two games share: which versions, in the four bytes after it, are this
  // format's.
  uint32_t leastVersion = 0;
  uint32_t mostVersion = UINT32_MAX;
};

inline constexpr uint64_t kProbeBytes = 256;

// What it takes to show one model. Every build that has the game has this.
struct Game {
  const char* code;   // for programs: "quake2"
  const char* title;  // for people: "Quake II"
  std::span<const Format> formats;
  Palette (*palette)();
  Look (*look)(const Model& model);
  ClipList (*clips)(const Model& model);
  // Gives a model that has just been loaded whatever its other files and the user's choices add.
  void (*build)(Builder& builder);
  std::string_view alsoReads{};   // other games' formats, by their names in FileDetails
  bool holdsItsImages = false;    // so its own embed build goes without the image decoders
  bool takesMotionFiles = false;  // an animation that is dropped on one of its models is for that
  // For a model with several levels of detail: gives it the meshes of one.
  void (*useLod)(Model& model, int lod) = nullptr;
};

// What a file that is a model is to the others around it, as far as its path can tell.
enum class ModelRole : uint8_t {
  Model,
  Limb,         // It opens as part of another, and so is not listed.
  Accessory,    // Another in its folder holds it, and so is listed before it.
  Weapon,       // A player is offered it.
  MaybeWeapon,  // Only its content shows whether it is one.
  Extra,        // It lies beside a weapon or a player, as a muzzle flash does, and is never held.
  Scenery,      // It is listed after all the others, as a box or a file of animations is.
  MaybeWorn,    // Only its content shows whether the model on show would wear it.
};

// Where a game keeps things. Only builds that open many files have this. Lists are in lower case,
// between spaces, and paths are normalised.
struct GameFiles {
  std::string_view modelFolders{};    // the folder above one of these is a game's or a mod's
  std::string_view innerFolders{};    // but for these, which are inside another of them
  std::string_view rootFiles{};       // these mark such a folder too, and may end in *
  std::string_view baseFolders{};     // what a mod beside one of these falls back on
  std::string_view tellingFolders{};  // these say what a model is, so a share keeps them
  std::string_view sharedNames{};  // so many models have these names that their folders name them

  // The part of the game's build that needs folders listed. See Builder::search().
  void (*search)(Builder& builder) = nullptr;
  // The part that works out what a dropped file is for. See applyChoices().
  Result<Effect> (*add)(Builder& builder, const Choice& choice) = nullptr;
  // Why a file that was dropped on a model is there only because it lay in the same folder.
  Failure (*whyUnwanted)(const Model& model, std::string_view name) = nullptr;

  ModelRole (*roleOf)(const FileIndex& index, std::string_view path) = nullptr;
  std::vector<FileId> (*alternativesOf)(const FileIndex& index, FileId model) = nullptr;
  bool (*isCompanionName)(std::string_view path) = nullptr;
  // Whether one of the game's models that is dropped on another is meant to be merged onto its
  // bones.
  bool (*wears)(const Model& wearer, const Model& item) = nullptr;
};

struct Rule {
  const char* name;   // "Vertices"
  std::string value;  // "1,200"
  std::string limit;  // "at most 1,024"
  bool passes;
};

// An engine that reads several formats is one of these for each, all with the same code.
struct Engine {
  const char* code;    // for programs: "glquake"
  const char* title;   // for people: "GLQuake"
  const char* format;  // that it reads, as in FileDetails
  const char* formatTitle;
  std::vector<Rule> (*rules)(
      const Model& model);  // for a model in that format; null if it is refused
  // It reads formats that there are no rules for here, so nothing is said of it for any other.
  bool readsMore = false;
  // A note that is news only to someone who has named this engine. It may be null.
  std::optional<Diagnostic> (*noteIfNamed)(const Model& model) = nullptr;
  // What only an older version of it would refuse, which is no mistake today. It may be null.
  std::optional<Diagnostic> (*remark)(const Model& model) = nullptr;
};

struct Saving;

// What a modder is told, and may change.
struct GameChecks {
  std::span<const Engine> engines{};
  // What will load in the game but probably not look as its author meant.
  std::vector<Diagnostic> (*likelyMistakes)(const Model& model) = nullptr;
  std::string (*describeFlags)(const Model& model) = nullptr;
  // Whether game code would give it player colours, as far as the file can show.
  bool (*isPlayer)(const Model& model) = nullptr;

  // What the numbers in a model with a skeleton stand for. Each is empty if there is nothing to
  // say.
  std::string (*describeActivity)(int32_t activity) = nullptr;
  std::string (*describeEvent)(int32_t number) = nullptr;
  std::string (*describeHitGroup)(int32_t group) = nullptr;
  std::string (*describeTextureFlags)(uint32_t flags) = nullptr;
  // Whether a player's legs might play it.
  bool (*isGait)(const Sequence& sequence) = nullptr;
  const Saving* saving = nullptr;  // see editing/editor.h
};

}  // namespace mdl
