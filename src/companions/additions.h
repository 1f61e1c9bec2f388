#pragma once

#include "files/file_names.h"
#include "formats/builder.h"

// Applies other files to a model whose skins are a plain list of images. An error names the file
// and leaves the model as it was.
namespace mdl {

// Applies each of the user's choices in turn.
void applyChoices(Builder& builder);
// Just one, for a game that sees to some of them itself.
Result<Effect> applyChoice(Builder& builder, const Choice& choice);

// Applies an image, a palette or a clip file, whichever it is. Most games' GameFiles::add is this.
Result<Effect> addFile(Builder& builder, const Choice& choice);

// Finds an image its slot: the one that its name asks for, else a missing skin (`shownSkin` first),
// else a new one.
Result<Effect> addImage(Builder& builder, const FileRef& file, int shownSkin);

// Puts an image from `path` in a slot. A slot past the end makes a new skin, or a new group member.
void placeImage(Model& model, const SkinSlot& slot, std::string_view path, Image image);

// From a .framegroups file or QuakeC source.
Failure setClips(Builder& builder, const FileRef& file);

// Why a model has no use for a file that starts with these bytes.
Diagnostic whyOfNoUse(Builder& builder, const FileRef& file, Bytes start);

}  // namespace mdl
