#pragma once

#include <span>
#include <string>
#include <vector>

#include "companions/companion_search.h"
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
  // For text, which may start with more than its magic. It is given the first kProbeBytes at least.
  bool (*probe)(Bytes start) = nullptr;
  // Whether a file holds only motion, for a mesh in another. Such a file opens, and is not listed.
  bool (*isMotion)(Bytes start) = nullptr;
};

// For a game that splits a model over several files, all of them named like models.
struct Pieces {
  // The name of the model that a file would belong to. Empty if no piece is named so.
  std::string (*ownerOf)(std::string_view name);
  // Goes by the first kProbeBytes.
  bool (*isPiece)(Bytes start);
  // Why a file in one of the game's formats is no model, if its name or its start shows that.
  Failure (*whyNoModel)(std::string_view name, Bytes bytes);
  // For each piece that a model lacks, the names that it may have, likeliest first, with no folder.
  std::vector<std::vector<std::string>> (*missing)(const Model& model);
  std::vector<Diagnostic> (*warnings)(const Model& model);
  // An error names the file and leaves the model as it was.
  Failure (*add)(Model& model, const UserFile& file);
};

inline constexpr uint64_t kProbeBytes = 256;

// What it takes to show one model. Every build that has the game has this.
struct Game {
  const char* code;   // for programs: "quake2"
  const char* title;  // for people: "Quake II"
  std::span<const Format> formats;
  Palette (*palette)();
  Look (*look)(const Model& model);
  // Empty if it takes the whole build to tell. Null if its models have kits, which see to that.
  ClipList (*clips)(const Model& model);
  std::string_view alsoReads{};  // other games' formats, by their names in FileDetails
  const Pieces* pieces = nullptr;
  bool holdsItsImages = false;  // so its own embed build goes without the image decoders
};

// Where a game keeps things. Lists of folders are in lower case, between spaces.
struct GameFiles {
  std::string_view modelFolders{};    // the folder above one of these is a game's or a mod's
  std::string_view baseFolders{};     // what a mod beside one of these falls back on
  std::string_view tellingFolders{};  // these say what a model is, so a share keeps them
  std::string_view sharedNames{};  // so many models have these names that their folders name them
  void (*findCompanions)(CompanionSearch& search);
  // Whether a model is something that another in its folder holds, and so is listed after it.
  bool (*isAccessory)(const FileIndex& index, std::string_view path) = nullptr;
  // Whether it opens as part of another that is there, and so is not listed at all.
  bool (*isLimb)(const FileIndex& index, std::string_view path) = nullptr;
  bool (*isCompanionName)(std::string_view path) = nullptr;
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
};

// What a modder is told.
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
  // Its models are easily taken for another game's, so the panel says which engines refuse them.
  bool listsOtherEngines = false;
};

}  // namespace mdl
