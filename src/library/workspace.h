#pragma once

#include <map>

#include "library/gathering.h"
#include "library/offering.h"

namespace mdl {

// What is open on the page. A change makes a new one, so one that fails or is cancelled loses
// nothing.
struct Workspace {
  std::shared_ptr<Files> files;  // null while nothing is open
  std::vector<FileId> models;    // in the order of the list
  FileId model = 0;              // the one on show
  std::map<FileId, Choices> choices{};
  std::optional<FileRef> palette{};                 // for every model
  std::vector<std::shared_ptr<Files>> fallbacks{};  // likewise; see Recipe
  std::shared_ptr<const Built> built{};
  bool isDropped = false;  // the files are the user's own, and not a link's or the sample

  // Gives it Files of its own, which can grow without changing the workspace that it came from.
  void copyFiles();
  Recipe recipeFor(FileId id) const;
  const Document& document() const { return **built->document; }
  // The models of the list that the one on show could be given to hold, and the one that it has
  // been.
  std::vector<FileId> weapons() const;
  std::optional<FileRef> weapon() const;
};

// One thing that the user does on the page. The public methods start it; call just one.
class Change : public Steps {
 public:
  enum class Kind : uint8_t {
    None,
    Opened,   // there is a new list, with one of its models on show
    Again,    // the same, where that model is a newer version of the one that was on show
    Picked,   // another of the list is on show
    Rebuilt,  // the one on show has been built again
  };

  // `largestTextureSide` is as for an Opening.
  Change(Workspace before, uint32_t largestTextureSide)
      : after(std::move(before)), largestTextureSide_(largestTextureSide) {}

  // Models replace what is open. Files without one are applied to it, and so is a weapon if it
  // `mayHold`. `entry` names the model to open first.
  void drop(std::vector<HostFile> files, const std::string& entry, int shownSkin, bool mayHold);
  // `model` is where the file is on the web, for if it turns out to be no archive.
  void follow(HostFile file, const FileRef& model, const std::string& entry,
              const Choices& choices);
  // Picking the one on show reads its files afresh.
  void pick(FileId model);
  void arm(std::optional<FileId> weapon);
  // Takes off the worn model that has this name.
  void takeOff(const std::string& name);

  Kind kind = Kind::None;
  Workspace after;
  std::vector<Diagnostic> errors;
  bool hasAdded = false;  // it is no longer just what a link names
  int skin = -1;          // to show
  // A weapon that was dropped by itself, and so may have been meant to open by itself.
  std::string weapon;
  bool holdsWeapon = false;
  bool isWorn = false;  // that is no weapon, but arms or a hat
  // A drop with models in it that was taken for the files which the one on show lacked.
  std::string supplier;

 private:
  using Use = std::function<void(const Offering&)>;

  void gather(std::shared_ptr<Files> into, std::vector<HostFile> files,
              std::function<void(const Gathered&)> use);
  void open(Recipe recipe, Offering::Plan plan, const Use& use);
  void rebuild(Offering::Plan plan);
  void show(const Offering& offering);
  void openList(const Workspace& list, const std::string& entry, const Choices& choices,
                std::vector<FileRef> spares);
  bool takeSupplies(const std::shared_ptr<Files>& files, const Gathered& gathered, int shownSkin);
  void addFiles(const std::shared_ptr<Files>& files, const Gathered& gathered, int shownSkin);
  void addModels(const std::shared_ptr<Files>& files, const Gathered& gathered,
                 const std::string& entry, bool mayHold);
  void openModels(const std::shared_ptr<Files>& files, const Gathered& gathered,
                  std::vector<FileId> models, FileId first, const std::string& entry);
  void offerHand(const FileRef& held, const std::vector<FileRef>& spares,
                 const std::function<void()>& otherwise);

  uint32_t largestTextureSide_;
};

}  // namespace mdl
