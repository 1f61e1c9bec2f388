// What is wrong with a document as a Viewer shows it.
#include <algorithm>
#include <utility>

#include "view/viewer.h"
#include "view/visibility.h"

namespace mdl {
namespace {

uint32_t longestSkinSide(const Model& model) {
  uint32_t side = 0;
  for (const Material& skin : model.materials) {
    for (const SkinFrame& frame : skin.frames)
      side = std::max({side, frame.image.width, frame.image.height});
  }
  return side;
}

}  // namespace

std::vector<Diagnostic> Viewer::warnings() const {
  std::vector<Diagnostic> all = document_->warnings();
  for (const auto& [name, warning] : parameterWarnings_) all.push_back(warning);
  const auto warn = [&](std::initializer_list<Phrase> message) {
    all.push_back({"bad-parameter", join(message)});
  };
  if (const uint32_t side = longestSkinSide(document_->model); side > largestTextureSide_) {
    all.push_back({"skin-scaled", join({"A skin is ", side, " pixels long and this device allows ",
                                        largestTextureSide_, ", so it is scaled down."})});
  }
  const int look = 2 * skin() + (state_.overlay ? 1 : 0);
  if (std::exchange(visibilityFor_, look) != look) visibility_ = checkVisibility(scene(1));
  if (visibility_) all.push_back(*visibility_);
  if (!state_.game.empty() && state_.game != document_->model.shownGame())
    warn(
        {"The game \"", state_.game, "\" does not apply to ", document_->model.details.title, "."});
  const uint32_t lastPose = allPoses_.count - 1;
  if (!state_.clip.empty() && !findClip(state_.clip))
    warn({"There is no clip \"", state_.clip, "\"."});
  if (!document_->model.sequences.empty() && !state_.legs.empty() && !legs()) {
    warn({"The legs cannot play \"", state_.legs, "\": ",
          findClip(state_.legs) ? "it is missing, or the model has no Bip01 Spine."
                                : "there is no such clip."});
  }
  if (!document_->model.halves.empty() && !state_.legs.empty()) {
    const Clip* clip = findClip(state_.legs);
    if (!clip || document_->model.halves.drives[clip->first] == Drive::Torso)
      warn({"The legs have no clip \"", state_.legs, "\"."});
  }
  if (const Clip* named = findClip(state_.clip); named && named->isMissing)
    warn({"The clip \"", named->name, "\" cannot be played."});
  if (state_.frame && *state_.frame >= allPoses_.count) {
    warn({"There is no pose ", decimal(*state_.frame, 3), "; the last is ", lastPose, "."});
  }
  if (state_.skin > 0 && skin() != state_.skin)
    warn({"There is no skin ", state_.skin, ", so skin ", skin(), " is shown."});
  for (const Clip& clip : state_.clips) {
    if (clip.first + clip.count - 1 > lastPose)
      warn({"The clip \"", clip.name, "\" goes past the last pose, ", lastPose, "."});
  }
  return all;
}

}  // namespace mdl
