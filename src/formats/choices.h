#pragma once

#include "files/files.h"

namespace mdl {

struct Recipe;

// Something that the user has said about a model.
struct Choice {
  enum class Kind : uint8_t {
    Add,      // a file that goes wherever its name and content suggest
    Texture,  // an image for the first material, unless it is named like another
    Palette,
    Hold,      // a second model
    Wear,      // a further model, of which there may be several
    Compare,   // another model, which stands beside this one
    Original,  // this model without the user's images and edits, likewise
  };

  Kind kind;
  FileRef file;
  int skin = 0;            // the one that was on show
  bool isForHeld = false;  // it is about the model that this one holds
  // It comes from a share, so it has to do just what it did when the share was made.
  bool isShared = false;
  bool isOnTrial = false;  // whoever offers it tells of a refusal, so that is no warning
  std::string subject{};   // from its Effect in the last build
  // For a comparison with a model that has been open before: how to build that.
  std::shared_ptr<const Recipe> compared{};

  bool isModel() const { return kind == Kind::Hold || kind == Kind::Wear; }
  bool isComparison() const { return kind == Kind::Compare || kind == Kind::Original; }
  bool isImage() const;
  // An image that takes the place of one of the model's own.
  bool isRepaint() const { return isImage() && !isForHeld; }
};

// Goes by the role that a share gives its file.
inline Choice::Kind kindOfRole(std::string_view role) {
  return role == "attach"     ? Choice::Kind::Hold
         : role == "wear"     ? Choice::Kind::Wear
         : role == "compare"  ? Choice::Kind::Compare
         : role == "original" ? Choice::Kind::Original
         : role == "texture"  ? Choice::Kind::Texture
         : role == "palette"  ? Choice::Kind::Palette
                              : Choice::Kind::Add;
}

// In the order in which they are applied.
using Choices = std::vector<Choice>;

// What a share did to its model after the search for companions, if it is in one, and then `more`.
Choices startingChoices(const FileRef& model, const Choices& more = {});

void removeHeld(Choices& choices);

// What a choice did.
struct Effect {
  // What it decided, such as one skin. Two choices with one subject are for the same thing.
  std::string subject{};
  int skin = -1;          // the one to show afterwards, if it matters
  bool isByName = false;  // an image for the first material went to the one that it is named like
};

inline constexpr const char* kPaletteSubject = "(palette)";

}  // namespace mdl
