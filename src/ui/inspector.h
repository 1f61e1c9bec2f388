#pragma once

#include <optional>

#include "check/engines.h"
#include "inspect/guides.h"
#include "inspect/skin_images.h"
#include "inspect/triangles.h"
#include "library/workspace.h"
#include "render/gl_objects.h"
#include "view/viewer.h"

namespace mdl::ui {

// What is worked out once for each document, being too slow for each frame.
struct Findings {
  bool hasPlayerColours = false;
  bool isPlayer = false;
  bool hasVisibleFaults = false;
  bool hasAlpha = false;
  std::vector<Verdict> verdicts;  // none if there are no rules for its engine
  std::vector<Diagnostic> caveats;
  std::vector<Diagnostic> mistakes;
  Failure whyUnsavable;
};

struct SkinView {
  float zoom = 1;  // 1 fits
  glm::vec2 centre{0.5F};
  bool showsEdges = true;
  bool isLarge = false;  // beside the model, and not in the panel
  TexelKind highlight = TexelKind::None;
  std::optional<glm::vec2> pointer{};  // the last place on the skin that was pointed at
};

// What the panels share. Unlike a ViewState, none of it goes into links.
class Inspector {
 public:
  explicit Inspector(Viewer& shown) : viewer(shown) {}

  // Call at the start of each frame. Forgets whatever belonged to another model.
  void followDocument();

  const Model& model() const { return viewer.document()->model; }
  const Findings& findings();

  // The skin that the Skin panel is about, as it looks now.
  Surface surface() const;
  // The meshes that wear it.
  MaterialUse use() const;
  // That surface's picture, with the highlight, on the GPU. It must have an image.
  GLuint skinTexture(const Surface& surface);
  void releaseGraphics() { texture_ = {}; }

  // Also makes sure that the triangle's skin is the one in the panel, and its place there in view.
  void select(const std::optional<TriangleId>& triangle);

  Viewer& viewer;
  Draft draft;
  std::optional<Wish> wish;
  std::optional<TriangleId> selected;
  Marked marked;
  SkinView skin;
  uint32_t texture = 0;      // the one in the Skin panel, for a model that lists them
  std::string clipSearch;    // in lower case
  std::string revealedClip;  // the last that the list was scrolled to
  bool unfoldsPlayerColours = false;
  // The ends of the range that is being made, in poses.
  int rangeFirst = 0;
  int rangeLast = 0;
  uint32_t largestTextureSide = 2048;

 private:
  std::weak_ptr<const Document> document_;
  std::weak_ptr<const Document> variant_;
  std::string path_;  // of its model
  std::optional<Findings> findings_;
  // The panel reads texels, so a stored image is decoded for as long as it is the one there.
  mutable std::shared_ptr<const StoredImage> decodedFrom_;
  mutable SkinFrame decoded_;
  GlTexture texture_;
  std::array<int, 8> textureKey_{};
};

}  // namespace mdl::ui
