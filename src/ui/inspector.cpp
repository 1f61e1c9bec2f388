#include "ui/inspector.h"

#include "formats/engine_faults.h"
#include "formats/games.h"
#include "inspect/picking.h"

namespace mdl::ui {
namespace {

bool hasAlphaChannel(const Model& model) {
  for (const Material& material : model.materials) {
    if (material.shading && material.shading->has(pixel::kUsesAlpha)) return true;
    for (const SkinFrame& frame : material.frames) {
      if (frame.image.hasAlpha()) return true;
    }
  }
  return false;
}

}  // namespace

void Inspector::followDocument() {
  if (variant_.lock() == viewer.document()) return;
  const bool isAnother = document_.lock() != viewer.original();
  document_ = viewer.original();
  variant_ = viewer.document();
  findings_.reset();
  decodedFrom_.reset();
  decoded_ = {};
  texture_ = {};
  // Whoever has just repainted a texture is still looking at that one.
  if (std::exchange(path_, model().path) != model().path || texture >= model().materials.size())
    texture = 0;
  // Another game has another palette to fit the pictures into.
  if (!draft.edits.empty() && draft.game != viewer.state().game)
    wish = {[](Change& change) { change.repeatEdits(); }};
  if (!isAnother) return;
  selected.reset();
  marked = {};
  revealedClip.clear();
  unfoldsPlayerColours = false;
  skin = {.showsEdges = skin.showsEdges, .isLarge = skin.isLarge};
  rangeFirst = 0;
  rangeLast = static_cast<int>(model().poseCount()) - 1;
}

const Findings& Inspector::findings() {
  if (findings_) return *findings_;
  // Of the file as its game has it, before the view has taken alpha or repairs away.
  const std::shared_ptr<const Document> plain = variantOf(viewer.original(), {viewer.state().game});
  const Model& stored = plain->model;
  const auto isPlayer = checksOf(stored).isPlayer;
  findings_ = {hasPlayerColours(stored),
               (isPlayer && isPlayer(stored)) || hasPlayerLayers(stored),
               hasVisibleFaults(stored),
               hasAlphaChannel(stored),
               hasRules(stored) ? checkEngines(stored) : std::vector<Verdict>(),
               caveats(stored),
               likelyMistakes(stored),
               whyUnsavable(stored)};
  return *findings_;
}

Surface Inspector::surface() const {
  const Scene scene = viewer.scene(1);
  Surface surface = surfaceOf(scene, scene.parts[0], use().material);
  if (!surface.frame || !surface.frame->image.stored) return surface;
  if (std::exchange(decodedFrom_, surface.frame->image.stored) != surface.frame->image.stored)
    decoded_.image = surface.frame->image.decoded();
  surface.frame = &decoded_;
  return surface;
}

MaterialUse Inspector::use() const {
  if (model().skins.empty()) return {&model()};
  return useOf(model(), viewer.skin(),
               model().look.hasSkinFamilies ? texture : model().skins[viewer.skin()].cover);
}

GLuint Inspector::skinTexture(const Surface& surface) {
  const ViewState& view = viewer.state();
  const std::array<int, 8> key{static_cast<int>(surface.materialNumber),
                               static_cast<int>(surface.frameNumber),
                               static_cast<int>(skin.highlight),
                               view.shirt.value_or(-1),
                               view.pants.value_or(-1),
                               view.topHue.value_or(-1),
                               view.bottomHue.value_or(-1),
                               view.overlay ? 1 : 0};
  if (texture_.exists() && key == textureKey_) return texture_.name();
  textureKey_ = key;
  Image image = highlighted(surface, view, skin.highlight);
  while (std::max(image.width, image.height) > largestTextureSide) image = halved(image);
  bindTexture(kSkinUnit, texture_);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, static_cast<GLsizei>(image.width),
               static_cast<GLsizei>(image.height), 0, GL_RGBA, GL_UNSIGNED_BYTE,
               image.pixels.data());
  glGenerateMipmap(GL_TEXTURE_2D);
  setFilters(GL_LINEAR_MIPMAP_LINEAR, GL_NEAREST);
  for (const GLenum side : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
    glTexParameteri(GL_TEXTURE_2D, side, GL_CLAMP_TO_EDGE);
  return texture_.name();
}

void Inspector::select(const std::optional<TriangleId>& triangle) {
  selected = triangle;
  if (!triangle) return;
  if (model().hasFixedMaterials())
    viewer.setParameter("skin", decimal(model().meshes[triangle->mesh].material));
  if (model().look.hasSkinFamilies && !model().skins.empty())
    texture = model().materialOf(model().meshes[triangle->mesh], viewer.skin());
  const auto [a, b, c] = placeOnSkin(use(), *triangle);
  skin.centre = (a + b + c) / 3.0F;
}

}  // namespace mdl::ui
