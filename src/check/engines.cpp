#include "check/engines.h"

#include <algorithm>

#include "base/text.h"

namespace mdl {
namespace {

constexpr uint32_t kUnlimited = 0;

enum class Alignment : uint8_t { None, Width, Area };

// Some of these are array sizes that the engine never checks, and overruns without a word.
struct Engine {
  const char* code;
  const char* title;
  bool readsMd2 = false;
  uint32_t vertices = kUnlimited;
  uint32_t triangles = kUnlimited;
  uint32_t poses = kUnlimited;
  uint32_t skins = kUnlimited;
  uint32_t skinHeight = kUnlimited;
  Alignment alignment = Alignment::None;  // what has to be a multiple of 4
  bool needsPositiveTimes = false;
};

constexpr Engine kEngines[] = {
    {.code = "winquake",
     .title = "WinQuake",
     .vertices = 2000,
     .skinHeight = 480,
     .alignment = Alignment::Width,
     .needsPositiveTimes = true},
    {.code = "glquake",
     .title = "GLQuake",
     .vertices = 1024,
     .triangles = 2048,
     .poses = 256,
     .skins = 32,
     .skinHeight = 480,
     .alignment = Alignment::Area},
    {.code = "quakespasm",
     .title = "QuakeSpasm",
     .vertices = 2000,
     .triangles = 4096,
     .poses = 1024,
     .skins = 32},
    {.code = "ironwail", .title = "Ironwail", .vertices = 32767, .poses = 1024, .skins = 32},
    {.code = "quake2",
     .title = "Quake II",
     .readsMd2 = true,
     .vertices = 2048,
     .triangles = 4096,
     .poses = 512,
     .skins = 32,
     .skinHeight = 480},
};

Rule formatRule(const Engine& engine, const Model& model) {
  const std::string_view format = model.details.format;
  // Quake takes GameStudio's 16-bit skins for groups, and loses its place in the file.
  const bool has16BitSkins = format == "quake-mdl" && model.game == Game::GameStudio;
  return {"Format", join({model.details.title, has16BitSkins ? " with 16-bit skins" : ""}),
          engine.readsMd2 ? "Quake II MD2" : "Quake MDL",
          format == (engine.readsMd2 ? "md2" : "quake-mdl") && !has16BitSkins};
}

void addLimit(std::vector<Rule>& rules, const char* name, uint32_t value, uint32_t most,
              uint32_t least = 0) {
  if (value < least) {
    rules.push_back({name, join({value}), join({"at least ", least}), false});
  } else if (most != kUnlimited) {
    rules.push_back({name, join({value}), join({"at most ", most}), value <= most});
  }
}

// What the viewer mends, and an engine trips over.
void addDamage(std::vector<Rule>& rules, const Model& model) {
  if (model.details.hasDamagedDrawList) rules.push_back({"Draw list", "damaged", "sound", false});
  if (model.details.hasMissingCoordinates)
    rules.push_back({"Coordinate numbers", "out of range", "in range", false});
  for (const Diagnostic& warning : model.warnings) {
    const std::string_view code = warning.code;
    if (code == "truncated" || code == "bad-draw-list")
      rules.push_back({"File", "cut short", "whole", false});
    if (code == "bad-triangles")
      rules.push_back({"Vertex numbers", "out of range", "in range", false});
  }
}

std::vector<Rule> rulesFor(const Engine& engine, const Model& model) {
  const FileDetails& details = model.details;
  std::vector<Rule> rules{formatRule(engine, model)};
  if (!rules[0].passes) return rules;
  addDamage(rules, model);
  addLimit(rules, "Vertices", model.vertexCount, engine.vertices);
  addLimit(rules, "Triangles", details.triangles, engine.triangles);
  addLimit(rules, "Poses", model.poseCount(), engine.poses);
  addLimit(rules, "Skins", details.skins, engine.skins, engine.readsMd2 ? 0 : 1);
  addLimit(rules, "Skin coordinates", details.coordinates, kUnlimited, 1);
  addLimit(rules, "Skin height", details.skinHeight, engine.skinHeight);
  if (engine.alignment != Alignment::None) {
    const bool byWidth = engine.alignment == Alignment::Width;
    const uint64_t value = uint64_t{details.skinWidth} * (byWidth ? 1 : details.skinHeight);
    rules.push_back(
        {byWidth ? "Skin width" : "Skin area", join({value}), "multiple of 4", value % 4 == 0});
  }
  if (engine.needsPositiveTimes && details.hasZeroGroupTime)
    rules.push_back({"Group times", "0 or less", "above 0", false});
  return rules;
}

}  // namespace

bool Verdict::passes() const {
  return std::all_of(rules.begin(), rules.end(), [](const Rule& rule) { return rule.passes; });
}

std::vector<Verdict> checkEngines(const Model& model) {
  std::vector<Verdict> verdicts;
  for (const Engine& engine : kEngines)
    verdicts.push_back({engine.code, engine.title, rulesFor(engine, model)});
  return verdicts;
}

}  // namespace mdl
