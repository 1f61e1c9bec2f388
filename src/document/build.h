#pragma once

#include "document/document.h"
#include "formats/builder.h"

namespace mdl {

// All that decides a model.
struct Recipe {
  FileRef model;
  Choices choices{};
  std::optional<FileRef> palette{};  // one that the user gave for every model that has use for it
  bool asStored = false;
  // Files that the user gave for their game, the latest first. They lie under every model's own.
  std::vector<std::shared_ptr<Files>> fallbacks{};
  std::vector<int> skins{};  // those to fetch from a web server, besides the first

  // The same model with no other beside it.
  Recipe alone() const;
  // The same model without the images that the user gave it.
  Recipe unpainted() const;
};

struct Built {
  Reading reading;
  Result<std::shared_ptr<Document>> document = std::shared_ptr<Document>();
  // The model's report, and then that of each of its document's attachments.
  std::vector<BuildReport> parts;

  bool hasFoundHeld = false;  // the search found that model, and the user did not choose it

  std::shared_ptr<const Built> compared{};  // for the document's `compared`

  // The files of all the parts, with the roles that a share gives them.
  std::vector<Ingredient> ownIngredients() const;
  // Those, and then the compared model's.
  std::vector<Ingredient> ingredients() const;
  // Those, and the faulty ones. A change to any of them is a reason to build again.
  std::vector<FileRef> dependencies() const;
};

// The one way from files to a model. The same files and the same recipe always give the same
// result. If that lists unread files, the host reads them and builds again; see library/opening.h.
Built build(const Recipe& recipe);

}  // namespace mdl
