#include <algorithm>

#include "formats/engine_limits.h"
#include "formats/game.h"
#include "games/halflife/saving.h"
#include "games/halflife/split_files.h"
#include "games/halflife/studio_keys.h"
#include "games/halflife/textures.h"
#include "games/halflife/words.h"

namespace mdl::halflife {
namespace {

// 0 is no limit, or none that is known.
struct Limits {
  uint32_t vertices;  // in one submodel, and as many normals
  uint32_t corners;   // of all its strips and fans
  uint32_t textureSide;
  uint32_t textureArea;
  uint32_t sequences;
  uint32_t controllers;
  uint32_t attachments;
  bool needsEvenArea;
  bool readsExtensions;
};

constexpr uint32_t kMostBones = 128;
constexpr uint32_t kMostGroups = 16;

// The greatest of each count that an engine limits.
struct Extremes {
  uint32_t vertices = 0;
  uint32_t normals = 0;
  uint32_t textureSide = 0;
  uint32_t textureArea = 0;
  uint32_t oddArea = 0;
  uint32_t frames = 0;
  uint32_t submodels = 0;  // of all the parts together
  uint64_t bodies = 1;
  uint32_t textureFlags = 0;
};

Extremes measure(const Model& model) {
  Extremes most;
  for (const BodyGroup& part : model.bodyGroups) {
    most.submodels += part.submodels.size();
    most.bodies = std::min<uint64_t>(most.bodies * part.submodels.size(), UINT32_MAX);
    for (const Submodel& submodel : part.submodels) {
      most.vertices = std::max(most.vertices, submodel.vertices);
      most.normals = std::max(most.normals, submodel.normals);
    }
  }
  for (const Material& material : model.materials) {
    // The size that the file states, whatever image has since been dropped on it.
    const glm::uvec2 size(1.0F / material.uvScale + 0.5F);
    most.textureSide = std::max({most.textureSide, size.x, size.y});
    most.textureArea = std::max(most.textureArea, size.x * size.y);
    if (size.x * size.y % 4 != 0 && !material.frames.empty()) most.oddArea = size.x * size.y;
    most.textureFlags |= material.flags;
  }
  for (const Sequence& sequence : model.sequences)
    most.frames = std::max(most.frames, sequence.clip.count);
  return most;
}

// What the viewer does without, and an engine trips over.
void addOwnDamage(std::vector<Rule>& rules, const Model& model) {
  for (const Diagnostic& warning : warningsOfParts(model)) {
    const std::string_view code = warning.code;
    if (code == "missing-textures")
      rules.push_back({"Texture file", "missing", "beside it", false});
    if (code == "missing-sequences")
      rules.push_back({"Sequence files", "missing", "beside it", false});
    if (code == "bad-sequences") rules.push_back({"Animation", "damaged", "sound", false});
  }
  addDamage(rules, model);
  for (const Diagnostic& warning : model.warnings) {
    const std::string_view code = warning.code;
    if (code == "bad-skin-table")
      rules.push_back({"Texture numbers", "out of range", "in range", false});
    if (code == kBadTable) rules.push_back({"Tables", "damaged", "sound", false});
    if (code == "unread-texture") rules.push_back({"Textures", "Dreamcast's", "8-bit", false});
  }
}

template <const Limits& Own>
std::vector<Rule> rulesFor(const Model& model) {
  const StudioKeys& keys = keysOf(model);
  const Extremes most = measure(model);
  std::vector<Rule> rules;
  addOwnDamage(rules, model);
  for (const auto& [name, value, least, limit] :
       std::initializer_list<Count>{{"Bones", *model.details.bones, 0, kMostBones},
                                    {"Submodel vertices", most.vertices, 0, Own.vertices},
                                    {"Submodel normals", most.normals, 0, Own.vertices},
                                    {"Submodel corners", keys.mostCorners, 0, Own.corners},
                                    {"Texture side", most.textureSide, 0, Own.textureSide},
                                    {"Texture texels", most.textureArea, 0, Own.textureArea},
                                    {"Sequences", std::ssize(keys.sources), 0, Own.sequences},
                                    {"Sequence groups", std::ssize(keys.groups), 0, kMostGroups},
                                    {"Controllers", keys.storedControllers, 0, Own.controllers},
                                    {"Attachments", keys.storedAttachments, 0, Own.attachments}}) {
    addLimit(rules, name, value, limit, least);
  }
  if (Own.needsEvenArea && most.oddArea != 0)
    rules.push_back({"Texture area", join({most.oddArea}), "multiple of 4", false});
  if (!Own.readsExtensions && keys.hasWeights)
    rules.push_back({"Vertex weights", "Xash3D's", "none", false});
  if (!Own.readsExtensions && (most.textureFlags & kHalfFloatUvs))
    rules.push_back({"Coordinates", "half floats", "texels", false});
  return rules;
}

constexpr Limits kGoldSrc{2048, 0, 0, 512 * 1024, 2048, 8, 4, true, false};
constexpr Limits kXash3D{16384, 16384, 8192, 0, 0, 32, 64, false, true};
constexpr Limits kSvenCoop{4096, 0, 0, 1024 * 1024, 2048, 8, 0, false, false};

constexpr Engine kEngines[] = {
    {"goldsrc", "GoldSrc", "goldsrc-mdl", "Half-Life MDL", rulesFor<kGoldSrc>},
    {"xash3d", "Xash3D", "goldsrc-mdl", "Half-Life MDL", rulesFor<kXash3D>, true},
    {"svencoop", "Sven Co-op", "goldsrc-mdl", "Half-Life MDL", rulesFor<kSvenCoop>},
    // Xash3D reads Quake's models and sprites too, but none of these.
    {"xash3d", "Xash3D", "md2", "MD2", nullptr, true},
    {"xash3d", "Xash3D", "md3", "MD3", nullptr, true},
    {"xash3d", "Xash3D", "md5", "MD5", nullptr, true},
    {"xash3d", "Xash3D", "iqm", "IQM", nullptr, true}};

std::vector<Diagnostic> likelyMistakes(const Model& model) {
  const Extremes most = measure(model);
  std::vector<Diagnostic> notes = warningsOfParts(model);
  for (const Diagnostic& warning : model.warnings) {
    if (isOneOf(warning.code, "chrome-size bad-companion")) notes.push_back(warning);
  }
  const auto noteIf = [&](bool holds, const char* code, std::initializer_list<Phrase> message) {
    if (holds) notes.push_back({code, join(message)});
  };
  noteIf(most.textureArea > 512 * 512, "large-texture",
         {"A texture has ", most.textureArea,
          " texels. Only up to 512 × 512 is safe in every GoldSrc."});
  noteIf(most.textureFlags & kFullbright, "fullbright",
         {"Half-Life ignores the fullbright flag, and will light those textures. Sven Co-op and "
          "Xash3D do not."});
  noteIf(most.bodies > 256, "many-bodies",
         {"It has ", most.bodies, " bodies, and Half-Life can choose only the first 256."});
  noteIf(model.sequences.size() > 256, "many-sequences",
         {"It has ", model.sequences.size(),
          " sequences, and Half-Life can choose only the first 256."});
  noteIf(most.vertices > 2048 || most.normals > 2048, "many-vertices",
         {"A submodel has more than 2,048 vertices or normals, which Sven Co-op may not take "
          "either."});
  for (const auto& [plural, value, least, limit] :
       std::initializer_list<Count>{{"textures", std::ssize(model.materials), 0, 100},
                                    {"body parts", std::ssize(model.bodyGroups), 0, 32},
                                    {"submodels", most.submodels, 0, 32},
                                    {"frames in a sequence", most.frames, 0, 2048}}) {
    noteIf(value > limit, "compiler-limit",
           {"It has ", value, " ", plural, ", and Half-Life's compiler allows ", limit,
            ". The game is not known to check."});
  }
  const std::vector<Sequence>& sequences = model.sequences;
  const auto still = std::find_if(sequences.begin(), sequences.end(), [](const Sequence& sequence) {
    return sequence.clip.count > 1 && !sequence.clip.moves();
  });
  if (still != sequences.end())
    notes.push_back(
        {"zero-rate", join({"The sequence ", still->clip.name,
                            " has a rate of 0, so the game stays on one frame of it."})});
  return notes;
}

}  // namespace

extern const GameChecks kChecks{.engines = kEngines,
                                .likelyMistakes = likelyMistakes,
                                .describeFlags = describeFlags,
                                .describeActivity = describeActivity,
                                .describeEvent = describeEvent,
                                .describeHitGroup = describeHitGroup,
                                .describeTextureFlags = describeTextureFlags,
                                .isGait = isGait,
                                .saving = &kSaving};

}  // namespace mdl::halflife
