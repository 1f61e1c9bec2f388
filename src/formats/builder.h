#pragma once

#include "formats/choices.h"
#include "formats/sound.h"

namespace mdl {

struct GameFiles;

// A file that a model lacks.
struct Want {
  enum class Purpose : uint8_t { Image, Other };

  std::vector<std::string> paths;  // whole, and likeliest first
  Purpose purpose = Purpose::Other;
  bool isOptional = false;  // the model is whole without it
  int round = 0;  // it is worth guessing at only once the wants of earlier rounds are settled
  // Where a game would have it, if it may come with the game. See files/game_paths.h.
  std::vector<std::string> inGame{};
};

// A file that a model is made of. SharedFile has the roles.
struct Ingredient {
  FileRef file;
  const char* role;
  int skin = -1;  // for an added file, the one that was on show
};

// What building one part of a scene has to tell, besides its model.
struct BuildReport {
  // Whether the build has dealt with a file, so that it need not be offered as a skin.
  bool hasSeen(const FileRef& file) const;

  std::shared_ptr<const Model> stored;  // the model as its own file has it
  std::vector<Ingredient> ingredients;  // in the order in which they were applied
  std::vector<FileId> passedOver;       // seen by the search, and of no use as a skin
  std::vector<FileRef> faulty;          // those that it would be made of, if they were mended
  std::vector<Want> wants;
  std::vector<FileId> badGuesses;
  // Of guesses at `wants`.
  int mostMisses = 20;
  int mostFinds = 64;
  int guessesAtOnce = 4;
  // False if a search among its ingredients alone, as a share makes, would take one that this did
  // not.
  bool isRepeatable = true;
};

// What all the parts of a scene read as they are built.
struct Reading {
  struct Unread {
    FileRef file;
    bool isWhole;        // or else its start would do
    uint64_t count = 0;  // if just this much of its start is to be read
  };

  std::vector<Unread> unread;  // While there are any, the rest of the build's result is void.
  std::vector<std::shared_ptr<Content>> kept;  // so that the next build reads none of it again
  MemoryBudget fileBudget;
  MemoryBudget imageBudget;
  bool isFull = false;  // the parsed files have used up `fileBudget`, so no more are parsed
  bool needsLargerBuild = false;
  Failure lackOfRoom;  // the first file that memory was too short for
  std::vector<std::optional<Result<Effect>>> effects;  // of each choice
};

// What a game builds one model with. A file that has not been read yet is a failure like any other,
// so a game's code reads from top to bottom. The host then reads it, and the build is run again.
// A bad companion becomes a warning. It never stops the model from showing.
class Builder {
 public:
  struct Options {
    bool isHeld = false;
    bool liesWithHolder = false;  // in the same folder
    bool searches = true;
    bool asStored = false;         // no replacement skins, for those who ask about the file itself
    bool isWorn = false;           // it is one of several that are held
    std::span<const int> skins{};  // see Recipe
    std::span<const std::shared_ptr<Files>> fallbacks{};  // likewise
  };

  Builder(FileRef own, const Choices& choices, Options given, Reading& reading);
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;

  // Loads the model, and has its game build it.
  Failure run();
  // Gives up the model, with its warnings.
  Model finish();

  // Reading. Each error names the file.
  FileRef file(FileId id) const { return {own.files, id}; }
  Result<Bytes> start(const FileRef& file);
  Result<Bytes> bytes(const FileRef& file);
  // At least the first `count` bytes, or all if there are fewer, for a model to keep.
  Result<SharedBytes> share(const FileRef& file, uint64_t count = kToTheEnd);
  Result<Image> image(const FileRef& file);
  Result<std::shared_ptr<const Model>> load(const FileRef& file);
  // What `summarise` makes of a file, which is read only the first time. Empty if it cannot be.
  std::string_view summary(FileId id, std::string (*summarise)(Bytes bytes));
  bool isImage(const FileRef& file);
  bool isPalette(const FileRef& file);
  // What a game asks for next may depend on files that have not been read. It should stop then.
  bool isWaiting() const { return !reading_.unread.empty(); }

  // Finding. `want` gives the first of its paths that is there, or else notes that it is lacking.
  std::optional<FileId> want(Want wanted);
  void lack(Want wanted) { report.wants.push_back(std::move(wanted)); }
  std::string beside(std::string_view name) const;
  // Runs the game's search of the folders around the model, if they can be listed.
  void search();
  // Null in a build that opens only one file.
  const GameFiles* folderRules() const;

  // Makes a file an ingredient, or else makes its failure a warning with this code, if there is
  // one. Says whether it worked.
  bool note(FileId id, const char* code, const Failure& failure, std::string_view topic = "");
  // The same, for a file of any drop. A search is to find it again by the end of its path.
  bool note(const FileRef& found, const char* code, const Failure& failure);
  // The search would have come out differently without this file, so a share has to carry it.
  void markUsed(FileId id);
  // The same, for a file that a share is to apply as if it had been dropped on this skin.
  void markAdded(FileId id, int skin) { report.ingredients.push_back({file(id), "added", skin}); }
  void passOver(FileId id) { report.passedOver.push_back(id); }
  // A warning holds until a later file overrules its topic, which by default is its code.
  void warn(Diagnostic warning, std::string_view topic = "");
  void overrule(std::string_view topic);

  // The next choice for this model, or null. It stays the next until it is settled.
  const Choice* nextChoice();
  void settle(Result<Effect> effect);
  // The files that have been added to any part of the scene, for a game that needs them before
  // their turn.
  std::vector<FileRef> addedFiles() const;
  bool hasChoice(Choice::Kind kind) const;

  const FileRef own;
  const Options options;
  const FileIndex& index;
  const std::string path;  // the model's, normalised
  Model model;
  BuildReport report;
  std::optional<Model> effects;  // see Document
  std::vector<Sound> sounds;
  std::optional<FileId> held;  // a model that the search found for this one to hold

 private:
  Result<Content*> read(const FileRef& file, bool isWhole, uint64_t count = 0);
  Result<Image> decode(const FileRef& file);
  void keep(const std::shared_ptr<Content>& content);
  Failure payOnce(const Content& content, MemoryBudget& budget, uint64_t bytes);
  void check(const Diagnostic& failure);

  const Choices& choices_;
  Reading& reading_;
  size_t nextChoice_ = 0;
  std::vector<std::pair<std::string, Diagnostic>> warnings_;  // each after its topic
  std::vector<const Content*> paidFor_;
};

inline constexpr const char* kBadSkinFile = "bad-skin-file";
inline constexpr const char* kBadPaletteFile = "bad-palette-file";
inline constexpr const char* kBadClipFile = "bad-clip-file";
inline constexpr const char* kGuessedSkin = "guessed-skin";
inline constexpr const char* kBadCompanion = "bad-companion";
// What reading a file gives until the host has read it.
inline constexpr const char* kUnread = "unread";
// Refuses a file that is sound, and that may well have come with those that were wanted.
inline constexpr const char* kUnwanted = "unwanted-file";

// An error about a file, with the rest of the sentence that starts with its name.
Diagnostic refusalOf(const FileRef& file, std::initializer_list<Phrase> reason);

// The name of a model's file, fit to show.
std::string nameOf(const Model& model);

}  // namespace mdl
