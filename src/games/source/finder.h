#pragma once

#include <map>

#include "formats/builder.h"

namespace mdl::source {

// What a lacking file costs. A web server is asked for them in this order.
enum class Need : uint8_t { Mesh, Material, Sequences, Map, Nothing };

// Finds a model's other files by their paths from the game's folder, such as "models/m_anm.mdl".
// Everything that the user has opened counts as that folder.
class Finder {
 public:
  explicit Finder(Builder& builder);

  // The first of these paths that is there. Otherwise the file is noted as wanted. The paths are as
  // their authors wrote them, with either slash and in any case. `asker` is a file of the same kind
  // that names them, and is not taken for one of its own name elsewhere.
  std::optional<FileRef> find(const std::vector<std::string>& paths, Need need,
                              const FileRef* asker = nullptr);
  // The same, for a file that lies beside the model and has its name with one of these endings.
  std::optional<FileRef> findBeside(const std::vector<std::string>& endings, Need need);
  // All those of the second kind that are at hand. Nothing is noted.
  std::vector<FileRef> allBeside(const std::vector<std::string>& endings) const;

  // Makes a file part of the model, or else warns of its failure. Says whether it worked.
  bool note(const FileRef& file, const Failure& failure);
  // Whether a file that the user added has been noted, and if so with what failure.
  std::optional<Failure> outcomeOf(const FileRef& added) const;

  // Where a game would have a model's file with another ending, going by its place or its stored
  // path.
  static std::string pathWithEnding(const FileRef& model, std::string_view compiledPath,
                                    std::string_view ending);

  // Warns of all that was wanted and not found.
  void warnOfLacks();

 private:
  std::optional<FileRef> atHand(const std::vector<std::string>& inGame, const FileRef* asker) const;
  void warnIfShared(const FileRef& file, const std::vector<std::string>& inGame);
  std::optional<FileRef> want(std::vector<std::string> onWeb, std::vector<std::string> inGame,
                              Need need);
  std::optional<FileRef> findMisplaced(const std::string& wanted);
  std::string besideInGame(std::string_view ending) const;

  Builder& builder_;
  std::vector<FileRef> added_;                         // the latest first
  std::vector<std::pair<FileRef, Failure>> outcomes_;  // of those
  std::vector<std::pair<Need, std::string>> lacks_;
  std::map<std::string, std::string>
      takenByName_;         // for a file's path, the first that it stood for
  std::string lastFolder_;  // in which a guess found a file
};

}  // namespace mdl::source
