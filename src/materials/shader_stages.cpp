// The definitions of Quake III's scripts, with what Warsow, Enemy Territory and Daemon add to them.
#include <algorithm>

#include "base/encoding.h"
#include "materials/script_stages.h"
#include "materials/shader_passes.h"

namespace mdl {
namespace {

using Text = std::string_view;

constexpr size_t kMostImages = 8;

Text argumentOf(const Line& line, size_t number) {
  return number < line.size() ? line[number] : "";
}

class ShaderReader {
 public:
  explicit ShaderReader(Text name) : name_(name) {}

  Definition read(Text body) {
    Words words(body, "{}");
    int depth = 0;
    while (const std::optional<Text> word = words.next()) {
      if (word == "{") {
        if (++depth == 1) startStage();
      } else if (word == "}") {
        if (--depth == 0 && isDrawn_) finishStage();
      } else if (depth > 0) {
        readStageSetting(restOfSetting(words, *word));
      } else {
        readMaterialSetting(restOfSetting(words, *word));
      }
    }
    // Later engines light their stages in ways of their own, which the plain material is nearest
    // to.
    if (isQuake3_) {
      passes_.finish(definition_.inFull);
    } else {
      definition_.inFull = {};
    }
    return std::move(definition_);
  }

 private:
  void startStage() {
    stage_ = {};
    isDrawn_ = true;
    passes_.startStage();
  }

  void finishStage() {
    if (definition_.stages.size() == kMostStages)
      return passes_.omit(join({"stages past ", kMostStages}));
    definition_.add(stage_);
    isQuake3_ &= !stage_.isGuess;
    for (Pass& pass : passes_.finishStage()) {
      ScriptPass& added =
          definition_.inFull.passes.emplace_back(ScriptPass{std::move(pass), {}, stage_.seconds});
      for (const Text image : stage_.images) added.images.push_back(printable(image));
    }
  }

  // "$whiteimage" and its like are no files, and "$1" is an argument that no template was given.
  void setImage(Text image) {
    if (image.empty() || (image.size() > 1 && image[0] == '$' && isDigit(image[1]))) return;
    stage_.isGuess = false;
    if (!image.starts_with('$')) stage_.images = {image};
    definition_.isLit |= equalsIgnoringCase(image, "$lightmap");
  }

  // The later engines light such an image, and let its name be left out.
  void setLitImage(Text image) {
    setImage(image.empty() || image == "-" ? name_ : image);
    definition_.isLit = true;
    isQuake3_ = false;
  }

  void readStageSetting(const Line& line) {
    const std::string setting = lowerCase(line[0]);
    const std::string value = lowerCase(argumentOf(line, 1));
    passes_.readStageSetting(line);
    stage_.isEffect |= (setting == "tcmod" && value != "scale") || value == "lightingspecular";
    if (isOneOf(setting, "map clampmap lightmap")) {
      setImage(argumentOf(line, 1));
      stage_.clamps = setting == "clampmap";
    } else if (isOneOf(setting, "diffusemap material celshade")) {
      // A cel shade has a base, a cube of shades, and then an image that multiplies the base.
      const bool hasPlainBase =
          setting == "celshade" && value.starts_with("$white") && argumentOf(line, 3).size() > 1;
      setLitImage(argumentOf(line, hasPlainBase ? 3 : 1));
    } else if (isOneOf(setting, "animmap animclampmap") && line.size() > 2) {
      stage_.images.assign(line.begin() + 2, line.end());
      if (stage_.images.size() > kMostImages)
        passes_.omit(join({"animMap images past ", kMostImages}));
      stage_.images.resize(std::min(stage_.images.size(), kMostImages));
      stage_.seconds =
          static_cast<float>(1 / std::clamp(parseNumber(value).value_or(10), 0.01, 1e3));
      stage_.isGuess = false;
    } else if (setting == "stage") {
      isQuake3_ = false;
      isDrawn_ = !isLightingMap(value);
      definition_.isLit |= value == "diffusemap";
    } else if (!value.empty()) {
      readDrawingSetting(setting, value, lowerCase(argumentOf(line, 2)));
    }
  }

  void readDrawingSetting(Text setting, Text value, Text second) {
    if (setting == "alphafunc") {
      stage_.test = value == "gt0"     ? AlphaRule::AboveZero
                    : value == "lt128" ? AlphaRule::BelowHalf
                                       : AlphaRule::FromHalf;
    } else if (setting == "blendfunc") {
      stage_.mix = mixOf(value, second);
    } else if (isOneOf(setting, "tcgen texgen")) {
      stage_.reflects = value == "environment";
    } else if (setting == "rgbgen") {
      definition_.isLit |= isOneOf(value, "lightingdiffuse vertex exactvertex");
    }
  }

  void readMaterialSetting(const Line& line) {
    const std::string setting = lowerCase(line[0]);
    const std::string value = lowerCase(argumentOf(line, 1));
    passes_.readMaterialSetting(line);
    // An export has a card as it is stored, and not turned to the viewer, so it has to show from
    // behind.
    if ((setting == "cull" && isOneOf(value, "none disable twosided")) ||
        (setting == "deformvertexes" && value.starts_with("autosprite"))) {
      definition_.sides = Sides::Both;
    } else if (setting == "cull" && value.starts_with("back")) {
      definition_.sides = Sides::Back;
    } else if (setting == "qer_editorimage") {
      definition_.editorImage = argumentOf(line, 1);
    } else if (isOneOf(setting, "diffusemap implicitmap implicitmask implicitblend")) {
      addWholeStage(setting, argumentOf(line, 1));
    } else if (setting == "template") {
      isQuake3_ = false;
      definition_.add({});  // One that was found has taken this line's place by now.
    }
  }

  void addWholeStage(Text setting, Text image) {
    startStage();
    setLitImage(image);
    if (setting == "implicitmask") stage_.test = AlphaRule::FromHalf;
    if (setting == "implicitblend") stage_.mix = Mix::Blends;
    if (!setting.ends_with("map") && definition_.sides == Sides::Front)
      definition_.sides = Sides::Both;
    definition_.add(stage_);
  }

  Text name_;
  Definition definition_;
  Stage stage_;
  PassReader passes_;
  bool isQuake3_ = true;
  bool isDrawn_ = true;
};

}  // namespace

Definition readShaderStages(Text body, Text name) {
  return ShaderReader(name).read(body);
}

}  // namespace mdl
