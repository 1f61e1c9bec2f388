#pragma once

#include <memory>
#include <string>

#include "companions/additions.h"
#include "model/model.h"

namespace mdl {

// An open model, with everything that the files around it have added.
struct Document {
  Model model;
  std::shared_ptr<const Document> attachment;  // drawn in step, or on the bones that it shares
  uint32_t revision = 0;                       // goes up with each change, so that caches can tell

  // The file's name, fit to show.
  std::string name() const;

  // The loader's warnings, and those about what is still missing.
  std::vector<Diagnostic> warnings() const;
};

Result<std::shared_ptr<Document>> openDocument(std::string_view path, Bytes bytes);

// The view's choices that change the model itself.
struct Variation {
  std::string game;
  bool repairs = true;
  bool hasAlpha = true;

  bool operator==(const Variation&) const = default;
};

// A changed copy, since other viewers may be showing the original. That itself if nothing varies.
// Only a build with every game has variants.
std::shared_ptr<const Document> variantOf(const std::shared_ptr<const Document>& original,
                                          const Variation& variation);

void attach(Document& document, std::shared_ptr<const Document> attachment);

// Whether `held` is a weapon that would go into the other's hand.
bool canHold(const Model& holder, const Model& held);

// Applies an image, a palette, a clip file or a piece of the model, whichever it is. Gives the
// number of the skin to show afterwards. An error names the file and leaves the document as it was.
Result<int> addFile(Document& document, UserFile& file, int shownSkin);

}  // namespace mdl
