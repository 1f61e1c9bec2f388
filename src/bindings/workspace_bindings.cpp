#include <emscripten/bind.h>

#include "bindings/js_files.h"
#include "library/workspace.h"

// What is open on the full page, and what the user does to it. web/app/workspace.ts is the host.
namespace mdl::js {
namespace {

Change& changeOf(Job& job) {
  return static_cast<Change&>(job);
}

Job* change(const Workspace& workspace, uint32_t largestTextureSide) {
  return new Change(workspace, largestTextureSide);
}

void drop(Job& job, const val& files, const std::string& entry, int shownSkin, bool mayHold) {
  changeOf(job).drop(vectorOf(files, toHostFile), entry, shownSkin, mayHold);
}

void follow(Job& job, const val& file, const val& model, const std::string& entry,
            const val& choices) {
  changeOf(job).follow(toHostFile(file), toFileRef(model), entry, toChoices(choices));
}

void pick(Job& job, FileId model) {
  changeOf(job).pick(model);
}

void arm(Job& job, const val& weapon) {
  changeOf(job).arm(weapon.isUndefined() ? std::nullopt : std::optional(weapon.as<FileId>()));
}

void takeOff(Job& job, const std::string& name) {
  changeOf(job).takeOff(name);
}

val outcomeOf(Job& job) {
  // In the order of Change::Kind.
  constexpr const char* kKinds[] = {"none", "opened", "again", "picked", "rebuilt"};
  const Change& done = changeOf(job);
  val object = val::object();
  object.set("kind", std::string(kKinds[static_cast<size_t>(done.kind)]));
  object.set("errors", arrayOf(done.errors, fromFailure));
  object.set("hasAdded", done.hasAdded);
  object.set("skin", done.skin);
  object.set("weapon", done.weapon);
  object.set("holdsWeapon", done.holdsWeapon);
  object.set("isWorn", done.isWorn);
  object.set("supplier", done.supplier);
  return object;
}

Workspace workspaceAfter(Job& job) {
  return changeOf(job).after;
}

val filesOf(const Workspace& workspace, const std::vector<FileId>& ids) {
  return arrayOf(ids, [&](FileId id) { return fromFile({workspace.files, id}); });
}

val models(const Workspace& workspace) {
  return filesOf(workspace, workspace.models);
}

val shown(const Workspace& workspace) {
  val object = val::object();
  object.set("document", *workspace.built->document);
  object.set("model", fromFile({workspace.files, workspace.model}));
  object.set("parts", fromIngredients(workspace.built->ingredients()));
  object.set("dependencies", arrayOf(workspace.built->dependencies(), fromFile));
  object.set("alternatives",
             filesOf(workspace, alternativesOf(workspace.files->index, workspace.model)));
  const std::vector<FileId> weapons = workspace.weapons();
  object.set("weapons", filesOf(workspace, weapons));
  if (const std::optional<FileRef> weapon = workspace.weapon()) {
    const bool isListed = weapon->files == workspace.files &&
                          std::find(weapons.begin(), weapons.end(), weapon->id) != weapons.end();
    object.set("weapon", isListed ? val(weapon->id) : val(std::string(weapon->name())));
  }
  return object;
}

Job* open(const Workspace& workspace, FileId model) {
  return new Opening(workspace.recipeFor(model));
}

val ingredientsOf(const Job& opening) {
  return fromIngredients(static_cast<const Opening&>(opening).built().ingredients());
}

}  // namespace

EMSCRIPTEN_BINDINGS(workspace) {
  using emscripten::allow_raw_pointers;
  using emscripten::function;
  emscripten::class_<Workspace>("Workspace")
      .constructor<>()
      .function("change", &change, allow_raw_pointers())
      .function("models", &models)
      .function("shown", &shown)
      .function("open", &open, allow_raw_pointers());
  emscripten::constant("mostFiles", static_cast<int>(limits::kFiles));
  function("drop", &drop);
  function("follow", &follow);
  function("pick", &pick);
  function("arm", &arm);
  function("takeOff", &takeOff);
  function("ingredientsOf", &ingredientsOf);
  function("outcomeOf", &outcomeOf);
  function("workspaceAfter", &workspaceAfter);
}

}  // namespace mdl::js
