// The definitions of Doom 3's .mtr files. Lines mean nothing in them, so they are searched for the
// few words that say what a surface looks like.
#include <algorithm>

#include "materials/script_stages.h"

namespace mdl {
namespace {

using Text = std::string_view;

struct MtrStage : Stage {
  bool isDiffuse = false;
  bool isDrawn = true;
  bool isConditional = false;  // as the burning of a corpse is
  bool isBlack = false;
};

// An image program, such as "add(a, scale(b, 2))", comes to its first image.
void readImage(Words& words, MtrStage& stage) {
  Text image = words.nextInBlock();
  int depth = 0;
  for (; words.peek() == "("; ++depth) {
    words.next();
    image = words.nextInBlock();
  }
  while (depth > 0) {
    const Text word = words.nextInBlock();
    depth = word.empty() ? 0 : depth + (word == "(" ? 1 : 0) - (word == ")" ? 1 : 0);
  }
  // The engine makes some images itself. All but the plain ones are for effects, such as haze.
  const std::string lowered = lowerCase(image);
  const bool isBuiltIn = image.starts_with('_') && image.find_first_of("/.") == Text::npos;
  stage.isGuess = image.empty();
  stage.isBlack = lowered == "_black";
  stage.isDrawn &= !isBuiltIn || isOneOf(lowered, "_white _black _flat _default");
  if (!image.empty() && !isBuiltIn) stage.images = {image};
}

void readBlend(Words& words, MtrStage& stage) {
  const std::string source = lowerCase(words.nextInBlock());
  if (words.peek() == ",") words.next();
  const std::string target = source.starts_with("gl_") ? lowerCase(words.nextInBlock()) : "";
  stage.isDiffuse = source == "diffusemap";
  stage.isDrawn &=
      !isLightingMap(source) && source != "none" && !(source == "gl_zero" && target == "gl_one");
  if (!stage.isDiffuse) stage.mix = mixOf(source == "modulate" ? "filter" : source, target);
}

// An entity's parameters are zero until something happens to it, as in "if (parm7 == 0)".
bool holdsAtRest(Words words) {
  if (words.peek() == "(") words.next();
  std::string condition;
  for (int i = 0; i < 3 && !condition.ends_with("==0"); ++i)
    condition += lowerCase(words.nextInBlock());
  return condition.starts_with("parm") && condition.ends_with("==0");
}

// After its opening brace.
MtrStage readMtrStage(Words& words) {
  MtrStage stage;
  for (std::optional<Text> word = words.next(); word && word != "}"; word = words.next()) {
    const std::string setting = lowerCase(*word);
    if (setting == "map") readImage(words, stage);
    if (isOneOf(setting, "blend blendfunc stage")) readBlend(words, stage);
    if (isOneOf(setting, "alphatest alphafunc")) stage.test = AlphaRule::FromHalf;
    stage.isConditional |= setting == "if" && !holdsAtRest(words);
    stage.clamps |= isOneOf(setting, "clamp zeroclamp alphazeroclamp");
    stage.isDrawn &= !isOneOf(setting, "maskcolor program fragmentprogram cubemap cameracubemap");
  }
  return stage;
}

// Leaves only the stages that pass, unless none does.
template <typename Passes>
void prefer(std::vector<MtrStage>& stages, Passes passes) {
  if (std::any_of(stages.begin(), stages.end(), passes))
    std::erase_if(stages, [&](const MtrStage& stage) { return !passes(stage); });
}

}  // namespace

Definition readMtrStages(Text body) {
  constexpr size_t kMostRead = 256;  // the engine's own limit
  Definition definition;
  std::vector<MtrStage> stages;
  bool isTranslucent = false;
  Words words(body, "{}(),");
  for (auto word = words.next(); word && stages.size() < kMostRead; word = words.next()) {
    const std::string setting = lowerCase(*word);
    if (setting == "{") stages.push_back(readMtrStage(words));
    if (setting == "diffusemap") {
      readImage(words, stages.emplace_back());
      stages.back().isDiffuse = true;
    }
    // A guide that was found has taken this word's place by now.
    if (setting == "template") stages.emplace_back();
    if (setting == "qer_editorimage") definition.editorImage = words.nextInBlock();
    if (setting == "twosided") definition.sides = Sides::Both;
    if (setting == "backsided") definition.sides = Sides::Back;
    isTranslucent |= setting == "translucent";
    definition.isLit |= isLightingMap(setting);
  }

  std::erase_if(stages, [](const MtrStage& stage) { return !stage.isDrawn; });
  // The engine lights plain white where there are only bumps and highlights.
  if (stages.empty() && definition.isLit) definition.add({.isGuess = false});
  prefer(stages, [](const MtrStage& stage) { return stage.isDiffuse && !stage.images.empty(); });
  prefer(stages, [](const MtrStage& stage) { return !stage.isGuess; });
  prefer(stages, [](const MtrStage& stage) { return !stage.isConditional; });
  for (MtrStage& stage : stages) {
    // A translucent surface writes no depth, so its light is added to what is behind it.
    if (stage.isDiffuse && isTranslucent) stage.mix = Mix::Adds;
    if (stage.isBlack) definition.plainColour = Rgba::opaque(0);
    definition.isLit |= stage.isDiffuse;
    definition.add(stage);
  }
  return definition;
}

}  // namespace mdl
