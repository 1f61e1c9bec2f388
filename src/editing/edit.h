#pragma once

#include "files/file_names.h"
#include "files/files.h"

namespace mdl {

using Notes = std::vector<Diagnostic>;

// How a picture becomes a skin or a texture.
struct RepaintOptions {
  // For a picture whose size is not that of the image which it replaces.
  enum class Size : uint8_t {
    Usual,    // whichever of the next two suits the game
    Model,    // the picture is resampled
    Picture,  // the model changes
    Safe,     // likewise, once the picture has been shrunk to what every engine takes
  };

  Size size = Size::Usual;
  bool dithers = false;
  // The rest are for skins that are in their game's palette.
  bool allowsFullbrights = false;
  bool allowsPlayerColours = false;
  bool confinesPlayerColours = false;  // a texel that took a player's colour goes on taking it
  bool keepsIndices = false;           // even if the picture's palette is not the model's
};

// One change to a model's files. A model's edits are a list, which is applied to the stored bytes
// each time. So undoing is exact, and rounding does not pile up.
struct Edit {
  enum class Kind : uint8_t {
    Replace,
    AddSkin,  // with no file, a copy of `slot` as that was when the edit was first applied
    RemoveSkin,
    RemoveFullbrights,  // with no `slot`, from every skin
    Flags,
    TextureFlags,
  };

  Kind kind = Kind::Replace;
  std::optional<SkinSlot> slot{};  // the skin, or the texture of a model that lists those
  std::string name{};              // stands for `slot` until the model has been opened
  std::string flags{};             // "+rotate,-rocket"
  std::optional<FileRef> file{};
  RepaintOptions options{};
  bool isWorn = false;  // the picture is shown as it is, and stays out of the model's files

  // The rest is filled in when the edit is applied.
  int shownAs = -1;  // the number that its skin has in the end, unless a later edit removes that
  std::optional<Image> picture{};
  Notes notes{};  // what was lost, and what to expect in the game

  bool changesSkinNumbers() const {
    return !isWorn && (kind == Kind::AddSkin || kind == Kind::RemoveSkin);
  }
  bool changesImages() const { return kind != Kind::Flags && kind != Kind::TextureFlags; }
};

using Edits = std::vector<Edit>;

// The codes of the notes that every game gives.
inline constexpr const char* kColoursReduced = "colours-reduced";
inline constexpr const char* kResampled = "resampled";

}  // namespace mdl
