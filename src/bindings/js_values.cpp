#include "bindings/js_values.h"

namespace mdl::js {
namespace {

void copyIntoHeap(const val& array, uint8_t* to, size_t size) {
  val(emscripten::typed_memory_view(size, to)).call<void>("set", array);
}

}  // namespace

std::vector<uint8_t> toBytes(const val& array) {
  std::vector<uint8_t> bytes(array["length"].as<size_t>());
  copyIntoHeap(array, bytes.data(), bytes.size());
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

File::File(const val& file)
    : path_(file["path"].as<std::string>()),
      size_(file["bytes"]["length"].as<size_t>()),
      bytes_(new uint8_t[size_]),
      file_{path_, {bytes_.get(), size_}} {
  copyIntoHeap(file["bytes"], bytes_.get(), size_);
  const val decoded = file["decoded"];
  if (decoded.isUndefined()) return;
  Image image{decoded["width"].as<uint32_t>(),
              decoded["height"].as<uint32_t>(),
              Image::Kind::Rgba,
              toBytes(decoded["data"]),
              {}};
  const bool isWhole = !checkImageSize(image.width, image.height) &&
                       image.pixels.size() == image.pixelCount() * image.bytesPerPixel();
  if (isWhole) file_.decoded = std::move(image);
}

}  // namespace mdl::js
