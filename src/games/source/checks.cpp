#include <algorithm>

#include "formats/engine_limits.h"
#include "games/halflife/words.h"
#include "games/source/source_model.h"

namespace mdl::source {
namespace {

// 0 is no limit, or none that is known.
struct Limits {
  uint32_t bones;
  uint32_t materials;
};

constexpr uint32_t kMostInASubmodel = 65'536;
constexpr uint32_t kMostLods = 8;

void addFileRules(std::vector<Rule>& rules, const Model& model) {
  const auto hasWarning = [&](std::string_view codes) {
    return std::any_of(model.warnings.begin(), model.warnings.end(),
                       [&](const Diagnostic& each) { return isOneOf(each.code, codes); });
  };
  if (!studioOf(model).meshes.empty()) {
    const bool areSound = !sourceModelOf(model).vvd.empty();
    rules.push_back({"Mesh files",
                     areSound                     ? "found"
                     : hasWarning("missing-mesh") ? "missing"
                                                  : "damaged",
                     "a .vvd and a .vtx", areSound});
    const bool areSame = !hasWarning(kChecksumMismatch);
    if (areSound) rules.push_back({"Checksums", areSame ? "equal" : "different", "equal", areSame});
  }
  if (hasWarning("bad-sequences")) rules.push_back({"Animation", "damaged", "sound", false});
  if (hasWarning("bad-table bad-skin-table"))
    rules.push_back({"Tables", "damaged", "sound", false});
  addDamage(rules, model);
}

template <const Limits& Own>
std::vector<Rule> sourceRules(const Model& model) {
  uint32_t vertices = 0;
  uint32_t triangles = 0;
  for (const BodyGroup& group : model.bodyGroups) {
    for (const Submodel& submodel : group.submodels) {
      vertices = std::max(vertices, submodel.vertices);
      triangles = std::max(triangles, submodel.triangles);
    }
  }
  std::vector<Rule> rules;
  addFileRules(rules, model);
  addLimit(rules, "Bones", model.bones().size(), Own.bones);
  addLimit(rules, "Materials", model.materials.size(), Own.materials);
  addLimit(rules, "Submodel vertices", vertices, kMostInASubmodel);
  addLimit(rules, "Submodel triangles", triangles, kMostInASubmodel);
  addLimit(rules, "Levels of detail", model.lodCount, kMostLods);
  return rules;
}

constexpr Limits kSdk2013{128, 32};
constexpr Limits kLaterBranches{256, 0};

constexpr Engine kEngines[] = {
    {"source", "Source SDK 2013", kSourceFormat, "Source MDL", sourceRules<kSdk2013>, true},
    {"source-later", "Later Source games", kSourceFormat, "Source MDL", sourceRules<kLaterBranches>,
     true}};

// A lacking material or animation may come with the game, so it is a note and fails no engine.
std::vector<Diagnostic> likelyMistakes(const Model& model) {
  std::vector<Diagnostic> notes;
  for (const Diagnostic& warning : model.warnings) {
    if (isOneOf(warning.code,
                "missing-mesh missing-textures missing-sequences checksum-mismatch guessed-skin "
                "bad-companion bad-include bad-patch bad-sequences"))
      notes.push_back(warning);
  }
  return notes;
}

std::string describeFlags(const Model& model) {
  constexpr halflife::Meaning kFlags[] = {{0x1, "automatic hitboxes"},
                                          {0x4, "opaque"},
                                          {0x8, "mostly opaque"},
                                          {kStaticProp, "static prop"},
                                          {0x40, "shadow level"}};
  const uint32_t flags = model.details.flags.value_or(0);
  return flags == 0 ? "none" : halflife::describeBits(flags, kFlags);
}

}  // namespace

extern const GameChecks kChecks{.engines = kEngines,
                                .likelyMistakes = likelyMistakes,
                                .describeFlags = describeFlags,
                                .describeHitGroup = halflife::describeHitGroup};

}  // namespace mdl::source
