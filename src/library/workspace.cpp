#include "library/workspace.h"

#include "base/encoding.h"
#include "files/file_names.h"
#include "formats/games.h"
#include "library/model_list.h"

namespace mdl {

void Workspace::copyFiles() {
  const std::shared_ptr<Files> shared = std::exchange(files, std::make_shared<Files>(*files));
  for (auto& [id, chosen] : choices) {
    for (Choice& choice : chosen) {
      if (choice.file.files == shared) choice.file.files = files;
    }
  }
}

Recipe Workspace::recipeFor(FileId id) const {
  const FileRef file{files, id};
  const auto chosen = choices.find(id);
  return {file, chosen == choices.end() ? startingChoices(file) : chosen->second, palette, false,
          fallbacks};
}

std::vector<FileId> Workspace::weapons() const {
  std::vector<FileId> found;
  if (!takesWeapons(document().model)) return found;
  const std::string_view extension = path::extension(files->index.normalisedPath(model));
  for (const FileId id : models) {
    if (hasExtension(files->index.path(id), extension) &&
        roleOf(files->index, id) == ModelRole::Weapon)
      found.push_back(id);
  }
  return found;
}

std::optional<FileRef> Workspace::weapon() const {
  for (const Choice& choice : recipeFor(model).choices) {
    if (choice.kind == Choice::Kind::Hold) return choice.file;
  }
  return std::nullopt;
}

std::vector<Request> Change::next() {
  std::vector<Request> requests = Steps::next();
  if (!requests.empty() || kind == Kind::None || std::exchange(isPresented_, true)) return requests;
  present();
  return Steps::next();
}

void Change::follow(HostFile file, const FileRef& model, const std::string& entry,
                    const Choices& choices) {
  const auto files = std::make_shared<Files>();
  gather(files, {std::move(file)}, [=, this](const Gathered& gathered) {
    const Result<std::vector<FileId>> models = candidates(*files, gathered, "");
    if (!models) return errors.push_back(models.error());
    const bool isArchive = !(*files)[models->front()].archive.empty();
    openList({.files = isArchive ? files : model.files,
              .models = isArchive ? *models : std::vector{model.id},
              .model = isArchive ? models->front() : model.id},
             entry, choices, {});
  });
}

void Change::pick(FileId model) {
  const bool isSame = model == after.model;
  Recipe recipe = after.recipeFor(model);
  for (const FileRef& file : isSame ? after.dependencies() : std::vector<FileRef>()) {
    file->content.reset();
    file->summary.reset();
  }
  if (isSame) {
    Draft& draft = after.drafts[model];
    draft.stored.clear();
    for (Edit& edit : draft.edits) {
      if (edit.file) edit.picture.reset();
    }
  }
  open(std::move(recipe), {}, [this, isSame](const Offering& offering) {
    show(offering);
    kind = isSame ? Kind::Rebuilt : Kind::Picked;
  });
}

void Change::arm(std::optional<FileId> chosen) {
  Choices choices = after.recipeFor(after.model).choices;
  removeHeld(choices);
  after.choices[after.model] = choices;
  if (!chosen) return rebuild({});
  const FileRef held{after.files, *chosen};
  offerHand(held, {}, [this, held] { rebuild({.offers = {{Choice::Kind::Hold, held}}}); });
}

void Change::takeOff(const std::string& name) {
  Choices choices = after.recipeFor(after.model).choices;
  std::erase_if(choices, [&](const Choice& each) {
    return each.kind == Choice::Kind::Wear && printable(each.file.name()) == name;
  });
  after.choices[after.model] = choices;
  hasAdded = true;
  rebuild({});
}

void Change::gather(std::shared_ptr<Files> into, std::vector<HostFile> files,
                    std::function<void(const Gathered&)> use) {
  const auto gathering = std::make_shared<Gathering>(std::move(into), std::move(files));
  run(gathering, [gathering, use = std::move(use)] { use(gathering->result()); });
}

// Calls `use` only if a model opens. In a list, the rows of those before it say what is wrong with
// them.
void Change::open(Recipe recipe, Offering::Plan plan, const Use& use) {
  plan.largestTextureSide = largestTextureSide_;
  const auto offering = std::make_shared<Offering>(std::move(recipe), std::move(plan));
  run(offering, [this, offering, use] {
    if (offering->built().document) return use(*offering);
    errors.insert(errors.end(), offering->failures().begin(), offering->failures().end());
  });
}

void Change::rebuild(Offering::Plan plan) {
  open(after.recipeFor(after.model), std::move(plan), [this](const Offering& offering) {
    show(offering);
    if (kind == Kind::None) kind = Kind::Rebuilt;
  });
}

void Change::show(const Offering& offering) {
  after.model = offering.recipe().model.id;
  after.built = std::make_shared<const Built>(offering.built());
  Choices& choices = after.choices[after.model] = offering.recipe().choices;
  errors.insert(errors.end(), offering.refusals().begin(), offering.refusals().end());
  if (offering.skin() >= 0) skin = offering.skin();

  for (const Choice& choice : offering.accepted()) {
    accepted_.push_back(choice);
    const bool isPalette = choice.subject == kPaletteSubject && !choice.isForHeld;
    const bool isUseless = isPalette && !after.document().model.usesPalette();
    // A palette serves every model. An image is for this one, and another must not come to wear it.
    if (isPalette)
      std::erase_if(choices, [&](const Choice& each) { return each.file == choice.file; });
    if (isUseless) rebuild({});
    if (isUseless && after.models.size() == 1) {
      errors.push_back(refusalOf(choice.file, {"is of no use to ", after.document().name(),
                                               ", whose images have their own colours."}));
      continue;
    }
    hasAdded = true;
    if (isPalette) after.palette = choice.file;
  }
}

// It opens on the model that `entry` names, or else on `list.model`.
void Change::openList(const Workspace& list, const std::string& entry, const Choices& choices,
                      std::vector<FileRef> spares) {
  const std::optional<FileId> wanted =
      entry.empty() ? std::nullopt : findEntry(list.files->index, list.models, entry);
  Offering::Plan plan{.spares = std::move(spares), .isDrop = true};
  for (const FileId id : list.models) {
    if (id != wanted.value_or(list.model)) plan.others.push_back({list.files, id});
  }
  const FileRef first{list.files, wanted.value_or(list.model)};
  Recipe recipe{
      .model = first, .choices = startingChoices(first, choices), .fallbacks = list.fallbacks};
  open(std::move(recipe), std::move(plan), [=, this](const Offering& offering) {
    // A link says for itself what it compares.
    const std::optional<Choice> pinned = list.isDropped ? after.pinned : std::nullopt;
    after = list;
    after.pinned = pinned;
    show(offering);
    kind = Kind::Opened;
    // A spare image is offered, but does not push the model's own skin aside.
    const Model& model = after.document().model;
    if (!model.skins.empty() && !model.coverOf(0).isMissing()) skin = -1;
    if (!entry.empty() && !wanted && list.models.size() > 1 && !list.isDropped) {
      (*after.built->document)
          ->model.warnings.push_back(
              {kBadCompanion, join({"There is no model \"", printable(entry), "\"."})});
    }
  });
}

}  // namespace mdl
