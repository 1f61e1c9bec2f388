#pragma once

#include <optional>

#include "files/file_names.h"
#include "model/model.h"

// Applies other files to an open model. An error names the file and leaves the model as it was.
namespace mdl {

struct UserFile {
  std::string_view path;
  Bytes bytes;
  // The pixels, if the browser had to decode them, which it does only after checkImage().
  std::optional<Image> decoded{};
};

Result<Image> readImage(Model& model, UserFile& file);

// Puts an image from `path` in a slot. A slot past the end makes a new skin, or a new group member.
void placeImage(Model& model, const SkinSlot& slot, std::string_view path, Image image);

// Finds an image its slot: the one that its name asks for, else a missing skin (`shownSkin` first),
// else a new one. Gives the skin's number.
Result<int> addSkin(Model& model, UserFile& file, int shownSkin);

// Makes an image the model's first skin, whatever the image is called.
Failure setTexture(Model& model, UserFile& file);

// From a .framegroups file or QuakeC source.
Failure setClips(Model& model, const UserFile& file);

}  // namespace mdl
