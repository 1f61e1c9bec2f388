#include "fuzz/exercise.h"

#include <cstdio>
#include <cstdlib>

#include "base/encoding.h"
#include "check/report.h"
#include "document/facts.h"
#include "document/model_info.h"
#include "export/geometry.h"
#include "export/loop_plan.h"
#include "export/movers.h"
#include "export/rig.h"
#include "inspect/guides.h"
#include "inspect/picking.h"
#include "inspect/skin_images.h"
#include "model/validate.h"
#include "raster/rasteriser.h"
#include "view/shadow.h"

namespace mdl::test {
namespace {

void requireFinite(const std::vector<glm::vec3>& vectors) {
  for (const glm::vec3& v : vectors) require(std::isfinite(v.x + v.y + v.z), "shapes are finite");
}

void play(Viewer& viewer) {
  const Model& model = viewer.document()->model;
  for (const Clip& clip : viewer.clips().clips) {
    require(clip.count > 0 && clip.count <= model.poseCount() - clip.first,
            "clips lie inside the model");
  }
  for (const double seconds : {0.0, 1e4, 0.25}) {
    viewer.advance(seconds);
    const PoseBlend poses = viewer.scene(1).parts[0].poses;
    require(poses.from < model.poseCount() && poses.to < model.poseCount(), "poses exist");
    require(poses.amount >= 0 && poses.amount <= 1, "a blend lies between its poses");
  }
}

void drawAndInspect(const Viewer& viewer) {
  const Scene scene = viewer.scene(1);
  require(rasterise(scene, 4, 4).pixelCount() == 16, "a picture has the size asked for");
  buildGuides(scene, viewer.camera(1).framing, pickOnModel(scene, {0, 0}));
  pickOnSkin({&viewer.document()->model, viewer.skin()}, {0.5F, 0.5F}, std::nullopt);
  for (const Fact& fact : listFacts(*viewer.document()))
    requireWorded({fact.label, fact.value + "."});
  listHeader(viewer.document()->model);
}

// A copy, so that what follows sees the viewer as it was.
void showOtherwise(Viewer viewer) {
  for (const char* name : {"repair", "alpha"}) viewer.setParameter(name, "off");
  viewer.setParameter("game", "hexen2");
  const std::string_view broken = brokenInvariant(viewer.document()->model);
  require(broken.empty(), broken);
  viewer.strikePose();
  rasterise(viewer.stillScene(1), 2, 2);
  if (!viewer.document()->model.skeleton) return;
  viewer.setParameter("camera", "front");
  shadowUnder(viewer.scene(1), viewer.camera(1).framing);
}

// Over the start of the clip, since a sprite's cards take the square of its length.
void exportMovers(const Scene& scene, const Clip& clip) {
  const uint32_t count = std::min(clip.count, 8U);
  for (const Part& part : scene.parts) {
    const std::vector<const Mesh*> meshes = shownMeshes(part);
    for (const Mover& mover : moversOf(scene, part, clip.first, count)) {
      require(mover.places.size() == 10 * count && mover.shapeOf.size() == count,
              "a mover has a place and a shape in each pose");
      for (const float number : mover.places) require(std::isfinite(number), "places are finite");
      for (const uint32_t mesh : mover.meshes) {
        const mdl::Shape shape =
            shapeOf(part.model(), *meshes[mesh], mover.shapes[mover.shapeOf.back()]);
        requireFinite(shape.positions);
        requireFinite(shape.normals);
      }
    }
  }
}

// Gives a digest of the last pose.
std::string exportShapes(const Viewer& viewer) {
  const Scene scene = viewer.scene(1);
  const Model& model = viewer.document()->model;
  const Posed last(model, {model.poseCount() - 1}, viewer.inputs());
  const Posed present = scene.posed(scene.parts[0]);
  std::string shapes;
  for (const Mesh& mesh : model.meshes) {
    const std::vector<glm::vec3> positions = cornerPositions(last, mesh);
    requireFinite(positions);
    requireFinite(cornerNormals(present, mesh));
    shapes += digest(positions);
    if (model.skeleton) shapes += digest(boundCorners(*model.skeleton, mesh).weights);
    const Surface surface = surfaceOf(scene, scene.parts[0], mesh);
    if (surface.frame) splitByGlow(surface, viewer.state());
  }
  if (model.skeleton) jointNumbers(model, 0, 1, viewer.inputs());
  exportMovers(scene, viewer.clip());
  require(!objText(scene, "a.mtl").empty(), "an OBJ has text");
  require(!planLoop(viewer, false).empty(), "a loop has frames");
  return shapes;
}

}  // namespace

void require(bool holds, std::string_view promise) {
  if (holds) return;
  std::fprintf(stderr, "Broken promise: %.*s\n", static_cast<int>(promise.size()), promise.data());
  std::abort();
}

void requireWorded(const Diagnostic& diagnostic) {
  const std::string& message = diagnostic.message;
  require(*diagnostic.code != 0 && !message.empty(), "a diagnostic has a code and a message");
  require(message == printable(toUtf8(message)), "a message is printable UTF-8");
}

std::string exercise(Viewer& viewer) {
  const Document& document = *viewer.document();
  const std::string_view broken = brokenInvariant(document.model);
  require(broken.empty(), broken);
  for (const Diagnostic& warning : viewer.warnings()) requireWorded(warning);
  showOtherwise(viewer);
  play(viewer);
  drawAndInspect(viewer);
  const std::string info =
      modelInfoJson(document, viewer.clips(), viewer.warnings(), viewer.inputs().body);
  require(info == toUtf8(info), "JSON is UTF-8");
  return join({info, checkJson(document.model), exportShapes(viewer)});
}

}  // namespace mdl::test
