#include "check/mistakes.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"

namespace mdl {
namespace {

using Notes = std::vector<Diagnostic>;

// Converting a picture to the palette scatters a few fullbrights, where a glow would have many.
constexpr size_t kMostStrayTexels = 24;
constexpr size_t kMostSoftwareVertices = 2000;
constexpr size_t kSelectable = 256;  // the network protocol sends frame numbers as a byte

void note(Notes& notes, const char* code, std::initializer_list<Piece> message) {
  notes.push_back({code, join(message)});
}

void checkTexels(Notes& notes, const Model& model, size_t number) {
  const Image& image = model.skins[number].frames[0].image;
  if (!image.isIndexed() || image.palette) return;
  const bool hasHoles = model.transparency == Transparency::HoleAt255;
  size_t fullbright = 0;
  size_t last = 0;
  for (const uint8_t index : image.pixels) {
    last += index == 255 ? 1 : 0;
    fullbright += index >= model.firstFullbright && !(index == 255 && hasHoles) ? 1 : 0;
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

void checkQuake(Notes& notes, const Model& model) {
  for (size_t i = 0; i < std::min<size_t>(model.details.skins, model.skins.size()); ++i) {
    checkTexels(notes, model, i);
    if (const size_t images = model.skins[i].frames.size(); images > 4 || images == 3) {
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
  if (model.transparency == Transparency::HoleAt255)
    note(notes, "holes", {"WinQuake and GLQuake draw holes as pink."});
}

}  // namespace

Notes likelyMistakes(const Model& model) {
  Notes notes;
  if (model.details.normals != NormalSource::Stored && model.game != Game::GameStudio) {
    const bool isInward = model.details.normals == NormalSource::Flipped;
    note(notes, "bad-normals",
         {"The normals ", isInward ? "point inward" : "do not fit the surface",
          ". The viewer mends that, but the game will light the model wrongly."});
  }
  if (model.game == Game::Quake) checkQuake(notes, model);
  if (model.game == Game::Quake2 && model.vertexCount > kMostSoftwareVertices)
    note(notes, "many-vertices",
         {"Quake II's software renderer has room for only 2,000 vertices."});
  if (model.game == Game::Quake2 && model.construction.runs.empty()) {
    note(notes, "no-draw-list",
         {"There is no usable draw list, which is all that Quake II's GL renderer draws from."});
  }
  return notes;
}

}  // namespace mdl
