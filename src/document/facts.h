#pragma once

#include <string>
#include <vector>

#include "document/document.h"

namespace mdl {

struct Fact {
  const char* label;
  std::string value;
};

// The model in words, for the inspector and the terminal.
std::vector<Fact> listFacts(const Document& document);

// The fields of the file's header that listFacts() leaves out.
std::vector<Fact> listHeader(const Model& model);

// "256 × 256, 4 images", "skin.pcx (missing)".
std::string describeSkin(const Material& skin);

}  // namespace mdl
