#include <emscripten/bind.h>

#include "bindings/js_files.h"
#include "images/image_file.h"
#include "view/viewer.h"

// Running a job, and opening one model. web/core/job.ts is the host.
namespace mdl::js {
namespace {

val next(Job& job) {
  // In the order of Request::Action.
  constexpr const char* kActions[] = {"read",   "guess",  "inflate", "list-zip",
                                      "unpack", "unlzma", "bunzip",  "store"};
  return arrayOf(job.next(), [&](const Request& request) {
    val object = fromSlice(request.slice, request.path);
    object.set("action", std::string(kActions[static_cast<size_t>(request.action)]));
    object.set("mayBeImage", request.mayBeImage);
    object.set("mostFiles", request.mostFiles);
    object.set("mostBytes", request.mostBytes);
    object.set("progress", request.progress);
    object.set("bytes", fromBytes(request.bytes));
    return object;
  });
}

// A Diagnostic only points at its code, and these are all that reading a file can give.
const char* lastingCode(std::string_view code) {
  for (const char* known : {errors::kInvalid, errors::kTruncated, errors::kUnsupportedFormat,
                            errors::kUnsupportedVersion, errors::kTooLarge, "timeout"}) {
    if (code == known) return known;
  }
  return "unreadable";
}

std::optional<Image> toImage(const val& pixels) {
  Image image{pixels["width"].as<uint32_t>(),
              pixels["height"].as<uint32_t>(),
              Image::Kind::Rgba,
              toBytes(pixels["data"]),
              {}};
  const bool isWhole = !checkImageSize(image.width, image.height) &&
                       image.pixels.size() == image.pixelCount() * image.bytesPerPixel();
  return isWhole ? std::optional(std::move(image)) : std::nullopt;
}

uint64_t lengthOf(const val& array) {
  return array.isUndefined() ? 0 : array["length"].as<size_t>();
}

Failure checkRoomFor(const val& given) {
  const val pixels = given["decoded"];
  return checkRoom(lengthOf(given["bytes"]) +
                   (pixels.isUndefined() ? 0 : lengthOf(pixels["data"])));
}

void answer(Job& job, size_t request, const val& given, const std::string& name) {
  if (Failure failure = checkRoomFor(given)) return job.answer(request, {named(name, *failure)});
  Answer made;
  if (const val failure = given["failure"]; !failure.isUndefined())
    made.failure = {lastingCode(failure["code"].as<std::string>()),
                    failure["message"].as<std::string>()};
  if (const val bytes = given["bytes"]; !bytes.isUndefined()) made.bytes = toBytes(bytes);
  if (const val pixels = given["decoded"]; !pixels.isUndefined()) made.decoded = toImage(pixels);
  if (const val files = given["files"]; !files.isUndefined())
    made.files = vectorOf(files, toHostFile);
  if (const val bytes = given["unpackedBytes"]; !bytes.isUndefined())
    made.unpackedBytes = bytes.as<uint32_t>();
  job.answer(request, std::move(made));
}

bool needsHostDecoder(const val& array) {
  if (imageDecoders().empty() || checkRoom(lengthOf(array))) return false;
  const std::vector<uint8_t> bytes = toBytes(array);
  const Result<ImageHeader> header = checkImage(bytes);
  return header && header->needsHostDecoder();
}

Job* open(const val& model, const val& choices, uint32_t largestTextureSide) {
  return new Opening({toFileRef(model), toChoices(choices)}, largestTextureSide);
}

// Null unless the skin that the viewer has been asked for is still on a web server.
Job* fetchSkin(const Viewer& viewer) {
  const std::shared_ptr<const Document>& document = viewer.original();
  if (!document || !document->recipe || !document->model.skins[viewer.skin()].isDeferred)
    return nullptr;
  Recipe recipe = *document->recipe;
  recipe.skins.push_back(viewer.skin());
  return new Opening(std::move(recipe));
}

val documentOf(const Job& opening) {
  return fromResult(static_cast<const Opening&>(opening).built().document);
}

void warn(Document& document, const std::string& message) {
  document.model.warnings.push_back({kBadCompanion, message});
}

}  // namespace

EMSCRIPTEN_BINDINGS(document) {
  using emscripten::class_;
  using emscripten::function;
  class_<Job>("Job").function("next", &next).function("answer", &answer);
  function("needsHostDecoder", &needsHostDecoder);
  function("open", &open, emscripten::allow_raw_pointers());
  function("fetchSkin", &fetchSkin, emscripten::allow_raw_pointers());
  function("documentOf", &documentOf);
  class_<Document>("Document")
      .smart_ptr<std::shared_ptr<Document>>("DocumentPointer")
      .function("name", &Document::name)
      .function("warn", &warn);
}

}  // namespace mdl::js
