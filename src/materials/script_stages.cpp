#include "materials/script_stages.h"

#include <algorithm>

#include "base/encoding.h"

namespace mdl {
namespace {

using Text = std::string_view;

// The stage whose image says most about what the surface looks like.
const Stage* mainStage(const Definition& definition, Text key) {
  const bool hasSolid = std::any_of(
      definition.stages.begin(), definition.stages.end(),
      [](const Stage& stage) { return stage.mix == Mix::Opaque && !stage.images.empty(); });
  const auto rankOf = [&](const Stage& stage) {
    if (stage.isGuess) return stage.adds() ? 1 : 5;
    if (stage.images.empty()) return 0;
    // What is added to a solid stage is only a glow or a sparkle on it.
    if (stage.adds() && hasSolid) return 2;
    if (stage.reflects) return 3;
    if (stage.adds()) return materialKey(stage.images[0]) == key ? 6 : 4;
    if (stage.isEffect) return 6;
    // A skin with holes is blended over whatever shows through them.
    return materialKey(stage.images[0]) == key ? 9 : hasSolid && stage.mix == Mix::Blends ? 8 : 7;
  };
  const Stage* best = nullptr;
  for (const Stage& stage : definition.stages) {
    if (rankOf(stage) > (best ? rankOf(*best) : 0)) best = &stage;
  }
  return best;
}

void chooseMode(const std::vector<Stage>& stages, Script& script) {
  const auto isSolid = [](const Stage& stage) { return stage.mix == Mix::Opaque && !stage.test; };
  if (stages.empty()) script.material.blend = Blend::Hidden;
  // Over a solid stage, an image's alpha is only a mask between stages.
  if (stages.empty() || std::any_of(stages.begin(), stages.end(), isSolid)) return;
  const Stage& first = stages[0];
  script.material.blend = first.test     ? Blend::Masked
                          : first.adds() ? Blend::Additive
                                         : Blend::Blended;
  script.alpha = first.test.value_or(first.mix == Mix::Darkens ? AlphaRule::Darkens
                                     : first.mix == Mix::Adds  ? AlphaRule::Ignored
                                                               : AlphaRule::Kept);
}

// Whether a plain material shows all of it. That keeps the poses on the GPU, and may have layers.
bool isPlain(const Script& script) {
  if (script.passes.size() != 1 || !script.deforms.empty() || script.sort != PassList::kOpaqueSort)
    return false;
  const Pass& pass = script.passes[0].pass;
  return pass.own == Factor{1} && pass.behind == Factor{} && pass.colour == Pass().colour &&
         !pass.brightness && !pass.opacity && !pass.isHighlight && pass.changes.empty() &&
         pass.coordinates != Pass::Coordinates::Projected;
}

}  // namespace

Mix mixOf(Text source, Text target) {
  if (source == "add") return Mix::Adds;
  if (source == "gl_one" && target == "gl_zero") return Mix::Opaque;
  if (isOneOf(source, "filter gl_dst_color gl_zero")) return Mix::Darkens;
  if (source == "gl_one" && target == "gl_src_alpha") return Mix::Adds;
  if (!isOneOf(target, "gl_one gl_one_minus_src_color")) return Mix::Blends;
  return source == "gl_src_alpha" ? Mix::AddsByAlpha : Mix::Adds;
}

bool isLightingMap(Text kind) {
  return isOneOf(kind, "bumpmap normalmap normalparallaxmap specularmap");
}

std::vector<Text> restOfSetting(Words& words, Text first) {
  std::vector<Text> line{first};
  for (;;) {
    Words ahead = words;
    const std::optional<Text> word = ahead.nextOnLine();
    if (!word || word == "{" || word == "}") return line;
    words = ahead;
    if (line.size() < 2 + kMostArguments) line.push_back(*word);
  }
}

Script reduce(const Definition& definition, Text key) {
  Script script = definition.inFull;
  if (isPlain(script)) script.passes.clear();
  chooseMode(definition.stages, script);
  script.material.sides = definition.sides;
  const Stage* stage = mainStage(definition, key);
  const bool isLit = definition.isLit || (stage && stage->isGuess);
  if (!isLit || script.material.blend == Blend::Additive)
    script.material.lighting = Lighting::Unlit;
  if (stage) {
    for (const Text image : stage->isGuess ? std::vector{key} : stage->images)
      script.images.push_back(printable(image));
    script.seconds = stage->seconds;
    script.material.reflects = script.material.isFixedBall = stage->reflects;
    script.material.clamps = stage->clamps;
  } else if (!definition.editorImage.empty() && script.material.blend != Blend::Hidden) {
    script.images.push_back(printable(definition.editorImage));
  } else {
    script.material.colour = definition.plainColour;
  }
  return script;
}

}  // namespace mdl
