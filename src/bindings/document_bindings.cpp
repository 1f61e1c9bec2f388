#include <emscripten/bind.h>

#include "bindings/js_values.h"
#include "companions/companion_search.h"
#include "document/document.h"
#include "games/dressing.h"
#include "games/games.h"
#include "images/image_file.h"
#include "images/palette_file.h"

// Opening one model, and giving it files whose purpose is known. This is compiled for each build.
namespace mdl::js {
namespace {

val open(const val& source) {
  File file(source);
  return fromResult(openDocument(file.get().path, file.get().bytes));
}

bool wantsDecoding(const val& array) {
  if (imageDecoders().empty()) return false;
  const std::vector<uint8_t> bytes = toBytes(array);
  const Result<ImageHeader> header = checkImage(bytes);
  return header && header->needsHostDecoder();
}

val sizeError(const std::string& name, double bytes) {
  const Failure failure = checkFileSize(static_cast<uint64_t>(bytes));
  return failure ? fromFailure(named(name, *failure)) : val::null();
}

// A build has only the decoders that its games' models usually need. See scripts/cmake/games.cmake.
val lacking() {
  return fromFailure(Diagnostic{errors::kNotInBuild, ""});
}

// Takes a file that was found by guess number `guess`.
val addGuessed(Document& document, const val& source, int guess) {
  Model& model = document.model;
  if (imageDecoders().empty() && !piecesOf(model)) return lacking();
  File file(source);
  ++document.revision;
  if (model.hasKit()) return fromFailure(std::shared_ptr(model.kit)->add(model, file.get()));
  if (const Pieces* pieces = piecesOf(model)) {
    // Some servers answer every address with a page.
    if (!pieces->isPiece(file.get().bytes)) return fromFailure(Diagnostic{errors::kInvalid, ""});
    const Failure failure = pieces->add(model, file.get());
    if (failure) model.warnings.push_back({kBadCompanion, failure->message});
    return fromFailure(failure);
  }
  if (imageDecoders().empty()) return lacking();
  const Result<int> added = addSkin(model, file.get(), std::max(guess, 0));
  return added ? val::null() : fromFailure(added.error());
}

val texture(Document& document, const val& file) {
  if (imageDecoders().empty()) return lacking();
  ++document.revision;
  return fromFailure(setTexture(document.model, File(file).get()));
}

val palette(Document& document, const val& source) {
  File file(source);
  ++document.revision;
  return fromFailure(setPalette(document.model, file.get()));
}

// For each skin or missing piece, the file names to try. None for a skin that has its image.
val guesses(const Document& document) {
  const Model& model = document.model;
  if (const Pieces* pieces = piecesOf(model); pieces || model.hasKit()) {
    return arrayOf(pieces ? pieces->missing(model) : model.kit->guesses(model),
                   [](const std::vector<std::string>& names) {
                     return arrayOf(names, [](const std::string& name) { return name; });
                   });
  }
  val all = val::array();
  if (imageDecoders().empty()) return all;
  const auto add = [&](std::string_view storedName, bool isMissing) {
    val names = val::array();
    for (const std::string& name : likelySkinNames(document.model.path, storedName)) {
      if (isMissing) names.call<void>("push", name);
    }
    all.call<void>("push", names);
  };
  for (const Material& skin : model.materials) add(skin.name, skin.isMissing());
  if (model.skins.empty()) add("", model.look.needsSkinFile);
  return all;
}

// The poses go to the GPU as one texture, which cannot be scaled down as a skin can.
val deviceError(const Document& document, uint32_t largestSide) {
  const uint64_t room = uint64_t{largestSide} * largestSide;
  for (const Document* each : {&document, document.attachment.get()}) {
    if (!each || each->model.vertices.size() <= room) continue;
    return fromFailure(
        Diagnostic{errors::kTooLarge,
                   join({each->name(), " has ", each->model.vertices.size(),
                         " vertices over all its poses, and this device can hold ", room, "."})});
  }
  return val::null();
}

void attachModel(Document& document, const std::shared_ptr<Document>& attachment) {
  attach(document, attachment);
}

void warn(Document& document, const std::string& message) {
  document.model.warnings.push_back({kBadCompanion, message});
}

}  // namespace

EMSCRIPTEN_BINDINGS(document) {
  using emscripten::class_;
  using emscripten::function;

  function("openDocument", &open);

  function("needsHostDecoder", &wantsDecoding);
  function("sizeError", &sizeError);

  class_<Document>("Document")
      .smart_ptr<std::shared_ptr<Document>>("DocumentPointer")
      .function("name", &Document::name)
      .function("addGuessed", &addGuessed)
      .function("setTexture", &texture)
      .function("setPalette", &palette)
      .function("guesses", &guesses)
      .function("deviceError", &deviceError)
      .function("attach", &attachModel)
      .function("warn", &warn);
  function(
      "hasKit", +[](const Document& document) { return document.model.hasKit(); });
}

}  // namespace mdl::js
