#pragma once

#include <gtest/gtest.h>

#include "fixtures.h"
#include "model/validate.h"
#include "raster/rasteriser.h"
#include "support/studio_file.h"
#include "view/view_parameters.h"

namespace mdl::test::studio {

inline std::shared_ptr<OpenDocument> documentOf(const Studio& studio,
                                                std::string_view name = "a.mdl") {
  const auto document = openDocument(name, studio.bytes());
  if (!document) throw std::runtime_error(document.error().message);
  EXPECT_EQ(brokenInvariant((*document)->model), "");
  return *document;
}

inline Viewer& set(Viewer& viewer, std::string_view fragment) {
  for (const auto& [name, value] : parseFragment(fragment)) viewer.setParameter(name, value);
  viewer.settleCamera();
  return viewer;
}

inline Viewer show(const std::shared_ptr<OpenDocument>& document, std::string_view fragment = "") {
  Viewer viewer;
  viewer.show(document);
  return set(viewer, fragment);
}

inline Viewer show(const Studio& studio, std::string_view fragment = "") {
  return show(documentOf(studio), fragment);
}

// To three decimals: "0 10 0".
inline std::string words(const glm::vec3& v) {
  return join({decimal(v.x, 3), " ", decimal(v.y, 3), " ", decimal(v.z, 3)});
}

// Where the vertex that is stored at `stored` is now, for a model whose bones rest at the origin.
inline std::string placeOf(const Viewer& viewer, const glm::vec3& stored = {0, 0, 0},
                           size_t part = 0) {
  const Scene scene = viewer.scene(1);
  const std::vector<SkinnedVertex>& vertices = scene.parts[part].model().skeleton->vertices;
  for (uint32_t i = 0; i < vertices.size(); ++i) {
    if (glm::distance(vertices[i].position, stored) < 1e-4F)
      return words(scene.posed(scene.parts[part]).position(i));
  }
  return "nowhere";
}

inline std::string codesOf(const Viewer& viewer) {
  std::string codes;
  for (const Diagnostic& warning : viewer.warnings())
    codes += join({codes.empty() ? "" : " ", warning.code});
  return codes;
}

}  // namespace mdl::test::studio
