#include <emscripten/bind.h>

#include "bindings/js_values.h"
#include "library/gathering.h"
#include "library/opening.h"

// Sorting many files, and opening a model among them. web/core/library.ts is the host.
namespace mdl::js {
namespace {

using LibraryPointer = std::shared_ptr<Library>;

LibraryPointer makeLibrary(const val& sizeOf) {
  return std::make_shared<Library>([sizeOf](SourceId source) {
    return static_cast<uint64_t>(std::min<double>(sizeOf(source).as<double>(), kToTheEnd));
  });
}

template <typename Convert>
auto vectorOf(const val& array, Convert convert) {
  std::vector<decltype(convert(array))> items;
  for (size_t i = 0, count = array["length"].as<size_t>(); i < count; ++i)
    items.push_back(convert(array[i]));
  return items;
}

HostFile toHostFile(const val& file) {
  return {
      file["source"].as<SourceId>(),
      file["path"].as<std::string>(),
      file["archive"].as<std::string>(),
      file["isLoose"].as<bool>(),
      file["isCompressed"].as<bool>(),
      static_cast<uint64_t>(std::min<double>(file["mostUnpackedBytes"].as<double>(), kToTheEnd)),
      file["role"].as<std::string>(),
      file["skin"].as<int>()};
}

std::vector<FileId> toIds(const val& array) {
  return vectorOf(array, [](const val& id) { return id.as<FileId>(); });
}

val fromIds(const std::vector<FileId>& ids) {
  return arrayOf(ids, [](FileId id) { return id; });
}

val fromSlice(const Slice& slice, const std::string& path) {
  val object = val::object();
  object.set("source", slice.source);
  object.set("start", static_cast<double>(slice.start));
  object.set("end", static_cast<double>(slice.end));
  object.set("path", path);
  return object;
}

val describeFile(const Library& library, FileId id) {
  const Library::File& file = library.file(id);
  val object = fromSlice(file.slice, file.path);
  object.set("archive", file.archive);
  object.set("entry", file.path.substr(file.entryStart));
  return object;
}

val entryAmong(const Library& library, const val& models, const std::string& entry) {
  const std::optional<FileId> found = findEntry(library.index(), toIds(models), entry);
  return found ? val(*found) : val::null();
}

val rivals(const Library& library, FileId model) {
  return fromIds(rivalsOf(library.index(), model));
}

val next(Job& job) {
  // In the order of Request::Action.
  constexpr const char* kActions[] = {"read", "read-image", "inflate", "list-zip"};
  const Request* request = job.next();
  if (!request) return val::null();
  val object = fromSlice(request->slice, request->path);
  object.set("action", std::string(kActions[static_cast<size_t>(request->action)]));
  object.set("mostFiles", request->mostFiles);
  object.set("progress", request->progress);
  return object;
}

void supplyFile(Job& job, const val& content) {
  File file(content);
  Answer answer{std::move(file.get())};
  job.answer(answer);
}

void supplyList(Job& job, const val& files) {
  Answer answer{.files = vectorOf(files, toHostFile)};
  job.answer(answer);
}

// A Diagnostic only points at its code, and these are all that reading a file can give.
const char* lastingCode(std::string_view code) {
  for (const char* known : {errors::kInvalid, errors::kTruncated, errors::kUnsupportedFormat,
                            errors::kUnsupportedVersion}) {
    if (code == known) return known;
  }
  return "unreadable";
}

void fail(Job& job, const std::string& code, const std::string& message) {
  Answer answer{Diagnostic{lastingCode(code), message}};
  job.answer(answer);
}

Job* gather(const LibraryPointer& library, const val& files) {
  return new Gathering(library, vectorOf(files, toHostFile));
}

val gathered(const Job& job, const std::string& entry) {
  const auto& gathering = static_cast<const Gathering&>(job);
  const Gathered& result = gathering.result();
  val object = val::object();
  object.set("models", fromIds(result.models));
  object.set("companions", fromIds(result.companions));
  object.set("loose", fromIds(result.loose));
  object.set("motions", fromIds(result.motions));
  object.set("spares", fromIds(result.spares));
  object.set("problems", arrayOf(result.problems, fromFailure));
  const Result<std::vector<FileId>> models = candidates(gathering.library(), result, entry);
  object.set("candidates", fromResult<val>(models ? Result(fromIds(*models)) : models.error()));
  return object;
}

Job* open(const LibraryPointer& library, const val& models, const val& spares, bool asStored) {
  return new Opening(library, toIds(models), toIds(spares), asStored);
}

val fromIngredient(const Ingredient& ingredient) {
  val object = val::object();
  object.set("file", ingredient.file);
  object.set("role", ingredient.role);
  if (ingredient.role.ends_with("added")) object.set("skin", ingredient.skin);
  return object;
}

val opened(const Job& job) {
  const Result<Opened>& result = static_cast<const Opening&>(job).result();
  if (!result) return fromResult<val>(result.error());
  val object = val::object();
  object.set("document", result->document);
  object.set("model", result->model);
  object.set("parts", arrayOf(result->ingredients, fromIngredient));
  object.set("unused", fromIds(result->unused));
  return fromResult<val>(object);
}

val add(Document& document, const val& file, int shownSkin) {
  return fromResult(addFile(document, File(file).get(), std::max(shownSkin, 0)));
}

bool holds(const Document& holder, const Document& held) {
  return canHold(holder.model, held.model);
}

bool takesMotion(const Document& document) {
  return document.model.hasKit() && document.model.skeleton;
}

bool isCompanionName(const std::string& path) {
  return kindFromName(path) == FileKind::Companion;
}

}  // namespace

EMSCRIPTEN_BINDINGS(library) {
  using emscripten::allow_raw_pointers;
  using emscripten::function;

  emscripten::class_<Library>("Library")
      .smart_ptr_constructor("LibraryPointer", &makeLibrary)
      .function("file", &describeFile)
      .function("findEntry", &entryAmong)
      .function("rivals", &rivals);

  emscripten::class_<Job>("Job")
      .function("next", &next)
      .function("supplyFile", &supplyFile)
      .function("supplyList", &supplyList)
      .function("fail", &fail);

  function("gather", &gather, allow_raw_pointers());
  function("gathered", &gathered);
  function("open", &open, allow_raw_pointers());
  function("opened", &opened);
  function("addFile", &add);
  function("takesMotion", &takesMotion);
  function("canHold", &holds);
  function("isCompanionName", &isCompanionName);
  emscripten::constant("mostFiles", static_cast<int>(limits::kFiles));
}

}  // namespace mdl::js
