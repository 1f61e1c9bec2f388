#pragma once

#include "games/source/studio.h"

namespace mdl::source {

// What a Source model keeps besides what every model has.
struct SourceModel : FormatData {
  std::shared_ptr<const Studio> studio;
  // These two are sound and fit the model, or else both are empty. Other levels of detail come from
  // them.
  SharedBytes vvd;
  SharedBytes vtx;
};

inline const SourceModel& sourceModelOf(const Model& model) {
  return static_cast<const SourceModel&>(*model.own);
}

inline const Studio& studioOf(const Model& model) {
  return *sourceModelOf(model).studio;
}

inline constexpr const char* kSourceFormat = "source-mdl";
inline constexpr const char* kChecksumMismatch = "checksum-mismatch";

}  // namespace mdl::source
