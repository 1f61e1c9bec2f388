#include <emscripten/bind.h>

#include "bindings/js_values.h"
#include "document/model_info.h"
#include "view/view_parameters.h"
#include "view/viewer.h"

// Showing a model. JavaScript may call in any order, so each call checks that there is one.
namespace mdl::js {
namespace {

void show(Viewer& viewer, const std::shared_ptr<Document>& document) {
  if (document) viewer.show(document);
}

void replace(Viewer& viewer, const std::shared_ptr<Document>& document) {
  if (document) viewer.replace(document);
}

void set(Viewer& viewer, const std::string& name, const val& value) {
  value.isNull() ? viewer.resetParameter(name) : viewer.setParameter(name, value.as<std::string>());
}

std::string infoJson(const Viewer& viewer) {
  return viewer.document() ? modelInfoJson(*viewer.document(), viewer.clips(), viewer.warnings())
                           : "null";
}

val playback(const Viewer& viewer) {
  if (!viewer.document()) return val::null();
  val object = val::object();
  object.set("clip", viewer.clip().name);
  object.set("position", viewer.position());
  object.set("playing", viewer.isPlaying());
  object.set("skin", viewer.skin());
  return object;
}

val toPairs(const std::vector<Parameter>& parameters) {
  val pairs = val::array();
  for (const Parameter& parameter : parameters) {
    val pair = val::array();
    pair.call<void>("push", parameter.name, parameter.value);
    pairs.call<void>("push", pair);
  }
  return pairs;
}

val fragmentParameters(const std::string& fragment) {
  return toPairs(parseFragment(fragment));
}

val parameters(const Viewer& viewer) {
  return toPairs(listParameters(viewer.state()));
}

val snapshot(const Viewer& viewer) {
  return toPairs(listParameters(viewer.snapshot()));
}

}  // namespace

EMSCRIPTEN_BINDINGS(viewer) {
  emscripten::function("parseFragment", &fragmentParameters);

  emscripten::class_<Viewer>("Viewer")
      .smart_ptr_constructor("ViewerPointer", &std::make_shared<Viewer>)
      .function("show", &show)
      .function("replace", &replace)
      .function("refresh", &Viewer::refresh)
      .function("settle", &Viewer::settle)
      .function("set", &set)
      .function("parameters", &parameters)
      .function("snapshot", &snapshot)
      .function("play", &Viewer::play)
      .function("pause", &Viewer::pause)
      .function("infoJson", &infoJson)
      .function("playback", &playback);
}

}  // namespace mdl::js
