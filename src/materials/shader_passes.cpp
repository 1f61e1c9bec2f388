#include "materials/shader_passes.h"

#include <algorithm>
#include <glm/gtc/constants.hpp>

#include "base/encoding.h"
#include "base/shorten.h"

namespace mdl {
namespace {

using Text = std::string_view;

constexpr size_t kMostChanges = 4;
constexpr size_t kMostDeforms = 3;
constexpr size_t kMostOmitted = 4;

template <typename Value>
struct Word {
  Text word;
  Value value;
};

template <typename Value, size_t Count>
std::optional<Value> lookUp(const Word<Value> (&table)[Count], Text word) {
  for (const Word<Value>& row : table) {
    if (row.word == word) return row.value;
  }
  return std::nullopt;
}

// The picture has no alpha of its own here, so the destination's counts as 1.
constexpr Word<Factor> kFactors[] = {{"gl_zero", {}},
                                     {"gl_src_alpha", {0, 1}},
                                     {"gl_one_minus_src_alpha", {1, -1}},
                                     {"gl_src_color", {0, 0, 1}},
                                     {"gl_one_minus_src_color", {1, 0, -1}},
                                     {"gl_one_minus_dst_alpha", {}},
                                     {"gl_src_alpha_saturate", {}}};

constexpr Word<Wave::Shape> kShapes[] = {{"triangle", Wave::Shape::Triangle},
                                         {"square", Wave::Shape::Square},
                                         {"sawtooth", Wave::Shape::Sawtooth},
                                         {"inversesawtooth", Wave::Shape::InverseSawtooth}};

constexpr float kDecalSort = 4;
constexpr float kSeeThroughSort = 5;
constexpr float kBlendedSort = 9;
constexpr Word<float> kSorts[] = {{"portal", 1},
                                  {"sky", 2},
                                  {"opaque", PassList::kOpaqueSort},
                                  {"decal", kDecalSort},
                                  {"seethrough", kSeeThroughSort},
                                  {"banner", 6},
                                  {"underwater", 8},
                                  {"additive", 10},
                                  {"nearest", 16}};

std::string wordOf(const Line& line, size_t number) {
  return number < line.size() ? lowerCase(line[number]) : "";
}

// The numbers from a word on, less any brackets. Those that are lacking or unreadable are 0.
std::array<float, 8> numbersOf(const Line& line, size_t first) {
  constexpr double kMost = 1e5;
  std::array<float, 8> numbers{};
  size_t count = 0;
  for (size_t i = first; i < line.size(); ++i) {
    for (const Text word : split(line[i], "(),")) {
      // The engine stops at the first character that is no part of a number.
      const double number =
          parseNumber(word.substr(0, word.find_first_not_of("+-.0123456789eE"))).value_or(0);
      if (count < numbers.size())
        numbers[count++] = static_cast<float>(std::clamp(number, -kMost, kMost));
    }
  }
  return numbers;
}

}  // namespace

void PassReader::omit(std::string what) {
  constexpr size_t kLongest = 40;
  what = printable(shortened(what, kLongest));
  if (omitted_.size() < kMostOmitted &&
      std::find(omitted_.begin(), omitted_.end(), what) == omitted_.end())
    omitted_.push_back(std::move(what));
}

void PassReader::startStage() {
  pass_ = {};
  blends_ = hasColour_ = alwaysWritesDepth_ = false;
  isHalved_ = true;
}

void PassReader::readStageSetting(const Line& line) {
  const std::string setting = wordOf(line, 0);
  const std::string kind = wordOf(line, 1);
  if (isOneOf(setting, "map clampmap animmap animclampmap")) {
    pass_.clamps = contains(setting, "clamp");
  } else if (setting == "blendfunc") {
    readBlend(kind, wordOf(line, 2));
  } else if (setting == "rgbgen") {
    readColour(line, kind);
  } else if (setting == "alphagen") {
    readAlpha(line, kind);
  } else if (isOneOf(setting, "tcgen texgen")) {
    readCoordinates(line, kind);
  } else if (setting == "tcmod") {
    readChange(line, kind);
  } else if (setting == "alphafunc") {
    constexpr float kAboveZero = 0.5F / 255;
    (kind == "lt128" ? pass_.alphaBelow : pass_.leastAlpha) = kind == "gt0" ? kAboveZero : 0.5F;
  } else if (setting == "depthfunc") {
    pass_.needsSameDepth = kind == "equal";
  } else if (setting == "depthwrite") {
    alwaysWritesDepth_ = true;
  } else if (!isOneOf(setting, "detail lightmap stage")) {
    omit(std::string(line[0]));
  }
}

void PassReader::readBlend(Text source, Text target) {
  if (source == "add") return readBlend("gl_one", "gl_one");
  if (source == "filter") return readBlend("gl_dst_color", "gl_zero");
  if (source == "blend") return readBlend("gl_src_alpha", "gl_one_minus_src_alpha");
  if (target.empty()) return;
  // The engine takes any other word for GL_ONE.
  pass_.own = lookUp(kFactors, source).value_or(Factor{1});
  pass_.behind = lookUp(kFactors, target).value_or(Factor{1});
  if (pass_.own.colour != 0) pass_.own = {1};
  // A source times the destination is the destination times the source.
  if (source == "gl_dst_color") {
    pass_.own = {};
    pass_.behind.colour += 1;
  } else if (source == "gl_one_minus_dst_color") {
    pass_.behind.colour -= 1;
  }
  blends_ = pass_.own != Factor{1} || pass_.behind != Factor{};
  isHalved_ = isOneOf(source, "gl_one gl_src_alpha");
}

void PassReader::readColour(const Line& line, Text kind) {
  hasColour_ = true;
  pass_.isLit = kind == "lightingdiffuse";
  pass_.brightness = kind == "wave" ? std::optional(readWave(line, 2)) : std::nullopt;
  const std::array<float, 8> numbers = numbersOf(line, 2);
  // Game code would set an entity's colour, and a model has none for its vertices.
  const glm::vec3 colour = isOneOf(kind, "const constant")
                               ? glm::vec3(numbers[0], numbers[1], numbers[2])
                           : isOneOf(kind, "identity entity") ? glm::vec3(1)
                                                              : glm::vec3(kAsStored);
  pass_.colour = {colour, pass_.colour.a};
  if (!isOneOf(kind,
               "lightingdiffuse wave const constant identity entity identitylighting vertex "
               "exactvertex"))
    omit(join({"rgbGen ", kind}));
}

void PassReader::readAlpha(const Line& line, Text kind) {
  pass_.isHighlight = kind == "lightingspecular";
  pass_.opacity = kind == "wave" ? std::optional(readWave(line, 2)) : std::nullopt;
  pass_.colour.a = isOneOf(kind, "const constant") ? numbersOf(line, 2)[0] : 1;
  if (!isOneOf(kind, "lightingspecular wave const constant identity entity vertex"))
    omit(join({"alphaGen ", kind}));
}

void PassReader::readCoordinates(const Line& line, Text kind) {
  const std::array<float, 8> n = numbersOf(line, 2);
  pass_.projection = {n[0], n[1], n[2], n[3], n[4], n[5]};
  pass_.coordinates = kind == "environment" ? Pass::Coordinates::Reflected
                      : kind == "vector"    ? Pass::Coordinates::Projected
                                            : Pass::Coordinates::Own;
  if (!isOneOf(kind, "environment vector base texture lightmap")) omit(join({"tcGen ", kind}));
}

void PassReader::readChange(const Line& line, Text kind) {
  using Kind = UvChange::Kind;
  if (pass_.changes.size() == kMostChanges) return omit(join({"tcMod lines past ", kMostChanges}));
  const std::array<float, 8> n = numbersOf(line, 2);
  if (kind == "scale") {
    pass_.changes.push_back({.matrix = {n[0], 0, 0, n[1], 0, 0}});
  } else if (kind == "transform") {
    pass_.changes.push_back({.matrix = {n[0], n[1], n[2], n[3], n[4], n[5]}});
  } else if (kind == "scroll") {
    pass_.changes.push_back({.kind = Kind::Scroll, .rate = {n[0], n[1]}});
  } else if (kind == "rotate") {
    pass_.changes.push_back({.kind = Kind::Rotate, .rate = {-n[0] / 360, 0}});
  } else if (kind == "stretch") {
    pass_.changes.push_back({.kind = Kind::Stretch, .wave = readWave(line, 2)});
  } else if (kind == "turb") {
    pass_.changes.push_back(
        {.kind = Kind::Ripple, .wave = {Wave::Shape::Sine, 0, n[1], n[2], n[3]}});
  } else if (kind != "entitytranslate") {
    omit(join({"tcMod ", kind}));
  }
}

Wave PassReader::readWave(const Line& line, size_t first) {
  const std::string shape = wordOf(line, first);
  const std::array<float, 8> n = numbersOf(line, first + 1);
  if (shape == "noise") omit("noise");
  return {lookUp(kShapes, shape).value_or(Wave::Shape::Sine), n[0], shape == "noise" ? 0 : n[1],
          n[2], n[3]};
}

std::vector<Pass> PassReader::finishStage() {
  if (!hasColour_ && blends_ && !isHalved_) pass_.colour = {1, 1, 1, pass_.colour.a};
  pass_.writesDepth = !blends_ || alwaysWritesDepth_;
  if (!usualSort_)
    usualSort_ = !blends_             ? PassList::kOpaqueSort
                 : alwaysWritesDepth_ ? kSeeThroughSort
                                      : kBlendedSort;
  if (pass_.mode() != Pass::Mode::Multiply || pass_.own == Factor{}) return {pass_};
  std::vector<Pass> both(2, pass_);
  both[0].own = {};
  both[1].behind = {1};
  return both;
}

void PassReader::readMaterialSetting(const Line& line) {
  const std::string setting = wordOf(line, 0);
  if (setting == "sort")
    statedSort_ = lookUp(kSorts, wordOf(line, 1)).value_or(numbersOf(line, 1)[0]);
  if (setting == "polygonoffset" && !statedSort_) statedSort_ = kDecalSort;
  if (setting == "deformvertexes") readDeform(line, wordOf(line, 1));
}

void PassReader::readDeform(const Line& line, Text kind) {
  using Kind = Deform::Kind;
  if (deforms_.size() == kMostDeforms) return omit(join({"deforms past ", kMostDeforms}));
  const std::array<float, 8> n = numbersOf(line, 2);
  if (kind == "wave") {
    constexpr float kSpreadOfNoSize = 100;
    const Wave wave = readWave(line, 3);
    const float spread = std::fabs(n[0]) < 1e-5F ? kSpreadOfNoSize : 1 / n[0];
    deforms_.push_back({Kind::Swell, wave, wave.frequency == 0 ? 0 : spread});
  } else if (kind == "bulge") {
    constexpr auto kTurn = glm::two_pi<float>();
    deforms_.push_back({Kind::Bulge, {.amplitude = n[1], .frequency = n[2] / kTurn}, n[0] / kTurn});
  } else if (kind == "move") {
    deforms_.push_back({Kind::Move, readWave(line, 5), 0, {n[0], n[1], n[2]}});
  } else if (isOneOf(kind, "autosprite autosprite2")) {
    deforms_.push_back({kind == "autosprite" ? Kind::Sprite : Kind::Beam});
  } else {
    omit(join({"deformVertexes ", kind}));
  }
}

void PassReader::finish(Script& script) const {
  script.deforms = deforms_;
  script.sort = statedSort_.value_or(usualSort_.value_or(PassList::kOpaqueSort));
  script.omitted = omitted_;
}

}  // namespace mdl
