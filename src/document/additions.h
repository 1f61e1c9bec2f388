#pragma once

#include <optional>

#include "document/document.h"
#include "files/file_names.h"

// Applies other files to an open model. An error names the file and leaves the document as it was.
namespace mdl {

struct UserFile {
  std::string_view path;
  Bytes bytes;
  // The pixels, if needsHostDecoder() asked the browser for them.
  std::optional<Image> decoded{};
};

Result<Image> readImage(Document& document, UserFile& file);

// Puts an image from `path` in a slot. A slot past the end makes a new skin, or a new group member.
void placeImage(Document& document, const SkinSlot& slot, std::string_view path, Image image);

// Finds an image its slot: the one that its name asks for, else a missing skin (`shownSkin` first),
// else a new one. Gives the skin's number.
Result<int> addSkin(Document& document, UserFile& file, int shownSkin);

// Makes an image the model's first skin, whatever the image is called.
Failure setTexture(Document& document, UserFile& file);

Failure setPalette(Document& document, const UserFile& file);

// From a .framegroups file or QuakeC source.
Failure setClips(Document& document, const UserFile& file);

void attach(Document& document, std::shared_ptr<const Document> attachment);

// Whichever of the above suits the file. Gives the number of the skin to show afterwards.
Result<int> addFile(Document& document, UserFile& file, int shownSkin);

}  // namespace mdl
