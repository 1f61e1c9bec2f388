#include "document/document.h"

#include <algorithm>

#include "animation/posed.h"
#include "base/encoding.h"
#include "base/path.h"
#include "files/file_names.h"
#include "games/dressing.h"
#include "games/engine_faults.h"
#include "games/games.h"
#include "games/load_model.h"
#include "images/image_file.h"
#include "images/lump.h"
#include "images/palette_file.h"
#include "images/raw_pixels.h"

namespace mdl {
namespace {

std::string missingSkinsMessage(const Model& model) {
  constexpr size_t kMostNamed = 3;
  std::string names;
  size_t missing = 0;
  for (const Material& skin : model.materials) {
    if (!skin.isMissing() || !skin.namesFile() || ++missing > kMostNamed) continue;
    names += join({missing > 1 ? ", " : "", skin.name});
  }
  if (missing > kMostNamed) names += join({" and ", missing - kMostNamed, " more"});
  if (missing == 1) return join({"The skin ", names, " was not found."});
  if (missing > 1) return join({"The skins ", names, " were not found."});
  if (!model.namesImages() && model.look.needsSkinFile) {
    return "The model names no skin, and no image came with it.";
  }
  return "";
}

bool sharesBones(const Model& holder, const Model& held) {
  const std::span<const Bone> bones = held.bones();
  return std::any_of(bones.begin(), bones.end(),
                     [&](const Bone& bone) { return holder.boneNamed(bone.key) != kNoBone; });
}

}  // namespace

std::string Document::name() const {
  return printable(path::name(model.path));
}

std::vector<Diagnostic> Document::warnings() const {
  std::vector<Diagnostic> all = model.warnings;
  if (std::string message = missingSkinsMessage(model); !message.empty()) {
    all.push_back({"missing-skin", std::move(message)});
  }
  if (const Pieces* pieces = piecesOf(model)) {
    for (Diagnostic& warning : pieces->warnings(model)) all.push_back(std::move(warning));
  }
  if (model.guess.words && model.usesPalette()) all.push_back({"guessed-game", model.guess.words});
  if (attachment) {
    if (!attachment->model.limbs.empty() && !model.halves.empty() &&
        !hangsOn(model, attachment->model)) {
      all.push_back({"unheld-attachment", join({name(), " has no tag_weapon, so ",
                                                attachment->name(), " stays at the origin."})});
    }
    if (!attachment->model.bones().empty() && !sharesBones(model, attachment->model)) {
      all.push_back({"unheld-attachment", join({attachment->name(), " has no bones in common with ",
                                                name(), ", so it stays at the origin."})});
    }
    for (const Diagnostic& warning : attachment->warnings()) {
      all.push_back({warning.code, join({attachment->name(), ": ", warning.message})});
    }
  }
  return all;
}

Result<std::shared_ptr<Document>> openDocument(std::string_view path, Bytes bytes) {
  Result<Model> model = loadModel(path, bytes);
  if (!model) return model.error();
  auto document = std::make_shared<Document>();
  document->model = std::move(*model);
  return document;
}

std::shared_ptr<const Document> variantOf(const std::shared_ptr<const Document>& original,
                                          const Variation& variation) {
  if (!original || variation == Variation()) return original;
  const auto variant = std::make_shared<Document>(*original);
  variant->attachment = variantOf(original->attachment, variation);
  Model& model = variant->model;
  const size_t game = gameNumber(variation.game);
  if (game < allGames().size() && reads(*allGames()[game], model))
    switchGame(model, *allGames()[game]);
  if (!variation.repairs) restoreFaults(model);
  for (Material& material : model.materials) {
    if (variation.hasAlpha) break;
    material.colour.a = 255;
    if (material.blend == Blend::Masked) material.blend = Blend::CutOut;
    for (SkinFrame& frame : material.frames) makeOpaque(frame.image);
    model.chooseBlend(material);
  }
  return variant;
}

void attach(Document& document, std::shared_ptr<const Document> attachment) {
  document.attachment = std::move(attachment);
  ++document.revision;
}

bool canHold(const Model& holder, const Model& held) {
  if (!held.limbs.empty()) return !holder.halves.empty() && held.isWeapon && hangsOn(holder, held);
  return held.isWeapon && !holder.isWeapon && !holder.look.isViewModel && sharesBones(holder, held);
}

Result<int> addFile(Document& document, UserFile& file, int shownSkin) {
  Model& model = document.model;
  ++document.revision;
  const bool isPalette = isPaletteName(file.path) && !(isLumpPicture(file.bytes));
  if (model.hasKit() && !isPalette) {
    // The kit may put another model in this one's place, and so free itself.
    const std::shared_ptr<Kit> kit = model.kit;
    if (Failure failure = kit->add(model, file)) return *failure;
    return shownSkin;
  }
  if (!isPalette && (decoderFor(file.bytes) || isImageName(file.path)))
    return addSkin(model, file, shownSkin);
  Failure failure;
  if (isModel(file.bytes)) {
    failure = addPiece(model, file);
  } else if (!model.sequences.empty() && (isPalette || isClipFileName(file.path))) {
    failure = named(path::name(file.path),
                    {errors::kInvalid, join({"is of no use to ", document.name(),
                                             ", which has its own colours and sequences."})});
  } else if (isClipFileName(file.path)) {
    failure = setClips(model, file);
  } else if (isPalette || (!isModelName(file.path) && loadPalette(file.bytes))) {
    failure = setPalette(model, file);
  } else {
    failure = named(path::name(file.path), whyNotAModel(file.bytes));
  }
  if (failure) return *failure;
  return shownSkin;
}

}  // namespace mdl
