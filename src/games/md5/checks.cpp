#include <algorithm>

#include "materials/engine_rules.h"
#include "rigs/rig_build.h"

namespace mdl::md5 {
namespace {

using Rules = std::vector<Rule>;

// What an engine asks of the animation's joints.
enum class Joints : uint8_t { Any, AsMany, Same };

struct Limits {
  bool needsAnimation;
  Joints joints;
  bool readsBaseFrame;
  uint32_t vertices;
};

template <const Limits& Own>
Rules rulesFor(const Model& model) {
  const Rig& rig = rigOf(model);
  Rules rules;
  addDamage(rules, model);
  addLimit(rules, "Joints", *model.details.bones, 256);
  addLimit(rules, "Mesh vertices", mostMeshVertices(model), Own.vertices);
  addLimit(rules, "Skins", model.skins.size(), 32);
  if (rig.motion) rules.push_back(broken("Mesh", "missing", "beside it"));
  if (!rig.hasOwnAnimation()) {
    if (Own.needsAnimation)
      rules.push_back(broken("Animation", "missing", join({path::stem(rig.parts[0]), ".md5anim"})));
    return rules;
  }
  const Rig::Source& source = rig.sources[0];
  if ((Own.joints == Joints::Same && source.fit != Fit::Exact) ||
      (Own.joints == Joints::AsMany && !source.hasAsManyJoints))
    rules.push_back(broken("Animation joints", "different", "the mesh's"));
  if (!Own.readsBaseFrame && source.omitsValues)
    rules.push_back(broken("Base frame", "needed", "unused"));
  // Q2PRO only warns of too few.
  if (Own.joints != Joints::AsMany) addFrameCountRule(rules, model, true);
  return rules;
}

constexpr Limits kIronwail{true, Joints::Same, false, 65535};
constexpr Limits kVkQuake{false, Joints::Any, true, 65535};
constexpr Limits kQss{false, Joints::Same, false, 65535};
constexpr Limits kQ2Pro{true, Joints::AsMany, true, 0};

Rules q2pro(const Model& model) {
  Rules rules = rulesFor<kQ2Pro>(model);
  addLimit(rules, "Frames", model.poseCount(), 1024);
  addLimit(rules, "Meshes", model.meshes.size(), 32);
  addLimit(rules, "Mesh weights", rigOf(model).mostMeshWeights, 8192);
  return rules;
}

std::vector<Diagnostic> likelyMistakes(const Model& model) {
  const Rig& rig = rigOf(model);
  std::vector<Diagnostic> notes;
  for (const Diagnostic& warning : model.warnings) {
    if (isOneOf(warning.code, "weights-sum joints-differ base-frame")) notes.push_back(warning);
  }
  if (rig.mostWeights > 4) {
    notes.push_back({"many-weights", join({"A vertex has ", rig.mostWeights,
                                           " weights. Ironwail and QSS use 4, and vkQuake 8."})});
  }
  if (rig.hasOwnAnimation() && rig.original && rig.original->frames > model.poseCount()) {
    notes.push_back({"few-frames", join({rig.original->file, " has ", rig.original->frames,
                                         " frames, and this has ", model.poseCount(), "."})});
  }
  return notes;
}

constexpr Engine kEngines[] = {{"ironwail", "Ironwail", "md5", "MD5", rulesFor<kIronwail>},
                               {"vkquake", "vkQuake", "md5", "MD5", rulesFor<kVkQuake>, true},
                               {"qss", "QSS", "md5", "MD5", rulesFor<kQss>, true},
                               {"darkplaces", "DarkPlaces", "md5", "MD5", nullptr, true},
                               {"q2pro", "Q2PRO", "md5", "MD5", q2pro, true}};

}  // namespace

extern const GameChecks kChecks{kEngines, likelyMistakes};

}  // namespace mdl::md5
