#include "files/file_names.h"
#include "formats/engine_limits.h"

namespace mdl::quake2 {
namespace {

using Notes = std::vector<Diagnostic>;

constexpr size_t kMostSoftwareVertices = 2000;
constexpr uint32_t kDefinedTriangles = 4096;
constexpr uint32_t kDefinedFrames = 512;
constexpr uint32_t kLargestPcx[] = {640, 480};

std::vector<Rule> rules(const Model& model) {
  return rulesFor(model, {.vertices = 2048, .leastSkins = 0, .skins = 32, .skinHeight = 480});
}

// The game opens the stored name as it stands, from its own folder. The viewer looks much further.
void checkSkinPlace(Notes& notes, const Material& skin) {
  const std::string found = "/" + lowerCase(skin.folder + skin.file);
  const std::string wanted = "/" + lowerCase(skin.name);
  const auto withoutExtension = [](const std::string& path) {
    return join({path::folder(path), path::stem(path)});
  };
  if (!contains(found, "/models/") && !contains(skin.name, ":") && !contains(skin.name, "\\"))
    return;  // The model is not in a game's folder, so there is no telling.
  if (contains(skin.name, "/") && withoutExtension(found).ends_with(withoutExtension(wanted)))
    return;
  notes.push_back({"skin-path", join({"The game will look for the skin at ", skin.name,
                                      " in its own folder, and ", skin.file, " is not there."})});
}

void checkSkinImage(Notes& notes, const Material& skin, const FileDetails& details) {
  const Image& image = skin.frames[0].image;
  const auto note = [&](const char* code, std::initializer_list<Phrase> problem) {
    notes.push_back({code, join({skin.file, " ", join(problem)})});
  };
  if (!hasExtension(skin.file, "pcx")) {
    if (hasExtension(skin.file, "tga") && hasExtension(skin.name, "tga")) return;
    return note(
        "skin-format",
        {"needs a modern engine. The original reads only the PCX or TGA that the model names."});
  }
  if (!image.isIndexed())
    note("skin-format", {"has true colours, and the game reads only 8-bit PCX."});
  if (image.hadPaddedLines)
    note("skin-padding", {"has padded lines, which the game draws skewed. Give it an even width."});
  if (image.width > kLargestPcx[0] || image.height > kLargestPcx[1]) {
    note("skin-size", {"is ", image.width, " × ", image.height,
                       ", and the game reads a PCX of up to 640 × 480."});
  } else if (image.width != details.skinWidth || image.height != details.skinHeight) {
    note("skin-size",
         {"is ", image.width, " × ", image.height, ", and the software renderer needs the model's ",
          details.skinWidth, " × ", details.skinHeight, "."});
  }
}

void checkSkins(Notes& notes, const Model& model) {
  for (const Diagnostic& warning : model.warnings) {
    if (std::string_view(warning.code) == kBadSkinFile) notes.push_back(warning);
  }
  for (const Material& skin : model.materials) {
    if (!skin.isMissing()) {
      // One that the viewer added has its file's name, and the model says nothing about its place.
      if (skin.name != skin.file && skin.namesFile()) checkSkinPlace(notes, skin);
      checkSkinImage(notes, skin, model.details);
    } else if (skin.namesFile()) {
      notes.push_back({"missing-skin", join({"The skin ", skin.name, " was not found."})});
    }
  }
}

constexpr Engine kEngines[] = {{"quake2", "Quake II", "md2", "Quake II MD2", rules}};

std::vector<Diagnostic> likelyMistakes(const Model& model) {
  std::vector<Diagnostic> notes = noteVisibleFaults(model);
  if (model.vertexCount > kMostSoftwareVertices) {
    notes.push_back(
        {"many-vertices", "Quake II's software renderer has room for only 2,000 vertices."});
  }
  if (model.construction.runs.empty()) {
    notes.push_back(
        {"no-draw-list",
         "There is no usable draw list, which is all that Quake II's GL renderer draws from."});
  }
  if (model.details.triangles > kDefinedTriangles) {
    notes.push_back(
        {"many-triangles",
         join({"It has ", model.details.triangles,
               " triangles. Quake II defines 4,096 as the most, but does not check."})});
  }
  if (model.poseCount() > kDefinedFrames) {
    notes.push_back(
        {"many-frames", join({"It has ", model.poseCount(),
                              " frames. Quake II defines 512 as the most, but does not check."})});
  }
  checkSkins(notes, model);
  return notes;
}

}  // namespace

extern const GameChecks kChecks{.engines = kEngines, .likelyMistakes = likelyMistakes};

}  // namespace mdl::quake2
