#include <emscripten/bind.h>

#include "bindings/js_files.h"
#include "check/engines.h"
#include "library/workspace.h"
#include "view/viewer.h"

// What is open on the full page, and what the user does to it. web/app/workspace.ts is the host.
namespace mdl::js {
namespace {

Change& changeOf(Job& job) {
  return static_cast<Change&>(job);
}

Job* change(const Workspace& workspace, uint32_t largestTextureSide, const Viewer& viewer) {
  return new Change(workspace, largestTextureSide, viewer.state().game);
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

void grant(Job& job, const Wish& wish) {
  wish.start(changeOf(job));
}

void wear(Job& job, int skin) {
  changeOf(job).amendEdit(skin, [](Edit& edit) { edit.isWorn = true; });
}

void undo(Job& job) {
  changeOf(job).undo();
}

void compare(Job& job, bool withOriginal) {
  changeOf(job).compare(withOriginal ? Change::Comparison::Original : Change::Comparison::None);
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
  object.set("hasCompared", done.hasCompared);
  object.set("repaint", done.repaint);
  object.set("mayWear", done.mayWear);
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
  object.set("document", *workspace.shown->document);
  object.set("model", fromFile({workspace.files, workspace.model}));
  object.set("parts", fromIngredients(workspace.shown->ingredients()));
  object.set("dependencies", arrayOf(workspace.dependencies(), fromFile));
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

val changes(const Workspace& workspace) {
  val object = val::object();
  object.set("canUndo", workspace.canUndo());
  object.set("isUnsaved", workspace.draft().isUnsaved());
  object.set("whyNothingToSave", fromFailure(workspace.whyNothingToSave()));
  const Notes& worse = workspace.draft().worse;
  object.set("isWorse", !worse.empty() && worse[0].code == std::string_view(kWorseVerdict));
  return object;
}

val unsaved(const Workspace& workspace) {
  return arrayOf(workspace.unsaved(), [](const std::string& name) { return name; });
}

val save(Workspace& workspace) {
  return arrayOf(workspace.save(), [](const ModelFile& file) {
    val object = val::object();
    object.set("name", file.name);
    object.set("data", fromBytes(file.bytes));
    return object;
  });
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
      .function("changes", &changes)
      .function("unsaved", &unsaved)
      .function("save", &save)
      .function("open", &open, allow_raw_pointers());
  emscripten::constant("mostFiles", static_cast<int>(limits::kFiles));
  function("drop", &drop);
  function("follow", &follow);
  function("pick", &pick);
  function("arm", &arm);
  function("takeOff", &takeOff);
  emscripten::class_<Wish>("Wish");
  function("grant", &grant);
  function("wear", &wear);
  function("undo", &undo);
  function("compare", &compare);
  function("ingredientsOf", &ingredientsOf);
  function("outcomeOf", &outcomeOf);
  function("workspaceAfter", &workspaceAfter);
}

}  // namespace mdl::js
