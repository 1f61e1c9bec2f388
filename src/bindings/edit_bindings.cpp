#include <emscripten/bind.h>

#include "bindings/js_files.h"
#include "library/editing.h"

// Changing a model from a script. web/core/edits.ts is the host.
namespace mdl::js {
namespace {

RepaintOptions toRepaintOptions(const val& options) {
  return {static_cast<RepaintOptions::Size>(options["size"].as<int>()),
          options["dithers"].as<bool>(),
          options["allowsFullbrights"].as<bool>(),
          options["allowsPlayerColours"].as<bool>(),
          options["confinesPlayerColours"].as<bool>(),
          options["keepsIndices"].as<bool>()};
}

Job* edit(const std::shared_ptr<Files>& files, const val& order) {
  const RepaintOptions options = toRepaintOptions(order["options"]);
  const Edits edits = vectorOf(order["edits"], [&](const val& each) {
    const val file = each["file"];
    return Edit{.kind = static_cast<Edit::Kind>(each["kind"].as<int>()),
                .name = each["name"].as<std::string>(),
                .flags = each["flags"].as<std::string>(),
                .file = file.isUndefined() ? std::nullopt : std::optional(toFileRef(file)),
                .options = options};
  });
  const FileRef model{files, order["model"].as<FileId>()};
  return new Editing({.model = model,
                      .choices = startingChoices(model, toChoices(order["choices"])),
                      .asStored = true},
                     {edits, order["game"].as<std::string>()});
}

Result<val> editedAs(Editing& editing, const std::string& name) {
  if (editing.failure) return *editing.failure;
  Draft& draft = editing.draft;
  if (Failure failure =
          name.empty() ? Failure() : draft.rename((*editing.built.document)->model, name))
    return *failure;
  val object = val::object();
  object.set("warnings", arrayOf(draft.allNotes(), fromFailure));
  object.set("files", arrayOf(draft.files, [&](const ModelFile& file) {
               val each = val::object();
               each.set("name", file.name);
               each.set("storedName", std::string(file.source.name()));
               each.set("data", fromBytes(file.bytes));
               each.set("changed", file.bytes != draft.stored[&file - draft.files.data()].bytes);
               return each;
             }));
  return object;
}

// `name` is what the model's own file is to be called, or empty if it keeps its name.
val edited(Job& job, const std::string& name) {
  return fromResult(editedAs(static_cast<Editing&>(job), name));
}

}  // namespace

EMSCRIPTEN_BINDINGS(edits) {
  emscripten::function("edit", &edit, emscripten::allow_raw_pointers());
  emscripten::function("edited", &edited);
}

}  // namespace mdl::js
