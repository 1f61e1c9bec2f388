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
};

struct Built {
  Reading reading;
  Result<std::shared_ptr<Document>> document = std::shared_ptr<Document>();
  // The model's report, and then that of the model that it holds, if it holds one.
  std::vector<BuildReport> parts;

  bool hasFoundHeld = false;  // the search found that model, and the user did not choose it

  // The files of both, with the roles that a share gives them.
  std::vector<Ingredient> ingredients() const;
  // Those, and the faulty ones. A change to any of them is a reason to build again.
  std::vector<FileRef> dependencies() const;
};

// The one way from files to a model. The same files and the same recipe always give the same
// result. If that lists unread files, the host reads them and builds again; see library/opening.h.
Built build(const Recipe& recipe);

}  // namespace mdl
