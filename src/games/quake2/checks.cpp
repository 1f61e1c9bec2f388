#include "games/common/engine_limits.h"

namespace mdl::quake2 {
namespace {

constexpr size_t kMostSoftwareVertices = 2000;

std::vector<Rule> rules(const Model& model) {
  return rulesFor(model, {.vertices = 2048,
                          .triangles = 4096,
                          .poses = 512,
                          .leastSkins = 0,
                          .skins = 32,
                          .skinHeight = 480});
}

constexpr Engine kEngines[] = {{"quake2", "Quake II", "md2", "Quake II MD2", rules}};

std::vector<Diagnostic> likelyMistakes(const Model& model) {
  std::vector<Diagnostic> notes = noteMendedNormals(model);
  if (model.vertexCount > kMostSoftwareVertices) {
    notes.push_back(
        {"many-vertices", "Quake II's software renderer has room for only 2,000 vertices."});
  }
  if (model.construction.runs.empty()) {
    notes.push_back(
        {"no-draw-list",
         "There is no usable draw list, which is all that Quake II's GL renderer draws from."});
  }
  return notes;
}

}  // namespace

extern const GameChecks kChecks{kEngines, likelyMistakes};

}  // namespace mdl::quake2
