#pragma once

#include <string>

#include "document/document.h"

namespace mdl {

// What docs/model-info.md has, as one line of JSON. The rest is passed in because a view can
// have its own.
std::string modelInfoJson(const Document& document, const ClipList& clips,
                          const std::vector<Diagnostic>& warnings, uint32_t body = 0);

}  // namespace mdl
