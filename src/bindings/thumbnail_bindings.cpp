#include <emscripten/bind.h>

#include <algorithm>

#include "bindings/js_files.h"
#include "library/workspace.h"

// A worker draws the list's thumbnails in a module of its own. A build is pure, so the worker needs
// only a copy of the model's recipe and of the files' names. The page describes those, the worker
// rebuilds them, and it asks the page for each file's bytes. web/app/thumbnails.ts is the host.
namespace mdl::js {
namespace {

// The Files that the recipes have named so far. Both threads know each by its place here.
struct FileSets {
  std::vector<std::shared_ptr<Files>> all;

  size_t numberOf(const std::shared_ptr<Files>& files) {
    const size_t number = std::find(all.begin(), all.end(), files) - all.begin();
    if (number == all.size()) all.push_back(files);
    return number;
  }
  const std::shared_ptr<Files>& at(size_t number) {
    while (all.size() <= number) all.push_back(std::make_shared<Files>());
    return all[number];
  }
};

val describeRef(FileSets& sets, const FileRef& file) {
  val object = val::object();
  object.set("set", sets.numberOf(file.files));
  object.set("id", file.id);
  return object;
}

FileRef rebuildRef(FileSets& sets, const val& file) {
  return {sets.at(file["set"].as<size_t>()), file["id"].as<FileId>()};
}

val describeRecipe(FileSets& sets, const Workspace& workspace, FileId model) {
  const Recipe recipe = workspace.recipeFor(model).alone();
  val object = val::object();
  object.set("model", describeRef(sets, recipe.model));
  object.set("choices", arrayOf(recipe.choices, [&](const Choice& choice) {
               val each = describeRef(sets, choice.file);
               each.set("kind", static_cast<int>(choice.kind));
               each.set("skin", choice.skin);
               each.set("isForHeld", choice.isForHeld);
               each.set("isShared", choice.isShared);
               return each;
             }));
  if (recipe.palette) object.set("palette", describeRef(sets, *recipe.palette));
  object.set("fallbacks",
             arrayOf(recipe.fallbacks, [&](const auto& files) { return sets.numberOf(files); }));
  object.set("sets", arrayOf(sets.all, [](const std::shared_ptr<Files>& files) {
               val each = val::object();
               each.set("count", files->index.size());
               each.set("isListed", files->isListed);
               each.set("named", arrayOf(files->named, [](FileId id) { return id; }));
               return each;
             }));
  return object;
}

// Every file that the recipe's sets have must have been rebuilt first.
Job* openRecipe(FileSets& sets, const val& given) {
  size_t number = 0;
  for (const val& set : vectorOf(given["sets"], [](const val& each) { return each; })) {
    Files& files = *sets.at(number++);
    files.isListed = set["isListed"].as<bool>();
    files.named = vectorOf(set["named"], [](const val& id) { return id.as<FileId>(); });
  }
  Recipe recipe{rebuildRef(sets, given["model"])};
  recipe.choices = vectorOf(given["choices"], [&](const val& choice) {
    return Choice{static_cast<Choice::Kind>(choice["kind"].as<int>()), rebuildRef(sets, choice),
                  choice["skin"].as<int>(), choice["isForHeld"].as<bool>(),
                  choice["isShared"].as<bool>()};
  });
  if (!given["palette"].isUndefined()) recipe.palette = rebuildRef(sets, given["palette"]);
  recipe.fallbacks =
      vectorOf(given["fallbacks"], [&](const val& set) { return sets.at(set.as<size_t>()); });
  return new Opening(std::move(recipe));
}

val describeFile(FileSets& sets, size_t set, FileId id) {
  using Listing = FileIndex::Listing;
  const FileRef file{sets.at(set), id};
  const FileIndex& index = file.files->index;
  const Listing listing = index.find(index.normalisedPath(id)) != id ? Listing::Hidden
                          : index.isModel(id)                        ? Listing::Model
                                                                     : Listing::Companion;
  val object = val::object();
  object.set("path", file.path());
  object.set("archive", file->archive);
  object.set("size", static_cast<double>(file->slice.size()));
  object.set("mayBeLarger", file->slice.source->mayBeLarger());
  object.set("listing", static_cast<int>(listing));
  object.set("isShared", file->isShared);
  return object;
}

// `source` is what describeFile() gave, made into a SourceFile.
void rebuildFile(FileSets& sets, size_t set, const val& source) {
  sets.at(set)->add(source["path"].as<std::string>(),
                    {.slice = {toSource(source)},
                     .archive = source["archive"].as<std::string>(),
                     .isShared = source["isShared"].as<bool>()},
                    static_cast<FileIndex::Listing>(source["listing"].as<int>()));
}

val fileAt(FileSets& sets, size_t set, FileId id) {
  return fromFile({sets.at(set), id});
}

}  // namespace

EMSCRIPTEN_BINDINGS(thumbnail) {
  emscripten::class_<FileSets>("FileSets")
      .constructor<>()
      .function("describeRecipe", &describeRecipe)
      .function("describeFile", &describeFile)
      .function("fileAt", &fileAt)
      .function("rebuildFile", &rebuildFile)
      .function("openRecipe", &openRecipe, emscripten::allow_raw_pointers());
}

}  // namespace mdl::js
