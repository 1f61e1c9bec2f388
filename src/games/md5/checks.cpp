#include <algorithm>

#include "games/quake/replacement_notes.h"
#include "materials/engine_rules.h"
#include "rigs/rig_build.h"

namespace mdl::md5 {
namespace {

using Rules = std::vector<Rule>;

// What an engine asks of the animation's joints.
enum class Joints : uint8_t { AsMany, SameParents, Same };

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
  const Rig::Source* source = rig.ownAnimation();
  if (!source) {
    if (Own.needsAnimation)
      rules.push_back(broken("Animation", "missing", join({path::stem(rig.parts[0]), ".md5anim"})));
    return rules;
  }
  const auto [hasAsMany, hasSameParents, hasSameOrder] = source->joints;
  if (Own.joints != Joints::AsMany && !hasSameParents)
    rules.push_back(broken("Joint parents", "different", "the mesh's"));
  if ((Own.joints == Joints::Same && !hasSameOrder) || (Own.joints == Joints::AsMany && !hasAsMany))
    rules.push_back(broken("Animation joints", "different", "the mesh's"));
  if (!Own.readsBaseFrame && source->omitsValues)
    rules.push_back(broken("Base frame", "needed", "unused"));
  // Q2PRO only warns of too few.
  if (Own.joints != Joints::AsMany) addFrameCountRule(rules, model);
  return rules;
}

constexpr Limits kIronwail{true, Joints::Same, false, 65535};
constexpr Limits kVkQuake{false, Joints::SameParents, true, 65535};
constexpr Limits kQss{false, Joints::Same, false, 65535};
constexpr Limits kQ2Pro{true, Joints::AsMany, true, 0};

// It cuts the mesh's names short, and then compares them with the animation's whole ones.
Rules ironwail(const Model& model) {
  Rules rules = rulesFor<kIronwail>(model);
  size_t longest = 0;
  for (const Bone& bone : model.bones()) longest = std::max(longest, bone.name.size());
  addLimit(rules, "Joint name bytes", longest, 31);
  return rules;
}

Rules q2pro(const Model& model) {
  const Rig::Source* source = rigOf(model).ownAnimation();
  Rules rules = rulesFor<kQ2Pro>(model);
  addLimit(rules, "Frames", source ? source->clips[0].count : model.poseCount(), 1024);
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
  if (rig.hasOnlyOwnAnimation() && rig.original && rig.original->frames > model.poseCount()) {
    notes.push_back({"few-frames", join({rig.original->file, " has ", rig.original->frames,
                                         " frames, and this has ", model.poseCount(), "."})});
  }
  quake::addNoOriginalInProgs(notes, model);
  return notes;
}

constexpr Engine kEngines[] = {
    {"ironwail", "Ironwail", "md5", "MD5", ironwail, false, quake::noteNoOriginal},
    {"vkquake", "vkQuake", "md5", "MD5", rulesFor<kVkQuake>, true},
    {"qss", "QSS", "md5", "MD5", rulesFor<kQss>, true},
    {"darkplaces", "DarkPlaces", "md5", "MD5", nullptr, true},
    {"q2pro", "Q2PRO", "md5", "MD5", q2pro, true}};

}  // namespace

extern const GameChecks kChecks{kEngines, likelyMistakes};

}  // namespace mdl::md5
