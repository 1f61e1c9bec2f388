#include "bindings/js_files.h"

namespace mdl::js {
namespace {

uint64_t toSize(const val& number) {
  return static_cast<uint64_t>(std::min<double>(number.as<double>(), kToTheEnd));
}

// A SourceFile.
struct JsSource final : Source {
  explicit JsSource(val given) : file(std::move(given)) {}
  uint64_t size() const override { return toSize(file["size"]); }
  bool mayBeLarger() const override { return file["mayBeLarger"].as<bool>(); }

  val file;
};

// A joined source gets its SourceFile only when it is needed, since a VPK may have 100,000 of them.
// web/core/archive-reader.ts gives the module the function.
val fromSource(const Source& source) {
  if (source.ranges().empty()) return static_cast<const JsSource&>(source).file;
  return val::module_property("joinSlices")(
      arrayOf(source.ranges(), [](const Slice& range) { return fromSlice(range, ""); }));
}

}  // namespace

std::shared_ptr<const Source> toSource(const val& file) {
  return std::make_shared<JsSource>(file);
}

HostFile toHostFile(const val& file) {
  return {toSource(file["source"]),          file["path"].as<std::string>(),
          file["archive"].as<std::string>(), file["isLoose"].as<bool>(),
          file["isCompressed"].as<bool>(),   toSize(file["mostUnpackedBytes"]),
          file["role"].as<std::string>(),    file["skin"].as<int>()};
}

FileRef toFileRef(const val& file) {
  if (!file["files"].isUndefined())
    return {file["files"].as<std::shared_ptr<Files>>(), file["id"].as<FileId>()};
  return locateModel(toHostFile(file["file"]), vectorOf(file["companions"], toHostFile),
                     file["mayGuess"].as<bool>());
}

Choices toChoices(const val& array) {
  return vectorOf(array, [](const val& choice) {
    return Choice{kindOfRole(choice["role"].as<std::string>()), toFileRef(choice)};
  });
}

val fromSlice(const Slice& slice, const std::string& path) {
  val object = val::object();
  object.set("source", fromSource(*slice.source));
  object.set("start", static_cast<double>(slice.start));
  object.set("end", static_cast<double>(slice.end));
  object.set("path", path);
  return object;
}

val fromFile(const FileRef& file) {
  val object = fromSlice(file->slice, file.path());
  object.set("id", file.id);
  object.set("archive", file->archive);
  object.set("entry", file.path().substr(std::min(file->entryStart, file.path().size())));
  return object;
}

val fromIngredients(const std::vector<Ingredient>& ingredients) {
  return arrayOf(ingredients, [](const Ingredient& ingredient) {
    val object = val::object();
    const std::string role = ingredient.role;
    object.set("file", fromFile(ingredient.file));
    object.set("role", role);
    if (role.ends_with("added")) object.set("skin", std::max(ingredient.skin, 0));
    return object;
  });
}

}  // namespace mdl::js
