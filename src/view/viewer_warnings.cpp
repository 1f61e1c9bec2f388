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

// What is wrong with an amount that a controller is given, if anything is.
std::string faultOfInput(const Model& model, int input, float amount) {
  const Controller* controller = model.controllerOf(input);
  if (amount == 0) return "";
  if (!controller) return join({"There is no controller ", input, "."});
  const auto [least, most] = std::minmax(controller->range.start, controller->range.end);
  const bool goesRound =
      controller->range.isAngle && most - least >= 359 && std::fabs(amount) <= 360;
  // The inspector's sliders round the ends of a range.
  if (goesRound || (amount >= least - 0.5F && amount <= most + 0.5F)) return "";
  return join({"Controller ", input, " goes from ", decimal(least, 1), " to ", decimal(most, 1),
               ", so the game never gives it ", decimal(amount, 1), "."});
}

std::optional<Diagnostic> checkFlashes(const Model& model) {
  for (const Sequence& sequence : model.sequences) {
    for (const Event& event : sequence.events) {
      if (!event.flash || event.flash->socket < std::ssize(model.sockets)) continue;
      return Diagnostic{"missing-attachment",
                        join({"The sequence ", sequence.clip.name, " has a flash at attachment ",
                              event.flash->socket, ", which does not exist."})};
    }
  }
  return std::nullopt;
}

std::optional<Diagnostic> checkSounds(const std::vector<Sound>& sounds) {
  const auto isMissing = [](const Sound& sound) { return !sound.slice.source; };
  const auto first = std::find_if(sounds.begin(), sounds.end(), isMissing);
  if (first == sounds.end()) return std::nullopt;
  const auto more = std::count_if(first + 1, sounds.end(), isMissing);
  return Diagnostic{"missing-sound",
                    join({"The sound ", first->name,
                          more > 0 ? join({" (and ", more, " more)"}) : "", " was not found."})};
}

std::string faultOfSetting(const Model& model, const InputSetting& setting) {
  const std::optional<size_t> number = model.inputNamed(setting.name);
  if (!number) return join({"There is no input \"", setting.name, "\"."});
  const Input& input = model.inputs[*number];
  // Links keep four decimals.
  if (std::fabs(input.clamped(setting.value) - setting.value) < 1e-3F) return "";
  return join({"The input ", input.name, " goes from ", decimal(input.least, 2), " to ",
               decimal(input.most, 2), "."});
}

std::vector<std::string> faultsOfInputs(const Model& model, const ViewState& state) {
  std::vector<std::string> faults;
  const auto add = [&](std::string fault) {
    if (!fault.empty()) faults.push_back(std::move(fault));
  };
  for (int input = 0; input < kMouthInput; ++input)
    add(faultOfInput(model, input, state.controllers[input]));
  for (const InputSetting& setting : state.inputs) add(faultOfSetting(model, setting));
  if (state.lod >= model.lodCount)
    add(join(
        {"There is no level of detail ", state.lod, "; the last is ", model.lodCount - 1, "."}));
  return faults;
}

uint64_t bodyCount(const Model& model) {
  uint64_t count = 1;
  for (const BodyGroup& group : model.bodyGroups)
    count = std::max(count, uint64_t{group.base} * group.submodels.size());
  return count;
}

}  // namespace

const std::optional<Diagnostic>& Viewer::visibility() const {
  const int look = 2 * skin() + (state_.overlay ? 1 : 0);
  if (std::exchange(visibilityFor_, look) != look) visibility_ = checkVisibility(scene(1));
  return visibility_;
}

bool Viewer::isInvisible() const {
  return visibility() && visibility()->code == std::string_view("invisible");
}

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
  if (visibility()) all.push_back(*visibility());
  if (!state_.game.empty() && state_.game != document_->model.shownGame())
    warn(
        {"The game \"", state_.game, "\" does not apply to ", document_->model.details.title, "."});
  const uint32_t lastPose = allPoses_.count - 1;
  if (!state_.clip.empty() && !namedClip()) warn({"There is no clip \"", state_.clip, "\"."});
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
  if (const Clip* named = namedClip(); named && named->isMissing)
    warn({"The clip \"", named->name, "\" cannot be played."});
  if (state_.frame && *state_.frame >= allPoses_.count) {
    warn({"There is no pose ", decimal(*state_.frame, 3), "; the last is ", lastPose, "."});
  }
  if (state_.skin > 0 && skin() != state_.skin)
    warn({"There is no skin ", state_.skin, ", so skin ", skin(), " is shown."});
  if (const uint64_t bodies = bodyCount(document_->model);
      static_cast<uint64_t>(state_.body.value_or(0)) >= bodies)
    warn({"There is no body ", state_.body.value_or(0), "; the last is ", bodies - 1, "."});
  for (const std::string& fault : faultsOfInputs(document_->model, state_)) warn({fault});
  for (const std::optional<Diagnostic>& lack :
       {state_.effects ? checkFlashes(document_->model) : std::nullopt,
        state_.sound ? checkSounds(document_->sounds) : std::nullopt}) {
    if (lack) all.push_back(*lack);
  }
  if (state_.guides != 0 && !hasGuides_)
    warn({"An embed draws no guides. The full page and pictures do."});
  for (const Clip& clip : state_.clips) {
    if (clip.first + clip.count - 1 > lastPose)
      warn({"The clip \"", clip.name, "\" goes past the last pose, ", lastPose, "."});
  }
  addWarningsBeside(all);
  return all;
}

}  // namespace mdl
