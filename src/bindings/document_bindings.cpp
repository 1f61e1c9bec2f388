#include <emscripten/bind.h>

#include "bindings/js_values.h"
#include "document/companion_search.h"
#include "formats/images/image_file.h"

// Opening a model and the files around it.
namespace mdl::js {
namespace {

val open(const val& source) {
  File file(source);
  return fromResult(openDocument(file.get().path, file.get().bytes));
}

bool wantsDecoding(const val& array) {
  const std::vector<uint8_t> bytes = toBytes(array);
  return needsHostDecoder(bytes) && !checkImage(bytes);
}

val sizeError(const std::string& name, double bytes) {
  const Failure failure = checkFileSize(static_cast<uint64_t>(bytes));
  return failure ? fromFailure(named(name, *failure)) : val::null();
}

val add(Document& document, const val& file, int shownSkin) {
  return fromResult(addFile(document, File(file).get(), std::max(shownSkin, 0)));
}

val texture(Document& document, const val& file) {
  return fromFailure(setTexture(document, File(file).get()));
}

val palette(Document& document, const val& file) {
  return fromFailure(setPalette(document, File(file).get()));
}

// For each skin, the file names to try. None for a skin that has its image.
val skinGuesses(const Document& document) {
  const Model& model = document.model;
  val all = val::array();
  const auto add = [&](std::string_view storedName, bool isMissing) {
    val names = val::array();
    for (const std::string& name : likelySkinNames(document.path, storedName)) {
      if (isMissing) names.call<void>("push", name);
    }
    all.call<void>("push", names);
  };
  for (const Skin& skin : model.skins) add(skin.name, skin.isMissing());
  if (model.skins.empty()) add("", model.game == Game::Quake2);
  return all;
}

void attachModel(Document& document, const std::shared_ptr<Document>& attachment) {
  attach(document, attachment);
}

void warn(Document& document, const std::string& message) {
  document.model.warnings.push_back({"bad-companion", message});
}

FileId addToIndex(FileIndex& index, const std::string& path, const std::string& archive) {
  return index.add(path, archive);
}

val wantedFiles(const CompanionSearch& search) {
  val ids = val::array();
  for (const CompanionSearch::Wanted& wanted : search.wanted()) ids.call<void>("push", wanted.file);
  return ids;
}

val usedFiles(const CompanionSearch& search) {
  val ids = val::array();
  for (const FileId id : search.used()) ids.call<void>("push", id);
  return ids;
}

val attachmentFile(const CompanionSearch& search) {
  return search.attachment() ? val(*search.attachment()) : val::null();
}

void supply(CompanionSearch& search, size_t which, const val& file) {
  if (which < search.wanted().size()) search.supply(which, File(file).get());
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
      .function("add", &add)
      .function("setTexture", &texture)
      .function("setPalette", &palette)
      .function("skinGuesses", &skinGuesses)
      .function("attach", &attachModel)
      .function("warn", &warn);

  class_<FileIndex>("FileIndex").constructor().function("add", &addToIndex);

  class_<CompanionSearch>("CompanionSearch")
      .constructor<std::shared_ptr<Document>, const FileIndex&>()
      .function("wanted", &wantedFiles)
      .function("used", &usedFiles)
      .function("attachment", &attachmentFile)
      .function("supply", &supply)
      .function("finish", &CompanionSearch::finish)
      .function("hasSettled", &CompanionSearch::hasSettled);
}

}  // namespace mdl::js
