#include "materials/shader_script.h"

#include <algorithm>
#include <utility>

#include "base/encoding.h"
#include "base/limits.h"
#include "base/words.h"
#include "files/file_names.h"

namespace mdl {
namespace {

using Text = std::string_view;
using Line = std::vector<Text>;

constexpr size_t kMostStages = 8;
constexpr size_t kMostImages = 8;
constexpr size_t kLongestLine = 2 + kMostImages;

enum class Mix : uint8_t { Opaque, Adds, AddsByAlpha, Blends, Darkens };

struct Stage {
  std::vector<Text> images;
  float seconds = 0.1F;
  Mix mix = Mix::Opaque;
  std::optional<AlphaRule> test;
  bool clamps = false;
  bool reflects = false;

  bool adds() const { return mix == Mix::Adds || mix == Mix::AddsByAlpha; }
};

struct Definition {
  std::vector<Stage> stages;
  Text editorImage;
  Sides sides = Sides::Front;
  bool isLit = false;
};

Mix mixOf(Text source, Text target) {
  if (source == "add") return Mix::Adds;
  if (source == "gl_one" && target == "gl_zero") return Mix::Opaque;
  if (isOneOf(source, "filter gl_dst_color gl_zero")) return Mix::Darkens;
  if (!isOneOf(target, "gl_one gl_one_minus_src_color")) return Mix::Blends;
  return source == "gl_src_alpha" ? Mix::AddsByAlpha : Mix::Adds;
}

void readStageSetting(const Line& line, Stage& stage, Definition& definition) {
  const std::string setting = lowerCase(line[0]);
  const std::string value = lowerCase(line[1]);
  if (isOneOf(setting, "map clampmap diffusemap")) {
    if (!value.starts_with('$')) stage.images = {line[1]};
    stage.clamps = setting == "clampmap";
    definition.isLit |= value == "$lightmap" || setting == "diffusemap";
  } else if (setting == "animmap") {
    stage.images.assign(line.begin() + 2, line.end());
    stage.seconds = static_cast<float>(1 / std::clamp(parseNumber(value).value_or(10), 0.01, 1e3));
  } else if (setting == "alphafunc") {
    stage.test = value == "gt0"     ? AlphaRule::AboveZero
                 : value == "lt128" ? AlphaRule::BelowHalf
                                    : AlphaRule::FromHalf;
  } else if (setting == "blendfunc") {
    stage.mix = mixOf(value, line.size() > 2 ? lowerCase(line[2]) : "");
  } else if (isOneOf(setting, "tcgen texgen")) {
    stage.reflects = value == "environment";
  } else if (setting == "rgbgen") {
    definition.isLit |= isOneOf(value, "lightingdiffuse vertex exactvertex");
  }
}

void readMaterialSetting(const Line& line, Definition& definition) {
  const std::string setting = lowerCase(line[0]);
  const std::string value = lowerCase(line[1]);
  // A card that would turn to the viewer is drawn as it is stored, and so has to show from behind.
  if ((setting == "cull" && isOneOf(value, "none disable twosided")) ||
      (setting == "deformvertexes" && value.starts_with("autosprite"))) {
    definition.sides = Sides::Both;
  } else if (setting == "cull" && value.starts_with("back")) {
    definition.sides = Sides::Back;
  } else if (setting == "qer_editorimage") {
    definition.editorImage = line[1];
  } else if (setting == "diffusemap" && definition.stages.size() < kMostStages) {
    readStageSetting(line, definition.stages.emplace_back(), definition);
  }
}

// A setting's arguments end with its line, or with a brace on that line.
Line restOfSetting(Words& words, Text first) {
  Line line{first};
  for (;;) {
    Words ahead = words;
    const std::optional<Text> word = ahead.nextOnLine();
    if (!word || word == "{" || word == "}") return line;
    words = ahead;
    if (line.size() < kLongestLine) line.push_back(*word);
  }
}

// After the opening brace. None if the text ends first.
std::optional<Definition> readDefinition(Words& words) {
  Definition definition;
  Stage stage;
  size_t depth = 1;
  while (const std::optional<Text> word = words.next()) {
    if (word == "{") {
      if (++depth == 2) stage = {};
    } else if (word == "}") {
      if (--depth == 0) return definition;
      if (depth == 1 && definition.stages.size() < kMostStages) definition.stages.push_back(stage);
    } else if (const Line line = restOfSetting(words, *word); line.size() > 1) {
      depth == 1 ? readMaterialSetting(line, definition)
                 : readStageSetting(line, stage, definition);
    }
  }
  return std::nullopt;
}

// The stage whose image says most about what the surface looks like.
const Stage* mainStage(const Definition& definition, Text key) {
  const auto rankOf = [&](const Stage& stage) {
    if (stage.images.empty()) return 0;
    if (stage.reflects) return 1;
    if (materialKey(stage.images[0]) == key) return 4;
    return stage.adds() ? 2 : 3;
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

Script reduce(const Definition& definition, Text key) {
  Script script;
  chooseMode(definition.stages, script);
  script.material.sides = definition.sides;
  if (!definition.isLit || script.material.blend == Blend::Additive)
    script.material.lighting = Lighting::Unlit;
  if (const Stage* stage = mainStage(definition, key)) {
    for (const Text image : stage->images) script.images.push_back(printable(image));
    script.seconds = stage->seconds;
    script.material.reflects = script.material.isFixedBall = stage->reflects;
    script.material.clamps = stage->clamps;
  } else if (!definition.editorImage.empty() && script.material.blend != Blend::Hidden) {
    script.images.push_back(printable(definition.editorImage));
  }
  return script;
}

}  // namespace

Scripts parseScripts(Text text) {
  Scripts scripts;
  Words words(text, "{}");
  Text name;
  while (const std::optional<Text> word = words.next()) {
    // A definition may be three letters long, and takes far more than that to keep.
    if (std::ssize(scripts) == limits::kRecords) break;
    if (word != "{") {
      name = *word;
    } else if (const std::optional<Definition> definition = readDefinition(words)) {
      const std::string key = materialKey(std::exchange(name, ""));
      if (!key.empty() && key != "}") scripts[key] = reduce(*definition, key);
    }
  }
  return scripts;
}

std::string materialKey(Text name) {
  std::string key = path::normalise(trim(name));
  if (hasExtension(key, imageExtensions()) || hasExtension(key, kUnreadImageExtensions) ||
      hasExtension(key, "lmp"))
    key.resize(key.rfind('.'));
  return key;
}

void applyAlphaRule(Image& image, AlphaRule rule) {
  if (image.isIndexed() || rule == AlphaRule::Kept) return;
  if (rule == AlphaRule::Ignored && !image.hasAlpha()) return;  // and so it stays shared
  std::vector<uint8_t>& pixels = image.pixels.edit();
  for (size_t i = 0; i < pixels.size(); i += 4) {
    uint8_t* texel = &pixels[i];
    if (rule == AlphaRule::Darkens) {
      // Black that is as opaque as the image is dark does nearly the same.
      texel[3] = static_cast<uint8_t>(255 - (texel[0] + texel[1] + texel[2]) / 3);
      std::fill_n(texel, 3, 0);
      continue;
    }
    const bool isKept = rule == AlphaRule::Ignored ||
                        (rule == AlphaRule::AboveZero && texel[3] > 0) ||
                        rule == (texel[3] < 128 ? AlphaRule::BelowHalf : AlphaRule::FromHalf);
    texel[3] = isKept ? 255 : 0;
  }
}

}  // namespace mdl
