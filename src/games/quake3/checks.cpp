#include <algorithm>

#include "files/file_names.h"
#include "games/quake/quake.h"
#include "games/quake/replacement_notes.h"
#include "games/quake3/md3_build.h"
#include "materials/engine_rules.h"

namespace mdl::quake3 {
namespace {

using Rules = std::vector<Rule>;

constexpr uint32_t kWordIndices = 65535;

uint32_t countSurfaces(const Model& model) {
  return static_cast<uint32_t>(md3Of(model).storedSurfaces.size());
}

Rules commonRules(const Model& model, uint32_t vertices, bool checksSurfaces) {
  Rules rules;
  addDamage(rules, model);
  if (checksSurfaces && md3Of(model).hasBadSurface)
    rules.push_back(broken("Surface header", "damaged", "sound"));
  addLimit(rules, "Surface vertices", mostMeshVertices(model), vertices);
  return rules;
}

void addNameRule(Rules& rules, const Model& model) {
  if (!hasExtension(model.path, "md3"))
    rules.push_back(broken("File name", join({".", path::extension(model.path)}), ".md3"));
}

// Ironwail drops the whole file unless it names every surface, as it is spelt, and nothing else.
std::string whyIronwailRejects(const SkinFile& file, const std::vector<std::string>& surfaces) {
  const auto lacks = [](const std::vector<std::string>& names, const std::string& name) {
    return std::find(names.begin(), names.end(), name) == names.end();
  };
  for (const std::string& name : file.surfaces) {
    if (lacks(surfaces, name)) return join({file.file, " names ", name, ", which is no surface"});
  }
  for (const std::string& name : surfaces) {
    if (lacks(file.surfaces, name)) return join({file.file, " leaves out ", name});
  }
  return "";
}

uint32_t countNumberedSkins(const Model& model) {
  return static_cast<uint32_t>(std::count_if(model.skins.begin(), model.skins.end(),
                                             [](const Skin& skin) { return skin.name.empty(); }));
}

Rules ioquake3(const Model& model) {
  Rules rules = commonRules(model, 999, false);
  addNameRule(rules, model);
  addLimit(rules, "Surface triangles", mostMeshTriangles(model), 1999);
  return rules;
}

Rules ironwail(const Model& model) {
  Rules rules = commonRules(model, kWordIndices, false);
  addNameRule(rules, model);
  addLimit(rules, "Surfaces", countSurfaces(model), 0, 1);
  addLimit(rules, "Frames", model.poseCount(), 1024);
  addLimit(rules, "Skins", countNumberedSkins(model), 32);
  addFrameCountRule(rules, model);
  for (const SkinFile& file : md3Of(model).skinFiles) {
    const std::string why =
        file.number() ? whyIronwailRejects(file, md3Of(model).storedSurfaces) : "";
    if (!why.empty()) rules.push_back(broken("Skin file", why, "every surface and nothing else"));
  }
  return rules;
}

template <uint32_t Surfaces, uint32_t Frames>
Rules quakeSpasmFork(const Model& model) {
  Rules rules = commonRules(model, kWordIndices, true);
  addLimit(rules, "Surfaces", countSurfaces(model), Surfaces, 1);
  addLimit(rules, "Frames", model.poseCount(), Frames);
  addLimit(rules, "Skins", countNumberedSkins(model), 32);
  addFrameCountRule(rules, model);
  return rules;
}

Rules darkPlaces(const Model& model) {
  return commonRules(model, 0, true);
}

std::vector<Diagnostic> likelyMistakes(const Model& model) {
  const Md3& own = md3Of(model);
  std::vector<Diagnostic> notes = noteVisibleFaults(model);
  if (own.original && own.usesShaderNames) {
    notes.push_back({"shader-names", join({"Ironwail and vkQuake never read shader names. Name "
                                           "each image after its surface, or list them in ",
                                           own.parts[0], "_0.skin."})});
  }
  quake::addNoOriginalInProgs(notes, model);
  for (const SkinFile& file : own.skinFiles) {
    const auto left =
        std::find_if(own.surfaces.begin(), own.surfaces.end(), [&](const NamedSurface& surface) {
          return std::find(file.surfaces.begin(), file.surfaces.end(), surface.name) ==
                 file.surfaces.end();
        });
    if (file.number() && left != own.surfaces.end())
      notes.push_back({"unlisted-surface", join({file.file, " leaves out ", left->name,
                                                 ", so DarkPlaces will not draw that surface."})});
  }
  return notes;
}

constexpr const char* kTitle = "Quake III MD3";
constexpr Engine kEngines[] = {
    {"ioquake3", "ioquake3", "md3", kTitle, ioquake3, true},
    {"ironwail", "Ironwail", "md3", kTitle, ironwail, false, quake::noteNoOriginal},
    {"vkquake", "vkQuake", "md3", kTitle, quakeSpasmFork<32, 2048>, true},
    {"qss", "QSS", "md3", kTitle, quakeSpasmFork<0, 1024>, true},
    {"darkplaces", "DarkPlaces", "md3", kTitle, darkPlaces, true}};

}  // namespace

extern const GameChecks kChecks{kEngines, likelyMistakes, quake::describeOwnFlags};

}  // namespace mdl::quake3
