#include "bindings/js_values.h"

namespace mdl::js {

std::vector<uint8_t> toBytes(const val& array) {
  // In a build for size, filling a vector with zeros takes longer than parsing a model. So the
  // bytes come through a buffer, a piece at a time.
  constexpr size_t kPieceBytes = size_t{1} << 16;
  const auto size = array["length"].as<size_t>();
  const std::unique_ptr<uint8_t[]> piece(new uint8_t[std::min(size, kPieceBytes)]);
  std::vector<uint8_t> bytes;
  bytes.reserve(size);
  while (bytes.size() < size) {
    const size_t count = std::min(size - bytes.size(), kPieceBytes);
    val(emscripten::typed_memory_view(count, piece.get()))
        .call<void>("set", array.call<val>("subarray", bytes.size(), bytes.size() + count));
    bytes.insert(bytes.end(), piece.get(), piece.get() + count);
  }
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
