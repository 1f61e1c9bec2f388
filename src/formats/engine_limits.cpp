#include "formats/engine_limits.h"

#include <algorithm>
#include "base/text.h"
#include "formats/engine_faults.h"

namespace mdl {

void addLimit(std::vector<Rule>& rules, const char* name, uint32_t value, uint32_t most,
              uint32_t least) {
  if (value < least) {
    rules.push_back({name, join({value}), join({"at least ", least}), false});
  } else if (most != 0) {
    rules.push_back({name, join({value}), join({"at most ", most}), value <= most});
  }
}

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

std::vector<Rule> rulesFor(const Model& model, const EngineLimits& limits) {
  const FileDetails& details = model.details;
  std::vector<Rule> rules;
  addDamage(rules, model);
  addLimit(rules, "Vertices", model.vertexCount, limits.vertices);
  addLimit(rules, "Triangles", details.triangles, limits.triangles);
  addLimit(rules, "Poses", model.poseCount(), limits.poses);
  addLimit(rules, "Skins", details.skins, limits.skins, limits.leastSkins);
  addLimit(rules, "Skin coordinates", details.coordinates.value_or(0), 0, 1);
  addLimit(rules, "Skin height", details.skinHeight, limits.skinHeight);
  addLimit(rules, "Skin texels",
           std::min<uint64_t>(uint64_t{details.skinWidth} * details.skinHeight, UINT32_MAX),
           limits.skinArea);
  if (limits.alignment != Alignment::None) {
    const bool byWidth = limits.alignment == Alignment::Width;
    const uint64_t value = uint64_t{details.skinWidth} * (byWidth ? 1 : details.skinHeight);
    rules.push_back(
        {byWidth ? "Skin width" : "Skin area", join({value}), "multiple of 4", value % 4 == 0});
  }
  if (limits.needsPositiveTimes && details.hasZeroGroupTime)
    rules.push_back({"Group times", "0 or less", "above 0", false});
  return rules;
}

std::vector<Diagnostic> noteVisibleFaults(const Model& model) {
  std::vector<Diagnostic> notes;
  if (model.details.normals != NormalSource::Stored) {
    const bool isInward = model.details.normals == NormalSource::Flipped;
    notes.push_back(
        {"bad-normals",
         join({"The normals ", isInward ? "point inward" : "do not fit the surface",
               ". The viewer mends that, but the game will light the model wrongly."})});
  }
  if (const std::optional<int> skin = skinDamagedByFill(model)) {
    notes.push_back({"background-fill",
                     join({"GL engines take the colour of the top left texel of skin ", *skin,
                           " for background, and will paint over parts of the model that have it. "
                           "Give that texel another colour."})});
  }
  return notes;
}

}  // namespace mdl
