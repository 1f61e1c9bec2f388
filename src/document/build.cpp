#include "document/build.h"

#include "base/encoding.h"
#include "formats/game_rules.h"

namespace mdl {
namespace {

std::shared_ptr<Document> documentOf(Builder& builder, Built& built) {
  built.parts.push_back(std::move(builder.report));
  auto document = std::make_shared<Document>(Document{builder.finish(), nullptr});
  if (builder.effects)
    document->effects = std::make_shared<Document>(Document{std::move(*builder.effects), nullptr});
  document->sounds = std::move(builder.sounds);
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

Built buildScene(const Recipe& recipe) {
  Built built;
  const Choices& choices = recipe.choices;
  built.reading.effects.resize(choices.size());
  Builder builder(recipe.model, choices, {.asStored = recipe.asStored}, built.reading);
  const Failure failure = builder.run();
  if (failure) {
    built.document = *failure;
    return built;
  }
  applySharedPalette(builder, recipe);
  const std::shared_ptr<Document> document = documentOf(builder, built);
  built.document = document;

  const auto hold = std::find_if(choices.begin(), choices.end(), [](const Choice& choice) {
    return choice.kind == Choice::Kind::Hold;
  });
  const bool wasFound = hold == choices.end();
  if (wasFound && !builder.held) return built;
  // A share lists every file of a model that was attached, so nothing is to be found for that.
  const FileRef file = wasFound ? builder.file(*builder.held) : hold->file;
  Builder held(file, choices,
               {.isHeld = true,
                .liesWithHolder = path::folder(file.path()) == path::folder(recipe.model.path()),
                .searches = wasFound || !hold->isShared,
                .asStored = recipe.asStored},
               built.reading);
  const Failure refusal = held.run();
  if (!wasFound)
    built.reading.effects[hold - choices.begin()] = refusal ? *refusal : Result(Effect());
  if (!refusal) {
    document->attachment = documentOf(held, built);
    built.hasFoundHeld = wasFound;
  } else if (wasFound || !hold->isOnTrial) {
    document->model.warnings.push_back({kBadCompanion, refusal->message});
  }
  return built;
}

}  // namespace

std::vector<Ingredient> Built::ingredients() const {
  std::vector<Ingredient> all;
  if (!parts.empty()) addIngredients(all, parts[0]);
  if (parts.size() > 1) addHeldIngredients(all, parts[1], hasFoundHeld);
  return all;
}

std::vector<FileRef> Built::dependencies() const {
  std::vector<FileRef> all;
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
