#include <emscripten/bind.h>

#include "bindings/js_files.h"
#include "library/gathering.h"
#include "library/offering.h"

// Sorting many files, and opening a model among them. web/core/library.ts is the host.
namespace mdl::js {
namespace {

using FilesPointer = std::shared_ptr<Files>;

val fileOf(const FilesPointer& files, FileId id) {
  return fromFile({files, id});
}

val fromIds(const std::vector<FileId>& ids) {
  return arrayOf(ids, [](FileId id) { return id; });
}

Job* gather(const FilesPointer& files, const val& given) {
  return new Gathering(files, vectorOf(given, toHostFile));
}

val gathered(const Job& job, const std::string& entry) {
  const auto& gathering = static_cast<const Gathering&>(job);
  const Gathered& result = gathering.result();
  val object = val::object();
  object.set("models", fromIds(result.models));
  object.set("loose", fromIds(result.loose));
  object.set("spares", fromIds(result.spares));
  object.set("problems", arrayOf(result.problems, fromFailure));
  const Result<std::vector<FileId>> models = candidates(gathering.files(), result, entry);
  object.set("candidates", fromResult<val>(models ? Result(fromIds(*models)) : models.error()));
  return object;
}

// `order` is an Order of web/core/library-module.ts.
Job* offer(const FilesPointer& files, const val& order) {
  const auto toRef = [&](const val& id) { return FileRef{files, id.as<FileId>()}; };
  const std::vector<FileRef> models = vectorOf(order["models"], toRef);
  return new Offering({.model = models[0],
                       .choices = startingChoices(models[0], toChoices(order["choices"])),
                       .asStored = order["asStored"].as<bool>()},
                      {.others = {models.begin() + 1, models.end()},
                       .spares = vectorOf(order["spares"], toRef),
                       .offers = toChoices(order["offers"]),
                       .largestTextureSide = order["largestTextureSide"].as<uint32_t>()});
}

val offered(const Job& job) {
  const auto& offering = static_cast<const Offering&>(job);
  val object = val::object();
  object.set("model", offering.recipe().model.id);
  object.set("parts", fromIngredients(offering.built().ingredients()));
  std::vector<std::string> wanted;
  for (const BuildReport& part : offering.built().parts) {
    for (const Want& want : part.wants)
      wanted.insert(wanted.end(), want.inGame.begin(), want.inGame.end());
  }
  object.set("wanted", arrayOf(wanted, [](const std::string& path) { return path; }));
  object.set("refusals", arrayOf(offering.refusals(), fromFailure));
  return object;
}

}  // namespace

EMSCRIPTEN_BINDINGS(library) {
  using emscripten::allow_raw_pointers;
  using emscripten::function;
  emscripten::class_<Files>("Files").smart_ptr_constructor("FilesPointer",
                                                           &std::make_shared<Files>);
  function("fileOf", &fileOf);
  function("gather", &gather, allow_raw_pointers());
  function("gathered", &gathered);
  function("offer", &offer, allow_raw_pointers());
  function("offered", &offered);
  emscripten::constant("mostFiles", static_cast<int>(limits::kFiles));
}

}  // namespace mdl::js
