#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "images/image_file.h"
#include "model/material.h"

// What a file's name suggests. Its content has the last word, once there is a reason to read it.
// All of these ignore case.
namespace mdl {

// Images that models name, and that are not read.
inline constexpr std::string_view kUnreadImageExtensions =
    "tif tiff wal m8 m32 lbm webp psd ktx ktx2 crn";

bool hasExtension(std::string_view path, std::string_view extensions);
bool isImageName(std::string_view path);
// An image, or a ".lmp", which is either a picture or a palette.
bool isPictureName(std::string_view path);
// "ogre_glow.tga": an image that is laid over another.
bool isLayerName(std::string_view path);
bool isSoundName(std::string_view path);
bool isPaletteName(std::string_view path);
bool isClipFileName(std::string_view path);

// "v_shot.mdl": a weapon as its holder sees it.
bool isViewModelName(std::string_view path);

// Whether two names are the same, after a wiki has changed their case and their spaces.
bool isSameOnAWiki(std::string_view a, std::string_view b);

// The name by which a stored skin name is matched to files: no folder, no image extension, and not
// the leading dot with which UFO:AI means "beside the model".
std::string skinStem(std::string_view storedName);

// Where a folder cannot be listed, as on the web: the file names to try beside a model for one of
// its skins, likeliest first. None has a folder in it.
std::vector<std::string> likelySkinNames(std::string_view modelPath, std::string_view storedName);

// Where an image goes in a model.
struct SkinSlot {
  int skin = 0;
  std::optional<int> frame{};  // within a skin group
  std::optional<Layer> layer{};
};

// Reads DarkPlaces' names for replacement skins, such as "ogre.mdl_0.tga" and
// "ogre.mdl_1_2_glow.png". Empty if `imagePath` is none for the model at `modelPath`.
std::optional<SkinSlot> replacementSlot(std::string_view modelPath, std::string_view imagePath);
// The same, for an image whose name starts with `name` in place of the model's.
std::optional<SkinSlot> slotAfter(std::string_view name, std::string_view imagePath);

}  // namespace mdl
