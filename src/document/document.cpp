#include "document/document.h"

#include <algorithm>

#include "animation/posed.h"
#include "base/encoding.h"
#include "base/path.h"
#include "formats/engine_faults.h"
#include "formats/game_rules.h"
#include "formats/games.h"
#include "images/raw_pixels.h"

namespace mdl {
namespace {

std::string missingSkinsMessage(const Model& model) {
  constexpr size_t kMostNamed = 3;
  if (model.look.leansOnGame) return "";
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

bool isHand(const Bone& bone) {
  return contains(bone.key, "hand");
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
  if (model.guess.words && model.usesPalette()) all.push_back({"guessed-game", model.guess.words});
  for (const std::shared_ptr<const Document>& attachment : attachments) {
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

std::shared_ptr<const Document> variantOf(const std::shared_ptr<const Document>& original,
                                          const Variation& variation) {
  if (!original || variation == Variation()) return original;
  const auto variant = std::make_shared<Document>(*original);
  for (std::shared_ptr<const Document>& attachment : variant->attachments)
    attachment = variantOf(attachment, variation);
  Model& model = variant->model;
  const size_t game = gameNumber(variation.game);
  if (game < allGames().size() && reads(*allGames()[game], model))
    switchGame(model, *allGames()[game]);
  if (const int lod = std::min(variation.lod, model.lodCount - 1); lod > 0)
    gameOf(model).useLod(model, lod);
  if (!variation.repairs) restoreFaults(model);
  for (Material& material : model.materials) {
    if (variation.hasAlpha) break;
    // Passes mean little without their alpha, so the main image stands in. A lightmap has none.
    if (material.passes && material.statesBlend) material.passes.reset();
    material.colour.a = 255;
    if (material.shading) {
      const auto opaque = std::make_shared<PixelShading>(*material.shading);
      opaque->factors.features &= ~pixel::kUsesAlpha;
      material.shading = opaque;
      if (material.blend == Blend::Blended) material.blend = Blend::CutOut;
      continue;  // Its alpha may still be a mask.
    }
    if (material.blend == Blend::Masked) material.blend = Blend::CutOut;
    for (SkinFrame& frame : material.frames) makeOpaque(frame.image);
    model.chooseBlend(material);
  }
  return variant;
}

bool takesWeapons(const Model& model) {
  const std::span<const Bone> bones = model.bones();
  return !model.isWeapon && !model.look.isViewModel &&
         (!model.halves.empty() || std::any_of(bones.begin(), bones.end(), isHand));
}

Grip gripOf(const Model& holder, const Model& held) {
  if (const auto wears = filesOf(holder).wears; wears && holder.game == held.game)
    return wears(holder, held) ? Grip::Wears : Grip::NoWeapon;
  if (!held.isWeapon || holder.isWeapon || holder.look.isViewModel) return Grip::NoWeapon;
  if (!held.limbs.empty())
    return holder.halves.empty()   ? Grip::NoWeapon
           : hangsOn(holder, held) ? Grip::Holds
                                   : Grip::NoHand;
  if (!sharesBones(holder, held)) return Grip::NoWeapon;
  // A weapon has its holder's bones from the root down to the hand, and most models share the root.
  bool needsHand = false;
  for (const Bone& bone : held.bones()) {
    if (!isHand(bone)) continue;
    if (holder.boneNamed(bone.key) != kNoBone) return Grip::Holds;
    needsHand = true;
  }
  return needsHand ? Grip::NoHand : Grip::Holds;
}

}  // namespace mdl
