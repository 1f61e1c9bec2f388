#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "formats/engine_limits.h"
#include "games/quake/quake.h"
#include "games/quake/quake_flags.h"
#include "games/quake/saving.h"

namespace mdl::quake {
namespace {

using Notes = std::vector<Diagnostic>;

// Converting a picture to the palette scatters a few fullbrights, where a glow would have many.
constexpr size_t kMostStrayTexels = 24;
constexpr uint32_t kMostDosRows = 200;
constexpr size_t kSelectable = 256;  // the network protocol sends frame numbers as a byte

void note(Notes& notes, const char* code, std::initializer_list<Phrase> message) {
  notes.push_back({code, join(message)});
}

void checkTexels(Notes& notes, const Model& model, int number) {
  const Image& image = model.coverOf(number).frames[0].image;
  if (!image.usesModelPalette()) return;
  const bool hasHoles = model.look.inks[255].alpha == 0;
  size_t fullbright = 0;
  size_t last = 0;
  for (const uint8_t index : image.pixels) {
    last += index == 255 ? 1 : 0;
    fullbright += index >= model.look.firstFullbright && !(index == 255 && hasHoles) ? 1 : 0;
  }
  if (fullbright > 0 && fullbright <= kMostStrayTexels && fullbright * 50 < image.pixelCount()) {
    note(notes, "stray-fullbrights",
         {"Skin ", number, " has just ", counted(fullbright, "fullbright texel"),
          ", which will glow in the dark."});
  }
  if (!hasHoles && last * 4 > image.pixelCount()) {
    note(notes, "unflagged-holes",
         {"Much of skin ", number,
          " is index 255. If that is meant as holes, set the flag 0x4000."});
  }
}

bool hasUnevenGroup(const Model& model) {
  for (const Frame& frame : model.frames) {
    const float first = model.poses[frame.firstPose].seconds;
    for (uint32_t i = 1; i < frame.poseCount; ++i) {
      if (std::fabs(model.poses[frame.firstPose + i].seconds - first) > 0.01F * first) return true;
    }
  }
  return false;
}

Notes likelyMistakes(const Model& model) {
  Notes notes = noteVisibleFaults(model);
  for (int i = 0; i < static_cast<int>(model.details.skins); ++i) {
    checkTexels(notes, model, i);
    if (const size_t images = model.coverOf(i).frames.size(); images > 4 || images == 3) {
      note(notes, "skin-group-size",
           {"Skin ", i, " has ", images,
            " images, and GL engines play a group in exactly four steps."});
    }
  }
  if (const uint32_t vertices = model.details.weakSeamMarkers) {
    note(notes, "seam-marker",
         {"The seam marker lacks the bit 0x20 in ", counted(vertices, "skin coordinate"),
          ", so the software renderer ignores it."});
  }
  if (model.details.hasUnorderedGroupTimes)
    note(notes, "group-times",
         {"A group's times do not rise from above 0, so the game will freeze it or skip members. "
          "They are end times, not durations."});
  if (hasUnevenGroup(model))
    note(notes, "uneven-group",
         {"A frame group has uneven times, and GL engines use only its first."});
  if (model.frames.size() > kSelectable)
    note(notes, "many-frames",
         {"The original network protocol can select only the first 256 frames."});
  if (model.look.inks[255].alpha == 0)
    note(notes, "holes", {"WinQuake and GLQuake draw holes as pink."});
  return notes;
}

// Converting a picture to the palette scatters browns through the player colours' rows, where an
// artist who means them paints whole areas.
bool isPaintedInRow(const Image& image, int row) {
  size_t inRow = 0;
  size_t followed = 0;
  for (size_t i = 0; i + 1 < image.pixels.size(); ++i) {
    inRow += image.pixels[i] / 16 == row ? 1 : 0;
    followed += image.pixels[i] / 16 == row && image.pixels[i + 1] / 16 == row ? 1 : 0;
  }
  return followed * 4 > inRow * 3;
}

// By its name, or as something that walks about in clothes that were painted for it.
bool isPlayer(const Model& model) {
  const std::string path = "/" + path::normalise(model.path);
  if (contains(path::name(path), "player") || contains(path, "/players/")) return true;
  const std::vector<Clip>& clips = model.clips.clips;
  const bool walks = std::any_of(clips.begin(), clips.end(), [](const Clip& clip) {
    return contains(lowerCase(clip.name), "walk") || contains(lowerCase(clip.name), "run");
  });
  if (!walks || !model.usesPalette()) return false;
  const Image& image = model.coverOf(0).frames[0].image;
  return image.isIndexed() && isPaintedInRow(image, kShirtRow) && isPaintedInRow(image, kPantsRow);
}

std::optional<Diagnostic> remarkOnDos(const Model& model) {
  if (model.details.skinHeight <= kMostDosRows) return std::nullopt;
  return Diagnostic{"tall-skin",
                    join({"The skin has ", model.details.skinHeight,
                          " rows, and DOS Quake and software QuakeWorld refuse more than 200."})};
}

template <const EngineLimits& Limits>
constexpr Engine engine(const char* code, const char* title, decltype(Engine::remark) remark = {}) {
  return {.code = code,
          .title = title,
          .format = "quake-mdl",
          .formatTitle = "Quake MDL",
          .rules = [](const Model& model) { return rulesFor(model, Limits); },
          .remark = remark};
}

constexpr EngineLimits kWinQuake{
    .vertices = 2000, .skinHeight = 480, .alignment = Alignment::Width, .needsPositiveTimes = true};
constexpr EngineLimits kGlQuake{.vertices = 1024,
                                .triangles = 2048,
                                .poses = 256,
                                .skins = 32,
                                .skinHeight = 480,
                                .skinArea = 640 * 480,
                                .alignment = Alignment::Area};
constexpr EngineLimits kQuakeSpasm{.vertices = 2000, .triangles = 4096, .poses = 1024, .skins = 32};
constexpr EngineLimits kIronwail{.vertices = 32767, .poses = 1024, .skins = 32};

constexpr Engine kEngines[] = {
    engine<kWinQuake>("winquake", "WinQuake", remarkOnDos), engine<kGlQuake>("glquake", "GLQuake"),
    engine<kQuakeSpasm>("quakespasm", "QuakeSpasm"), engine<kIronwail>("ironwail", "Ironwail")};

}  // namespace

std::string describeOwnFlags(const Model& model) {
  return describeFlags(model.details.flags.value_or(0), 0xFF | kHoley);
}

extern const GameChecks kChecks{.engines = kEngines,
                                .likelyMistakes = likelyMistakes,
                                .describeFlags = describeOwnFlags,
                                .isPlayer = isPlayer,
                                .saving = &kSaving};

}  // namespace mdl::quake
