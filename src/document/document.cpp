#include "document/document.h"

#include "animation/clip_tables.h"
#include "base/encoding.h"
#include "base/path.h"
#include "files/file_names.h"
#include "formats/load_model.h"

namespace mdl {
namespace {

std::string missingSkinsMessage(const Model& model) {
  constexpr size_t kMostNamed = 3;
  std::string names;
  size_t missing = 0;
  for (const Skin& skin : model.skins) {
    if (!skin.isMissing() || ++missing > kMostNamed) continue;
    names += join({missing > 1 ? ", " : "", skin.name.empty() ? "(no name)" : skin.name.c_str()});
  }
  if (missing > kMostNamed) names += join({" and ", missing - kMostNamed, " more"});
  if (missing == 1) return join({"The skin ", names, " was not found."});
  if (missing > 1) return join({"The skins ", names, " were not found."});
  if (model.skins.empty() && model.game == Game::Quake2) {
    return "The model names no skin, and no image came with it.";
  }
  return "";
}

}  // namespace

std::string Document::name() const {
  return printable(path::name(path));
}

bool Document::usesPalette() const {
  for (const Skin& skin : model.skins) {
    for (const SkinFrame& frame : skin.frames) {
      if (frame.image.isIndexed() && !frame.image.palette) return true;
    }
  }
  return false;
}

std::vector<Diagnostic> Document::warnings() const {
  std::vector<Diagnostic> all = model.warnings;
  if (std::string message = missingSkinsMessage(model); !message.empty()) {
    all.push_back({"missing-skin", std::move(message)});
  }
  if (model.game == Game::Hexen2 && paletteFile.empty() && usesPalette()) {
    all.push_back({"missing-palette",
                   "This looks like a Hexen II model, and its colours will be "
                   "wrong without that game's gfx/palette.lmp."});
  }
  if (attachment) {
    for (const Diagnostic& warning : attachment->warnings()) {
      all.push_back({warning.code, join({attachment->name(), ": ", warning.message})});
    }
  }
  return all;
}

Result<std::shared_ptr<Document>> openDocument(std::string_view path, Bytes bytes) {
  Result<Model> model = loadModel(path::name(path), bytes);
  if (!model) return model.error();
  auto document = std::make_shared<Document>();
  document->path = path;
  document->model = std::move(*model);
  // Known by its name alone, so that it has the same clips when it is shared without its owner.
  const bool isPlayersWeapon =
      isWeaponName(path) && document->model.poseCount() == kQuake2WeaponFrames;
  document->clips = inferClips(document->model, path, isPlayersWeapon);
  return document;
}

}  // namespace mdl
