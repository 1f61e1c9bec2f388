#include <emscripten/bind.h>

#include "bindings/js_values.h"
#include "export/geometry.h"
#include "view/surface.h"
#include "view/viewer.h"

// Animation for programs that draw a model themselves. web/package/model.ts has the types.
namespace mdl::js {
namespace {

void advance(Viewer& viewer, double seconds) {
  constexpr double kLongest = 1e9;  // keeps the clock finite
  if (viewer.document() && seconds > 0) viewer.advance(std::min(seconds, kLongest));
}

val posedMeshes(const Viewer& viewer) {
  val all = val::array();
  if (!viewer.document()) return all;
  const Scene scene = viewer.scene(1);
  const Part& shown = scene.parts[0];
  const Posed posed = scene.posed(shown);
  for (const Mesh* mesh : shownMeshes(shown)) {
    const Surface surface = surfaceOf(scene, shown, *mesh);
    val object = val::object();
    object.set("positions", bytesOf(cornerPositions(posed, *mesh)));
    object.set("normals", bytesOf(cornerNormals(posed, *mesh)));
    object.set("skin", surface.materialNumber);
    object.set("image", surface.frameNumber);
    all.call<void>("push", object);
  }
  return all;
}

}  // namespace

EMSCRIPTEN_BINDINGS(animator) {
  emscripten::function("advance", &advance);
  emscripten::function(
      "settleCamera", +[](Viewer& viewer) { viewer.settleCamera(); });
  emscripten::function("posedMeshes", &posedMeshes);
}

}  // namespace mdl::js
