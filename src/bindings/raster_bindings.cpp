#include <emscripten/bind.h>

#include <algorithm>

#include "bindings/js_values.h"
#include "export/loop_plan.h"
#include "raster/picture.h"
#include "raster/rasteriser.h"

// Pictures without GL.
namespace mdl::js {
namespace {

// With no moment, it is a still of the present one.
val draw(const Viewer& viewer, const Moment* moment, uint32_t width, uint32_t height,
         Painting painting = Painting::EachSample) {
  return fromImage(pictureOf(viewer, moment, std::clamp(width, 1U, kLargestPicture),
                             std::clamp(height, 1U, kLargestPicture), painting));
}

val picture(const Viewer& viewer, uint32_t width, uint32_t height) {
  return viewer.document() ? draw(viewer, nullptr, width, height) : val::null();
}

val preview(const Viewer& viewer, uint32_t width, uint32_t height) {
  return viewer.document() ? draw(viewer, nullptr, width, height, Painting::EachPixel)
                           : val::null();
}

bool isSprite(const Viewer& viewer) {
  return viewer.document() && viewer.document()->model.look.facing != Facing::None;
}

// Has its own copy of the viewer, which goes on playing while the frames are drawn.
class Loop {
 public:
  Loop(const Viewer& viewer, bool turntable) : viewer_(viewer) {
    if (viewer_.document()) frames_ = planLoop(viewer_, turntable);
    if (turntable) viewer_.setParameter("spin", "on");  // so that it is framed for every side
    viewer_.closeInOnWeapon();
    viewer_.settle();
  }

  val delays() const {
    val all = val::array();
    for (const LoopFrame& frame : frames_) all.call<void>("push", frame.centiseconds);
    return all;
  }
  val frame(size_t index, uint32_t width, uint32_t height) const {
    return index < frames_.size() ? draw(viewer_, &frames_[index].moment, width, height)
                                  : val::null();
  }

 private:
  Viewer viewer_;
  std::vector<LoopFrame> frames_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(raster) {
  emscripten::function("rasterise", &picture);
  emscripten::function("rasterisePreview", &preview);
  emscripten::function("isSprite", &isSprite);
  emscripten::function(
      "strikePose", +[](Viewer& viewer) { viewer.strikePose(); });
  emscripten::function(
      "closeInOnWeapon", +[](Viewer& viewer) { viewer.closeInOnWeapon(); });
  emscripten::class_<Loop>("Loop")
      .constructor<const Viewer&, bool>()
      .function("delays", &Loop::delays)
      .function("frame", &Loop::frame);
}

}  // namespace mdl::js
