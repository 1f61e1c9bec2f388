#pragma once

#include <span>

#include "base/reader.h"
#include "base/result.h"
#include "model/model.h"

namespace mdl::quake {

// How the relatives differ from Quake's own layout.
struct Dialect {
  static constexpr int32_t kAnyVersion = -1;

  std::string_view magic;
  int32_t version;
  const char* format;
  const char* title;
  bool hasFlagsAndNames = true;
  bool hasCoordinateIndices = false;  // triangles index the skin coordinates separately
  bool hasFractions = false;          // a second block of vertices gives 1/256ths of a step
};

// Quake's own, qtest and MD16.
Result<Model> loadMdl(Bytes bytes);

// For the games that kept the layout.
Result<Model> loadDialect(Bytes bytes, std::span<const Dialect> dialects);

}  // namespace mdl::quake
