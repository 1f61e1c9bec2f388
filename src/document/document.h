#pragma once

#include <memory>
#include <string>

#include "animation/clip_list.h"
#include "formats/problems.h"
#include "model/model.h"

namespace mdl {

// An open model, with everything that the files around it have added.
struct Document {
  std::string path;  // among the user's files, as they spelt it
  Model model;
  ClipList clips;
  std::string paletteFile;                     // empty while Quake's palette stands in
  std::shared_ptr<const Document> attachment;  // drawn in step, as a Quake II player's weapon is
  MemoryBudget imageBudget;
  uint32_t revision = 0;  // goes up with each change, so that caches can tell

  // The file's name, fit to show.
  std::string name() const;

  // Whether any skin takes its colours from the model's palette.
  bool usesPalette() const;

  // The loader's warnings, and those about what is still missing.
  std::vector<Diagnostic> warnings() const;
};

Result<std::shared_ptr<Document>> openDocument(std::string_view path, Bytes bytes);

}  // namespace mdl
