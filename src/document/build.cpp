#include "document/build.h"

#include "base/encoding.h"
#include "files/file_names.h"
#include "formats/game_rules.h"

namespace mdl {
namespace {

// A want is noted before the user's own files are applied, so some have been met by now.
std::vector<std::string> namesOfWants(const BuildReport& part, const Model& model) {
  const bool lacksImages =
      std::any_of(model.materials.begin(), model.materials.end(),
                  [](const Material& material) { return material.isMissing(); });
  std::vector<std::string> names;
  for (const Want& want : part.wants) {
    if (want.isOptional || (want.paths.empty() && want.inGame.empty()) ||
        (want.purpose == Want::Purpose::Image && !lacksImages))
      continue;
    const std::string_view name = path::name(want.inGame.empty() ? want.paths[0] : want.inGame[0]);
    const auto isIt = [&](const Ingredient& each) { return isSameOnAWiki(each.file.name(), name); };
    if (!want.inGame.empty()) {
      addOnce(names, printable(want.inGame[0]));
    } else if (std::none_of(part.ingredients.begin(), part.ingredients.end(), isIt)) {
      addOnce(names, printable(name));
    }
  }
  return names;
}

std::shared_ptr<Document> documentOf(Builder& builder, Built& built) {
  built.parts.push_back(std::move(builder.report));
  auto document = std::make_shared<Document>(Document{builder.finish()});
  if (builder.effects)
    document->effects = std::make_shared<Document>(Document{std::move(*builder.effects)});
  document->sounds = std::move(builder.sounds);
  document->isWorn = builder.options.isWorn;
  document->wants = namesOfWants(built.parts.back(), document->model);
  return document;
}

void applySharedPalette(Builder& builder, const Recipe& recipe) {
  if (recipe.palette && builder.model.usesPalette() && setPalette(builder, *recipe.palette))
    builder.report.ingredients.push_back({*recipe.palette, "added", 0});
}

// Those that a search found come first, as they are applied first when a share is opened.
void addIngredients(std::vector<Ingredient>& all, const BuildReport& part) {
  for (const bool wantsFound : {true, false}) {
    for (const Ingredient& ingredient : part.ingredients) {
      if (isOneOf(ingredient.role, "model nearby") == wantsFound) all.push_back(ingredient);
    }
  }
}

// A share's search finds again a model that this search found, unless it then needs more than that.
void addHeldIngredients(std::vector<Ingredient>& all, const BuildReport& held, bool wasFound) {
  bool isSpeltOut = !wasFound || !held.isRepeatable;
  auto end = all.begin();
  while (end != all.end() && isOneOf(end->role, "model nearby")) ++end;
  for (const Ingredient& each : held.ingredients) {
    const auto isIt = [&](const Ingredient& other) { return other.file == each.file; };
    if (!isOneOf(each.role, "model nearby")) {
      isSpeltOut = true;
    } else if (wasFound && std::none_of(all.begin(), all.end(), isIt)) {
      end = all.insert(end, {each.file, "nearby"}) + 1;
    }
  }
  if (!isSpeltOut) return;
  const size_t first = all.size();
  addIngredients(all, held);
  for (size_t i = first; i < all.size(); ++i) all[i].role = i == first ? "attach" : "attach-added";
}

// A share's search finds the files of a model that is worn, wherever they came from.
void addWornIngredients(std::vector<Ingredient>& all, const BuildReport& worn) {
  for (const Ingredient& each : worn.ingredients) {
    const auto isIt = [&](const Ingredient& other) { return other.file == each.file; };
    const bool isModel = each.role == std::string_view("model");
    if (isModel || std::none_of(all.begin(), all.end(), isIt))
      all.push_back({each.file, isModel ? "wear" : "nearby"});
  }
}

// `choice` is null for a model that the search found.
void attach(Document& holder, const FileRef& file, const Choice* choice, const Recipe& recipe,
            Built& built) {
  const bool isWorn = choice && choice->kind == Choice::Kind::Wear;
  std::vector<std::shared_ptr<Files>> fallbacks = recipe.fallbacks;
  fallbacks.insert(fallbacks.begin(), recipe.model.files);
  Builder builder(
      file, recipe.choices,
      {.isHeld = true,
       .liesWithHolder = path::folder(file.path()) == path::folder(recipe.model.path()),
       // A share lists every file of a model that is held, so nothing is to be found for that.
       .searches = !choice || isWorn || !choice->isShared,
       .asStored = recipe.asStored,
       .isWorn = isWorn,
       .fallbacks = fallbacks},
      built.reading);
  const size_t worn = holder.attachments.size() - (holder.held() ? 1 : 0);
  const Failure refusal = worn < limits::kWorn
                              ? builder.run()
                              : refusalOf(file, {"cannot be worn too, because the limit is ",
                                                 limits::kWorn, " models."});
  if (choice)
    built.reading.effects[choice - recipe.choices.data()] = refusal ? *refusal : Result(Effect());
  if (!refusal) {
    for (const std::string& name :
         holder.attachments.emplace_back(documentOf(builder, built))->wants)
      addOnce(holder.wants, name);
    built.hasFoundHeld |= !choice;
  } else if (!choice || !choice->isOnTrial) {
    holder.model.warnings.push_back({kBadCompanion, refusal->message});
  }
}

// The last one counts, but a share knows its original better than a link does.
const Choice* comparisonIn(const Choices& choices) {
  const Choice* found = nullptr;
  for (const Choice& choice : choices) {
    const bool isSaid = found && found->isShared && found->kind == choice.kind &&
                        choice.kind == Choice::Kind::Original;
    if (choice.isComparison() && !isSaid) found = &choice;
  }
  return found;
}

Recipe recipeOfCompared(const Choice& choice, const Recipe& recipe) {
  if (choice.compared) return *choice.compared;
  if (choice.kind == Choice::Kind::Original && !choice.isShared) return recipe.unpainted();
  Recipe other = recipe;
  other.model = choice.file;
  std::erase_if(other.choices, [](const Choice& each) {
    return each.kind != Choice::Kind::Palette || each.isShared;
  });
  other.choices = startingChoices(choice.file, other.choices);
  return other;
}

void compare(Document& document, const Choice& choice, const Recipe& recipe, Built& built) {
  const auto other = std::make_shared<const Built>(build(recipeOfCompared(choice, recipe).alone()));
  Reading& reading = built.reading;
  const Reading& more = other->reading;
  reading.unread.insert(reading.unread.end(), more.unread.begin(), more.unread.end());
  reading.kept.insert(reading.kept.end(), more.kept.begin(), more.kept.end());
  reading.needsLargerBuild |= more.needsLargerBuild;
  reading.effects[&choice - recipe.choices.data()] =
      other->document ? Result(Effect()) : other->document.error();
  if (other->document) {
    built.compared = other;
    document.compared = *other->document;
    document.comparesOriginal = choice.kind == Choice::Kind::Original;
  } else if (!choice.isOnTrial) {
    document.model.warnings.push_back({kBadCompanion, other->document.error().message});
  }
}

Built buildScene(const Recipe& recipe) {
  Built built;
  const Choices& choices = recipe.choices;
  built.reading.effects.resize(choices.size());
  Builder builder(
      recipe.model, choices,
      {.asStored = recipe.asStored, .skins = recipe.skins, .fallbacks = recipe.fallbacks},
      built.reading);
  const Failure failure = builder.run();
  if (failure) {
    built.document = *failure;
    return built;
  }
  applySharedPalette(builder, recipe);
  const std::shared_ptr<Document> document = documentOf(builder, built);
  built.document = document;
  const std::vector<Skin>& skins = document->model.skins;
  if (std::any_of(skins.begin(), skins.end(), [](const Skin& skin) { return skin.isDeferred; }))
    document->recipe = std::make_shared<Recipe>(recipe);

  const auto hold = std::find_if(choices.begin(), choices.end(), [](const Choice& choice) {
    return choice.kind == Choice::Kind::Hold;
  });
  if (hold != choices.end()) {
    attach(*document, hold->file, &*hold, recipe, built);
  } else if (builder.held) {
    attach(*document, builder.file(*builder.held), nullptr, recipe, built);
  }
  for (const Choice& choice : choices) {
    if (choice.kind == Choice::Kind::Wear) attach(*document, choice.file, &choice, recipe, built);
  }
  if (const Choice* choice = comparisonIn(choices)) compare(*document, *choice, recipe, built);
  return built;
}

}  // namespace

Recipe Recipe::alone() const {
  Recipe own = *this;
  std::erase_if(own.choices, [](const Choice& each) { return each.isComparison(); });
  return own;
}

Recipe Recipe::unpainted() const {
  Recipe plain = *this;
  std::erase_if(plain.choices, [](const Choice& each) { return each.isRepaint(); });
  return plain;
}

std::vector<Ingredient> Built::ownIngredients() const {
  std::vector<Ingredient> all;
  if (!parts.empty()) addIngredients(all, parts[0]);
  for (size_t i = 1; i < parts.size(); ++i) {
    (*document)->attachments[i - 1]->isWorn ? addWornIngredients(all, parts[i])
                                            : addHeldIngredients(all, parts[i], hasFoundHeld);
  }
  return all;
}

std::vector<Ingredient> Built::ingredients() const {
  std::vector<Ingredient> all = ownIngredients();
  if (!compared) return all;
  std::vector<Ingredient> others = compared->ownIngredients();
  others[0].role = (*document)->comparesOriginal ? "original" : "compare";
  all.insert(all.end(), others.begin(), others.end());
  return all;
}

std::vector<FileRef> Built::dependencies() const {
  std::vector<FileRef> all = compared ? compared->dependencies() : std::vector<FileRef>();
  for (const BuildReport& part : parts) {
    for (const Ingredient& ingredient : part.ingredients) all.push_back(ingredient.file);
    all.insert(all.end(), part.faulty.begin(), part.faulty.end());
  }
  return all;
}

Built build(const Recipe& recipe) {
  Built built = buildScene(recipe);
  const Failure& lack = built.reading.lackOfRoom;
  if (!lack) return built;
  // Half a model would leave no memory to draw it with, so all that was read is let go.
  const std::string name = printable(recipe.model.name());
  Built refused;
  refused.reading.effects.resize(recipe.choices.size());
  refused.document =
      Diagnostic{errors::kTooLarge, lack->message.starts_with(name + " ")
                                        ? lack->message
                                        : join({name, " is too large: ", lack->message})};
  return refused;
}

}  // namespace mdl
