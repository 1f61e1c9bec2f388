#include <emscripten/bind.h>

#include "bindings/js_values.h"
#include "ui/app.h"
#include "ui/outline.h"

// The full page's canvas.
namespace mdl::js {
namespace {

using ui::App;
using ui::PointerEvent;

App* makeApp(const std::shared_ptr<Viewer>& viewer, const val& font, bool prefersTouch) {
  return new App(viewer, toBytes(font), prefersTouch);
}

val rectangle(const ImVec2& min, const ImVec2& max) {
  val object = val::object();
  object.set("x", min.x);
  object.set("y", min.y);
  object.set("width", max.x - min.x);
  object.set("height", max.y - min.y);
  return object;
}

val stage(const App& app) {
  return rectangle({0, 0}, app.stageSize());
}

val searchBox(const App& app) {
  return rectangle(app.searchBox().Min, app.searchBox().Max);
}

val controls(const App& /*app*/) {
  val all = val::object();
  const auto add = [&](const std::string& id, const glm::vec4& box, const std::string& text) {
    val placed = rectangle({box.x, box.y}, {box.x + box.z, box.y + box.w});
    if (!text.empty()) placed.set("text", text);
    all.set(id, placed);
  };
  for (const ui::Dock& dock : ui::frameState().docks) {
    for (const ui::Control& control : dock.controls) {
      const std::optional<glm::vec4> place = dock.placeOf(control);
      if (place && !control.id.empty()) add(control.id, *place, control.text);
    }
  }
  if (const auto& tooltip = ui::frameState().tooltip) add("tooltip", tooltip->box, tooltip->text);
  return all;
}

void perform(App& app, const std::string& kind, const std::string& id, int value) {
  using Kind = ui::Gesture::Kind;
  app.perform({kind == "focus"   ? Kind::Focus
               : kind == "press" ? Kind::Press
                                 : Kind::Slide,
               id, value});
}

std::string takeCopied(const App& /*app*/) {
  return std::exchange(ui::frameState().copied, "");
}

void addFont(App& app, const val& font) {
  app.addFont(toBytes(font));
}

std::string cursor(const App& app) {
  return app.cursor();
}

val takeWish(App& app) {
  const std::optional<Wish> wish = app.takeWish();
  return wish ? val(*wish) : val::null();
}

void swapModel(Viewer& viewer, const std::shared_ptr<Document>& document) {
  if (viewer.document() && document) viewer.swap(document);
}

}  // namespace

EMSCRIPTEN_BINDINGS(app) {
  emscripten::function(
      "hasEffects", +[](const Document& document) { return document.effects != nullptr; });
  emscripten::function("swapModel", &swapModel);
  emscripten::value_object<PointerEvent>("PointerEvent")
      .field("id", &PointerEvent::id)
      .field("x", &PointerEvent::x)
      .field("y", &PointerEvent::y)
      .field("isTouch", &PointerEvent::isTouch)
      .field("pans", &PointerEvent::pans);

  emscripten::class_<App>("App")
      .constructor(&makeApp, emscripten::allow_raw_pointers())
      .function("addFont", &addFont)
      .function("resize", &App::resize)
      .function("frame", &App::frame)
      .function("releaseGraphics", &App::releaseGraphics)
      .function("createGraphics", &App::createGraphics)
      .function("pointerDown", &App::pointerDown)
      .function("pointerMove", &App::pointerMove)
      .function("pointerUp", &App::pointerUp)
      .function("pointerLeave", &App::pointerLeave)
      .function("wheel", &App::wheel)
      .function("doubleClick", &App::doubleClick)
      .function("key", &App::key)
      .function("perform", &perform)
      .function("takeOutline", &App::takeOutline)
      .function("takeCopied", &takeCopied)
      .function("cursor", &cursor)
      .function("searchBox", &searchBox)
      .function("searchClips", &App::searchClips)
      .function("follow", &App::follow)
      .function("takeWish", &takeWish)
      .function("stage", &stage)
      .function("controls", &controls);
}

}  // namespace mdl::js
