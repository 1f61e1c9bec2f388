#include <emscripten/bind.h>

#include "bindings/js_files.h"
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
  return viewer.document() ? modelInfoJson(*viewer.document(), viewer.clips(), viewer.warnings(),
                                           viewer.inputs().body)
                           : "null";
}

val playback(const Viewer& viewer) {
  if (!viewer.document()) return val::null();
  val object = val::object();
  object.set("clip", viewer.clip().name);
  object.set("position", viewer.position());
  object.set("playing", viewer.isPlaying());
  object.set("skin", viewer.skin());
  if (!viewer.document()->model.sequences.empty()) object.set("body", viewer.inputs().body);
  return object;
}

std::string playState(const Viewer& viewer) {
  // In the order of Playback.
  constexpr const char* kNames[] = {"playing", "paused", "held", "ended"};
  return kNames[static_cast<size_t>(viewer.playback())];
}

val parameters(const Viewer& viewer) {
  return toPairs(listParameters(viewer.state()));
}

val snapshot(const Viewer& viewer) {
  return toPairs(listParameters(viewer.snapshot()));
}

// Null for one that is missing.
val sounds(const Viewer& viewer) {
  if (!viewer.document() || !viewer.state().sound) return val::array();
  return arrayOf(viewer.document()->sounds, [](const Sound& sound) {
    if (!sound.slice.source) return val::null();
    val object = fromSlice(sound.slice, sound.path);
    object.set("isGuess", sound.isGuess);
    object.set("isChoice", sound.isChoice);
    return object;
  });
}

void listen(Viewer& viewer, const val& listener) {
  viewer.listen([listener](const SoundCue& cue) { listener(cue.sound, cue.channel, cue.rate); });
}

}  // namespace

EMSCRIPTEN_BINDINGS(viewer) {
  emscripten::class_<Viewer>("Viewer")
      .smart_ptr_constructor("ViewerPointer", &std::make_shared<Viewer>)
      .function("show", &show)
      .function("replace", &replace)
      .function("settle", &Viewer::settle)
      .function("set", &set)
      .function("parameters", &parameters)
      .function("snapshot", &snapshot)
      .function("play", &Viewer::play)
      .function("pause", &Viewer::pause)
      .function("infoJson", &infoJson)
      .function("sounds", &sounds)
      .function("listen", &listen)
      .function("playState", &playState)
      .function("playback", &playback);
}

}  // namespace mdl::js
