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
std::vector<Fact> listFacts(const Document& document, uint32_t body = 0);

// The fields of the file's header that listFacts() leaves out.
std::vector<Fact> listHeader(const Model& model);

// "chrome, additive". Empty for a material that is drawn in the usual way.
std::string describeDrawing(const Model& model, const Material& material);

// "256 × 256, 4 images", "skin.pcx (missing)", "visor.bmp (64 × 64, chrome, additive)".
std::string describeSkin(const Model& model, const Material& skin);

// "sound 5004: weapons/reload1.wav".
std::string describeEvent(const Model& model, const Event& event);

// What to call a material in a list.
const std::string& labelOf(const Model& model, const Material& material);

}  // namespace mdl
