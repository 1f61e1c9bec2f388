#pragma once

#include <map>

#include "library/editing.h"
#include "library/gathering.h"
#include "library/offering.h"

namespace mdl {

// What Undo puts back.
struct Revision {
  Edits edits;
  Choices images;
};

// What is open on the page. A change makes a new one, so one that fails or is cancelled loses
// nothing.
struct Workspace {
  std::shared_ptr<Files> files;  // null while nothing is open
  std::vector<FileId> models;    // in the order of the list
  FileId model = 0;              // the one on show
  std::map<FileId, Choices> choices{};
  std::optional<FileRef> palette{};                 // for every model
  std::vector<std::shared_ptr<Files>> fallbacks{};  // likewise; see Recipe
  std::shared_ptr<const Built> built{};             // from the files as they are stored
  bool isDropped = false;  // the files are the user's own, and not a link's or the sample

  std::map<FileId, Draft> drafts{};
  std::map<FileId, std::vector<Revision>> histories{};
  std::optional<Choice> pinned{};  // a comparison that outlasts the model on show, and its list
  // The model on show with its edits and any pinned model, and what that was built from.
  std::shared_ptr<const Built> shown{};
  Recipe shownRecipe{};

  // Gives it Files of its own, which can grow without changing the workspace that it came from.
  void copyFiles();
  Recipe recipeFor(FileId id) const;
  const Document& document() const { return **built->document; }
  // The models of the list that the one on show could be given to hold, and the one that it has
  // been.
  std::vector<FileId> weapons() const;
  std::optional<FileRef> weapon() const;

  const Draft& draft() const;
  // The files that the model on show is made of, and the pictures of its edits.
  std::vector<FileRef> dependencies() const;
  bool canUndo() const;
  // The names of the models whose changes would be lost with this workspace.
  std::vector<std::string> unsaved() const;
  // Why the model on show has nothing to save, if it has not.
  Failure whyNothingToSave() const;
  // Gives the model's file and the others that have changed, and takes them for saved.
  ModelFiles save();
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

  // `largestTextureSide` is as for an Opening, and `game` is the view's.
  Change(Workspace before, uint32_t largestTextureSide, std::string game = "")
      : after(std::move(before)), largestTextureSide_(largestTextureSide), game_(std::move(game)) {}

  std::vector<Request> next() override;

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

  // These are in repaints.cpp.
  void addEdit(Edit edit);
  // Changes the edits whose pictures are on this skin.
  void amendEdit(int shownAs, const std::function<void(Edit&)>& amend);
  // Applies the same edits again, for the view's game.
  void repeatEdits();
  void undo();
  enum class Comparison : uint8_t { None, Original, Pinned };
  void compare(Comparison comparison);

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
  bool hasCompared = false;  // the user has said what is to stand beside it
  std::string repaint;       // what became of an image that was dropped on the model
  bool mayWear = false;      // it is on `skin`, and could be worn in true colour instead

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

  void remember(const Workspace& before);
  void takeRepaints(const Workspace& before, int shownSkin);
  void carryEdits(const Workspace& before);
  void present();
  void presentEdits(const Recipe& recipe);

  uint32_t largestTextureSide_;
  std::string game_;
  Choices accepted_;
  bool isPresented_ = false;
  std::function<void()> onEditsShown_;
  std::function<void()> onEditsRefused_;  // It puts back something that can be shown.
};

// What a panel asks for. The page runs it as a Change, in its turn.
struct Wish {
  std::function<void(Change&)> start;
};

}  // namespace mdl
