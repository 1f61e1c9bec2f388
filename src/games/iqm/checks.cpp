#include "games/quake/quake.h"
#include "materials/engine_rules.h"
#include "rigs/rig_build.h"

namespace mdl::iqm {
namespace {

using Rules = std::vector<Rule>;

Rules commonRules(const Model& model, uint32_t leastVersion, uint32_t joints) {
  const uint32_t version = rigOf(model).version;
  Rules rules;
  addDamage(rules, model);
  if (version < leastVersion)
    rules.push_back(broken("Version", join({version}), join({leastVersion})));
  addLimit(rules, "Joints", *model.details.bones, joints);
  return rules;
}

Rules darkPlaces(const Model& model) {
  Rules rules = commonRules(model, 1, 256);
  if (rigOf(model).lacksArrays)
    rules.push_back(broken("Vertex arrays", "missing", "UVs and weights"));
  return rules;
}

Rules fte(const Model& model) {
  Rules rules = commonRules(model, 1, 256);
  if (rigOf(model).hasOtherLength) rules.push_back(broken("File length", "different", "as stated"));
  return rules;
}

Rules qss(const Model& model) {
  Rules rules = commonRules(model, 2, 256);
  addLimit(rules, "Meshes", model.meshes.size(), 0, 1);
  addLimit(rules, "Vertices", model.verticesIn(0), 65535);
  return rules;
}

Rules ioquake3(const Model& model) {
  Rules rules = commonRules(model, 2, 128);
  if (rigOf(model).lacksArrays || rigOf(model).lacksNormals)
    rules.push_back(broken("Vertex arrays", "missing", "UVs, normals and weights"));
  if (rigOf(model).hasRareArrayFormat)
    rules.push_back(broken("Array formats", "unusual",
                           "floats for positions, UVs and normals, and never 16 or 64 bits"));
  addLimit(rules, "Mesh vertices", mostMeshVertices(model), 999);
  addLimit(rules, "Mesh triangles", mostMeshTriangles(model), 1999);
  addLimit(rules, "File bytes", model.details.bytes, 16 * limits::kMegabyte);
  return rules;
}

std::vector<Diagnostic> likelyMistakes(const Model& model) {
  if (!rigOf(model).scalesJoints) return {};
  return {{"joint-scale", "Some joints are scaled, and DarkPlaces will ignore that."}};
}

constexpr const char* kTitle = "Inter-Quake Model";
constexpr Engine kEngines[] = {{"darkplaces", "DarkPlaces", "iqm", kTitle, darkPlaces, true},
                               {"fte", "FTE", "iqm", kTitle, fte, true},
                               {"vkquake", "vkQuake", "iqm", kTitle, nullptr, true},
                               {"qss", "QSS", "iqm", kTitle, qss, true},
                               {"ioquake3", "ioquake3", "iqm", kTitle, ioquake3, true}};

}  // namespace

extern const GameChecks kChecks{kEngines, likelyMistakes, quake::describeOwnFlags};

}  // namespace mdl::iqm
