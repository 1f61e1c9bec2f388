#include "library/offering.h"

#include "companions/exported_names.h"
#include "files/file_names.h"
#include "formats/games.h"
#include "formats/load_model.h"
#include "library/file_kind.h"

namespace mdl {
namespace {

using Kind = Choice::Kind;

// Each kind of file says what the next is for: meshes, animations, other descriptions, images.
int orderOf(const Choice& choice) {
  if (choice.isImage()) return 3;
  if (kindFromName(choice.file.path()) == FileKind::Model) return 0;
  return isModelName(choice.file.path()) ? 1 : 2;
}

// A choice with what its name says, which is worked out once since each is compared with every
// other.
struct NamedChoice {
  explicit NamedChoice(Choice given)
      : choice(std::move(given)),
        isImage(choice.isImage()),
        isLayer(isImage && isLayerName(choice.file.name())),
        order(orderOf(choice)),
        name(isImage ? skinStem(choice.file.name()) : lowerCase(choice.file.name())) {}

  bool isLayerOf(const NamedChoice& base) const {
    return isLayer && base.isImage && name.substr(0, name.rfind('_')) == base.name;
  }

  bool takesPlaceOf(const NamedChoice& other) const {
    const Choice& earlier = other.choice;
    if (choice.isForHeld != earlier.isForHeld || earlier.kind == Kind::Hold) return false;
    if (choice.isComparison() || earlier.isComparison())
      return choice.isComparison() == earlier.isComparison();
    if (choice.kind == Kind::Wear || earlier.kind == Kind::Wear)
      return choice.kind == earlier.kind && name == other.name;
    if (choice.kind != Kind::Add) return choice.kind == earlier.kind;
    return name == other.name ||
           (isImage && other.isImage && name == earlier.subject && !other.isLayerOf(*this));
  }

  Choice choice;
  bool isImage;
  bool isLayer;
  int order;  // which choices keep, whenever they arrive
  std::string name;
};

void addChoice(std::vector<NamedChoice>& all, NamedChoice added) {
  for (NamedChoice& earlier : all) {
    if (!added.takesPlaceOf(earlier)) continue;
    if (added.choice.kind == Kind::Add) added.choice.kind = earlier.choice.kind;
    added.choice.skin = earlier.choice.skin;
    earlier = std::move(added);
    return;
  }
  const auto place = std::find_if(all.begin(), all.end(), [&](const NamedChoice& each) {
    return each.order > added.order || each.isLayerOf(added);
  });
  all.insert(place, std::move(added));
}

// 2 if a part lacks a file of this name, 1 if it has an image of this name, and otherwise 0.
int claimOn(const FileRef& file, const Model& model, const BuildReport& part) {
  const std::string stem = skinStem(file.name());
  for (const Want& want : part.wants) {
    const auto hasStem = [&](const std::string& path) { return skinStem(path) == stem; };
    if (!want.isOptional && std::any_of(want.paths.begin(), want.paths.end(), hasStem)) return 2;
  }
  const auto isNamedSo = [&](const Material& material) {
    return skinStem(material.name) == stem || skinStem(material.file) == stem;
  };
  const auto named = std::find_if(model.materials.begin(), model.materials.end(), isNamedSo);
  if (named != model.materials.end()) return named->isMissing() ? 2 : 1;
  return replacementSlot(model.path, file.path()) ? 1 : 0;
}

// The same bytes under another name.
FileRef renamed(const FileRef& file, std::string_view name) {
  const auto files = std::make_shared<Files>();
  return {files, files->add(name, {file->slice}, FileIndex::Listing::Hidden)};
}

}  // namespace

Offering::Offering(Recipe recipe, Plan plan)
    : Opening(std::move(recipe), plan.largestTextureSide), plan_(std::move(plan)) {}

bool Offering::revise() {
  if (!built_.document && !hasOpened_) return tryNextModel();
  if (!std::exchange(hasOpened_, true)) queueOffers();
  if (!trials_.empty() && (dropRefused() || acceptTrials())) return true;
  if (!built_.document) return false;
  for (size_t i = 0; i < recipe_.choices.size(); ++i) {
    const std::optional<Result<Effect>>& effect = built_.reading.effects[i];
    if (effect && *effect) recipe_.choices[i].subject = (*effect)->subject;
  }
  while (trials_.empty() && !plan_.offers.empty()) startTrials();
  if (!trials_.empty()) return true;

  if (accepted_.empty()) refusals_.insert(refusals_.end(), unwanted_.begin(), unwanted_.end());
  if (recipe_.model == owner_) {
    Document& document = **built_.document;
    document.model.warnings.push_back(
        {errors::kCompanionFile,
         join({"The file is part of ", document.name(), ", which is shown in its place."})});
  }
  return false;
}

bool Offering::tryNextModel() {
  failures_.push_back(built_.document.error());
  // Whoever opens just one file of a model wants to see that model.
  if (plan_.others.empty() && failures_[0].code == std::string_view(errors::kCompanionFile)) {
    const FileIndex& index = recipe_.model.files->index;
    const std::string& path = index.normalisedPath(recipe_.model.id);
    if (const auto found = index.find(join({path::folder(path), ownerOfPart(path)})))
      plan_.others.push_back(owner_.emplace(FileRef{recipe_.model.files, *found}));
  }
  if (tried_ == plan_.others.size()) {
    built_.document = failures_[0];
    return false;
  }
  std::erase_if(recipe_.choices, [](const Choice& choice) { return choice.isShared; });
  recipe_.model = plan_.others[tried_++];
  recipe_.choices = startingChoices(recipe_.model, recipe_.choices);
  return true;
}

void Offering::queueOffers() {
  for (const FileRef& spare : plan_.spares) {
    const auto hasSeenIt = [&](const BuildReport& part) { return part.hasSeen(spare); };
    if (std::none_of(built_.parts.begin(), built_.parts.end(), hasSeenIt))
      plan_.offers.push_back({Kind::Add, spare});
  }
}

// Each rank of file says what the next is for.
int Offering::rankOf(const Choice& offer) const {
  if (offer.isModel() || offer.isComparison()) return 0;
  if (offer.kind != Kind::Add) return offer.kind == Kind::Palette ? 6 : 7;
  if (!offer.isImage()) return 1 + orderOf(offer);
  const bool isNamed = claimOn(offer.file, (*built_.document)->model, built_.parts[0]) > 0;
  return isNamed || isForHeld(offer.file) ? 4 : 5;
}

bool Offering::isForHeld(const FileRef& file) const {
  const Document& document = **built_.document;
  for (size_t i = 0; i < document.attachments.size(); ++i) {
    if (claimOn(file, document.attachments[i]->model, built_.parts[i + 1]) >
        claimOn(file, document.model, built_.parts[0]))
      return true;
  }
  return false;
}

void Offering::startTrials() {
  const Model& model = (*built_.document)->model;
  int rank = INT32_MAX;
  for (const Choice& offer : plan_.offers) rank = std::min(rank, rankOf(offer));
  for (Choice& offer : std::exchange(plan_.offers, {})) {
    if (rankOf(offer) != rank) {
      plan_.offers.push_back(std::move(offer));
      continue;
    }
    offer.isOnTrial = true;
    offer.isForHeld = offer.kind == Kind::Add && isForHeld(offer.file);
    if (offer.kind == Kind::Add && !offer.isForHeld) {
      const auto whyUnwanted = plan_.isDrop ? filesOf(model).whyUnwanted : nullptr;
      if (Failure failure = whyUnwanted ? whyUnwanted(model, offer.file.name()) : Failure()) {
        unwanted_.push_back(named(offer.file.name(), *failure));
        continue;
      }
      const std::string name = nameForExported(model, offer.file.name(), plan_.spares.empty());
      if (!name.empty()) offer.file = renamed(offer.file, name);
    }
    trials_.push_back({std::move(offer)});
  }
  settled_ = recipe_.choices;
  putTrialsInRecipe();
}

void Offering::putTrialsInRecipe() {
  recipe_.choices = settled_;
  const auto holds = [](const Trial& trial) { return trial.choice.kind == Kind::Hold; };
  if (std::any_of(trials_.begin(), trials_.end(), holds)) removeHeld(recipe_.choices);
  std::vector<NamedChoice> all(recipe_.choices.begin(), recipe_.choices.end());
  for (const Trial& trial : trials_) addChoice(all, NamedChoice(trial.choice));
  recipe_.choices.clear();
  for (NamedChoice& each : all) recipe_.choices.push_back(std::move(each.choice));
}

// A file that one part of the scene refuses may be for the other. Says whether any was refused.
bool Offering::dropRefused() {
  bool hasRefused = false;
  for (size_t i = 0; i < recipe_.choices.size(); ++i) {
    const Choice& choice = recipe_.choices[i];
    const std::optional<Result<Effect>>& effect = built_.reading.effects[i];
    if (!choice.isOnTrial || (built_.document && effect && *effect)) continue;
    hasRefused = true;
    const auto trial = std::find_if(trials_.begin(), trials_.end(), [&](const Trial& each) {
      return each.choice.file == choice.file;
    });
    const Diagnostic& refusal = built_.document ? effect->error() : built_.document.error();
    if (choice.kind == Kind::Add && built_.parts.size() > 1 && !trial->firstRefusal) {
      trial->firstRefusal = refusal;
      trial->choice.isForHeld = !choice.isForHeld;
    } else {
      const Diagnostic told = trial->firstRefusal.value_or(refusal);
      (told.code == std::string_view(kUnwanted) ? unwanted_ : refusals_).push_back(told);
      trials_.erase(trial);
    }
  }
  if (hasRefused) putTrialsInRecipe();
  return hasRefused;
}

// Says whether any of them took the place of an earlier choice.
bool Offering::acceptTrials() {
  trials_.clear();
  Choices kept;
  for (size_t i = 0; i < recipe_.choices.size(); ++i) {
    Choice choice = recipe_.choices[i];
    const std::optional<Result<Effect>>& effect = built_.reading.effects[i];
    if (effect && *effect) choice.subject = (*effect)->subject;
    const auto earlier = std::find_if(kept.begin(), kept.end(), [&](const Choice& each) {
      return each.isForHeld == choice.isForHeld && each.subject == choice.subject;
    });
    const bool isNew = std::exchange(choice.isOnTrial, false);
    if (isNew) accepted_.push_back(choice);
    if (isNew && !choice.isForHeld && (*effect)->skin >= 0) skin_ = (*effect)->skin;
    if (isNew && !choice.subject.empty() && earlier != kept.end()) {
      if (choice.kind == Kind::Add && earlier->kind == Kind::Add) choice.skin = earlier->skin;
      *earlier = std::move(choice);
    } else {
      kept.push_back(std::move(choice));
    }
  }
  const bool hasReplaced = kept.size() < recipe_.choices.size();
  recipe_.choices = std::move(kept);
  return hasReplaced;
}

}  // namespace mdl
