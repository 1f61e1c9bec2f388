#pragma once

#include "base/diagnostic.h"
#include "base/reader.h"

namespace mdl {

// How much of a file's start is enough to recognise it.
inline constexpr size_t kIdentifyBytes = 4096;

// Says what a file that is no readable model is instead, as the rest of a sentence that starts with
// its name. Dozens of unrelated formats use the extension ".mdl".
// `whatOpens` is the advice where there is none better. If it is empty, the file was not meant to
// be a model, and counts as unknown unless there is other advice for it.
Diagnostic identify(Bytes start, std::string_view whatOpens);

}  // namespace mdl
