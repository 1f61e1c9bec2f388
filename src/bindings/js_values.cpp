#include "bindings/js_values.h"

namespace mdl::js {

std::vector<uint8_t> toBytes(const val& array) {
  std::vector<uint8_t> bytes(array["length"].as<size_t>());
  val(emscripten::typed_memory_view(bytes.size(), bytes.data())).call<void>("set", array);
  return bytes;
}

val fromBytes(Bytes bytes) {
  return val(emscripten::typed_memory_view(bytes.size(), bytes.data())).call<val>("slice");
}

val fromImage(const Image& image) {
  val object = val::object();
  object.set("width", image.width);
  object.set("height", image.height);
  object.set("data", fromBytes(image.pixels));
  return object;
}

val fromFailure(const Failure& failure) {
  if (!failure) return val::null();
  val object = val::object();
  object.set("code", std::string(failure->code));
  object.set("message", failure->message);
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

}  // namespace mdl::js
