#pragma once

#include "library/model_list.h"
#include "support/host.h"

namespace mdl::test {

// Does with a Workspace what the full page does.
class Page {
 public:
  using Kind = Change::Kind;

  explicit Page(const NamedFiles& files) { drop(files); }

  Kind drop(const NamedFiles& files, const std::string& entry = "") {
    Change change(workspace, 0);
    change.drop(hostFiles(files), entry, 0, true);
    return finish(change);
  }

  Kind pick(std::string_view entry) {
    Change change(workspace, 0);
    change.pick(findEntry(workspace.files->index, workspace.models, entry).value());
    return finish(change);
  }

  Kind arm(std::optional<FileId> weapon) {
    Change change(workspace, 0);
    change.arm(weapon);
    return finish(change);
  }

  const Model& model() const { return workspace.document().model; }
  const Model& held() const {
    if (!workspace.document().held()) throw std::runtime_error("It holds nothing.");
    return workspace.document().held()->model;
  }
  std::string codes() const {
    std::string all;
    for (const Diagnostic& warning : workspace.document().warnings()) all += warning.code;
    return all;
  }

  Workspace workspace;
  std::string errors;  // of the last change, a line each

 private:
  Kind finish(Change& change) {
    run(change);
    errors.clear();
    for (const Diagnostic& error : change.errors) errors += error.message + "\n";
    if (change.kind != Kind::None) workspace = change.after;
    return change.kind;
  }
};

}  // namespace mdl::test
