#pragma once

#include "studio_fixtures.h"
#include "support/source_file.h"

namespace mdl::test::source {

using studio::codesOf;
using studio::placeOf;
using studio::set;
using studio::words;

// The first of some files that are given together.
inline std::shared_ptr<OpenDocument> opened(const NamedFiles& files) {
  const Opened document = Host(files).open({0});
  if (!document) throw std::runtime_error(document.error().message);
  EXPECT_EQ(brokenInvariant((*document)->model), "");
  return *document;
}

inline Viewer show(const NamedFiles& files, std::string_view fragment = "") {
  return studio::show(opened(files), fragment);
}

inline Viewer show(const SourceFile& model, std::string_view fragment = "") {
  return show(model.files() + paintFiles(), fragment);
}

// An animation that holds bone 0 at one place.
inline Animation heldAt(glm::ivec3 position, int flags = 0) {
  return {1, {{0, {position}}}, flags};
}

}  // namespace mdl::test::source
