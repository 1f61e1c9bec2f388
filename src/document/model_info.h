#pragma once

#include <string>

#include "document/document.h"

namespace mdl {

// The ModelInfo of docs/cli.md, as one line of JSON. The rest is passed in because a view can
// have its own.
std::string modelInfoJson(const Document& document, const ClipList& clips,
                          const std::vector<Diagnostic>& warnings, uint32_t body = 0);

}  // namespace mdl
