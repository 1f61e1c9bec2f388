#pragma once

#include <memory>
#include <string>

#include "formats/sound.h"

namespace mdl {

struct Recipe;

// An open model, with everything that the files around it have added. It never changes once it is
// on show: another file or another choice makes a new one.
struct Document {
  Model model;
  // Each is drawn in step, or on the bones that it shares. One that is held comes before those that
  // are worn.
  std::vector<std::shared_ptr<const Document>> attachments{};
  // For the model's events. The first is a card of one unit that faces +X, with a skin for each
  // image.
  std::shared_ptr<const Document> effects{};
  std::vector<Sound> sounds{};
  bool isWorn = false;
  std::vector<std::string> wants{};  // the files that it lacks, and those that its attachments do
  // If some of its skins are still on a web server: what to build again in order to fetch one.
  std::shared_ptr<const Recipe> recipe{};

  std::shared_ptr<const Document> compared{};  // a model that stands beside it
  bool comparesOriginal = false;               // that is this one, as it was before any change

  // The attachment that is not worn, or null.
  const Document* held() const {
    return attachments.empty() || attachments[0]->isWorn ? nullptr : attachments[0].get();
  }

  // The file's name, fit to show.
  std::string name() const;

  // The loader's warnings, and those about what is still missing.
  std::vector<Diagnostic> warnings() const;
};

// The view's choices that change the model itself.
struct Variation {
  std::string game;
  bool repairs = true;
  bool hasAlpha = true;
  int lod = 0;

  bool operator==(const Variation&) const = default;
};

// A changed copy, since other viewers may be showing the original. That itself if nothing varies.
// Only a build with every game has variants.
std::shared_ptr<const Document> variantOf(const std::shared_ptr<const Document>& original,
                                          const Variation& variation);

enum class Grip : uint8_t {
  NoWeapon,  // for a model like this one
  NoHand,
  Holds,
  Wears,
};

// Whether it is the kind of model that is given a weapon to hold.
bool takesWeapons(const Model& model);

// Whether `held` is a weapon that would go into the other's hand, or something for it to wear.
Grip gripOf(const Model& holder, const Model& held);

}  // namespace mdl
