#pragma once

#include <string>

#include "document/document.h"

namespace mdl {

// The ModelInfo of docs/cli.md, as one line of JSON. The clips and warnings are passed in because
// a view can add its own.
std::string modelInfoJson(const Document& document, const ClipList& clips,
                          const std::vector<Diagnostic>& warnings);

}  // namespace mdl
