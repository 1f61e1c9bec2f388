#include "view/visibility.h"

#include <algorithm>

#include "view/first_sight.h"
#include "view/sprite_view.h"
#include "view/surface.h"

namespace mdl {
namespace {

// Smoke and glass show more of themselves than this.
constexpr float kFaint = 0.15F;

// The mean alpha, from 0 to 1, of the texels that a surface shows.
float opacityOf(const Surface& surface, const ViewState& view) {
  if (!surface.frame || surface.material->shading) return 1;
  const Image& image = surface.frame->image;
  const Palette table = image.isIndexed() ? colourTable(surface, view) : Palette{};
  const auto alphaAt = [&](size_t i) {
    return image.isIndexed() ? table[image.pixels[i]].a : image.pixels[4 * i + 3];
  };
  size_t first = 0;
  while (first < image.pixelCount() && alphaAt(first) == 255) ++first;
  if (first == image.pixelCount()) return 1;

  const std::vector<uint8_t> uses = findTexelUses(image, surface.use());
  uint64_t sum = 0;
  uint64_t whole = 1;
  for (size_t i = 0; i < uses.size(); ++i) {
    sum += uses[i] == kShown ? alphaAt(i) : 0;
    whole += uses[i] == kShown ? 255 : 0;
  }
  return static_cast<float>(sum) / static_cast<float>(whole);
}

std::optional<Diagnostic> checkSprite(const Model& sprite) {
  for (uint32_t pose = 0; pose < sprite.poseCount(); ++pose) {
    if (coverageOf(sprite, pose) > 0) return std::nullopt;
  }
  return Diagnostic{"invisible", "This sprite draws nothing: it is empty."};
}

// For a model none of whose meshes is drawn.
Diagnostic whyEmpty(const Model& model) {
  const std::string joints = model.details.bones ? counted(*model.details.bones, "joint")
                                                 : counted(model.sockets.size(), "tag");
  return {"invisible",
          join({"This model draws nothing: ",
                model.meshes.empty() ? "it has no triangles" : "it has no surface that shows",
                model.isCarrier ? ", only " + joints : "", "."})};
}

}  // namespace

std::optional<Diagnostic> checkVisibility(const Scene& scene) {
  const Part& part = scene.parts[0];
  const Model& model = part.model();
  if (model.look.facing != Facing::None) return checkSprite(model);
  if (!model.isCarrier && !model.sequences.empty() && model.trianglesIn(part.inputs.body) == 0) {
    return Diagnostic{
        "invisible", model.meshes.empty()
                         ? "This model draws nothing: it is empty, as those that hide a weapon are."
                         : "This body draws nothing: all its submodels are blank."};
  }
  const auto isHidden = [](const Mesh& mesh) { return mesh.isHidden; };
  if (std::all_of(model.meshes.begin(), model.meshes.end(), isHidden)) return whyEmpty(model);
  if (!hasSurface(model, {"", 0, model.poseCount()}))
    return Diagnostic{"invisible",
                      "This model draws nothing: all its triangles are points or lines."};
  float most = 0;
  bool hasAlphaChannel = false;
  bool isMeant = false;
  for (size_t i = 0; i < model.meshes.size() && most < kFaint; ++i) {
    if (!model.shows(model.meshes[i], part.inputs.body)) continue;
    const Surface surface = surfaceOf(scene, part, model.meshes[i]);
    // The other images of a group may well show more.
    const bool isGroup = surface.frame && surface.material->frames.size() > 1;
    // So may a skeleton's other textures, of which there can be thousands to read.
    const bool hasOthers =
        isGroup || (model.look.hasSkinFamilies && (i > 0 || surface.material->reflects));
    most = std::max(most, hasOthers ? 1 : opacityOf(surface, *scene.view));
    isMeant |= surface.material->statesBlend || surface.material->hasThinLines;
    hasAlphaChannel |= surface.frame && !surface.frame->image.isIndexed();
  }
  if (most == 0) {
    return Diagnostic{"invisible",
                      join({"This model draws nothing: its skin is wholly transparent.",
                            hasAlphaChannel ? " To ignore that, set alpha=off." : ""})};
  }
  if (most >= kFaint || !hasAlphaChannel || isMeant) return std::nullopt;
  return Diagnostic{"faint-skin",
                    "The skin's alpha hides nearly all of the model. If it is a mask "
                    "for something else, set alpha=off."};
}

}  // namespace mdl
