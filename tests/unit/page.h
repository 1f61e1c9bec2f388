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
    return act([&](Change& change) { change.drop(hostFiles(files), entry, shownSkin, true); });
  }

  Kind act(const std::function<void(Change&)>& start) {
    Change change(workspace, 0, game);
    start(change);
    return finish(change);
  }

  Kind pick(std::string_view entry) {
    return act([&](Change& change) {
      change.pick(findEntry(workspace.files->index, workspace.models, entry).value());
    });
  }

  Kind arm(std::optional<FileId> weapon) {
    return act([&](Change& change) { change.arm(weapon); });
  }

  const std::shared_ptr<Document>& shown() const { return *workspace.shown->document; }
  const Model& model() const { return shown()->model; }
  const Model& held() const {
    if (!workspace.document().held()) throw std::runtime_error("It holds nothing.");
    return workspace.document().held()->model;
  }
  std::string codes() const {
    std::string all;
    for (const Diagnostic& warning : shown()->warnings()) all += warning.code;
    return all;
  }

  Workspace workspace;
  int shownSkin = 0;
  std::string game;
  std::string repaint;  // what the last change said of one
  std::string errors;   // of the last change, a line each

 private:
  Kind finish(Change& change) {
    run(change);
    errors.clear();
    repaint = change.repaint;
    for (const Diagnostic& error : change.errors) errors += error.message + "\n";
    if (change.kind != Kind::None) workspace = change.after;
    return change.kind;
  }
};

}  // namespace mdl::test
