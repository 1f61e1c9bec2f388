#include "view/viewer.h"

#include <algorithm>
#include <utility>

#include "animation/clip_names.h"
#include "formats/games.h"
#include "view/surface.h"
#include "view/view_parameters.h"

namespace mdl {

void Viewer::show(std::shared_ptr<const Document> document) {
  if (document_) {
    const bool keepsHand =
        state_.mirror && document_->model.look.isViewModel && document->model.look.isViewModel;
    resetModelParameters(state_);
    state_.mirror = keepsHand;
    if (state_.projection != Projection::Ortho) state_.projection.reset();
    parameterWarnings_.clear();
  }
  clip_ = {"", 0, 0};
  clock_ = 0;
  hasEnded_ = false;
  beside_.clear();
  replace(std::move(document));
}

void Viewer::replace(std::shared_ptr<const Document> document) {
  original_ = std::move(document);
  variation_.reset();
  refresh();
  reframed_ = 1;
}

void Viewer::swap(std::shared_ptr<const Document> document) {
  // The two agree on frames, and a group of poses in the one is a single pose in the other.
  const uint32_t frame = document_->model.frameOf(static_cast<uint32_t>(position_));
  const Frame from = document_->model.frames[frame];
  const std::vector<Frame>& frames = document->model.frames;
  const Frame to = frames[std::min<size_t>(frame, frames.size() - 1)];
  const double position =
      to.firstPose + (from.poseCount == to.poseCount ? position_ - from.firstPose : 0);
  const std::string clip = clip_.name;
  const Vantage vantage = vantage_;
  const Framing framing = framing_;

  const bool isHeld = state_.frame.has_value();
  const bool namesClip = !state_.clip.empty();
  state_.frame = position;
  state_.clip = clip;
  replace(std::move(document));
  state_.clip = namesClip || restingClip().name != clip_.name ? clip_.name : "";
  if (!isHeld) state_.frame.reset();
  vantage_ = vantage;
  previousFraming_ = framing_ = framing;
}

void Viewer::vary() {
  Variation wanted{state_.game, state_.repair, state_.alpha, state_.lod};
  if (variation_ == wanted) return;
  variation_ = std::move(wanted);
  document_ =
      kOptionalSteps.variantOf ? kOptionalSteps.variantOf(original_, *variation_) : original_;
  visibilityFor_.reset();
  framedFor_ = {};
  named_.reset();
  namedFor_.clear();
}

void Viewer::settle() {
  settleCamera();
  if (state_.paused) strikePose();
}

void Viewer::strikePose() {
  if (document_ && !state_.camera && !state_.frame && position_ == clip_.first)
    position_ = tellingPose({*document_, inputs_}, clip_, vantage_.orbit);
}

void Viewer::refresh() {
  if (!original_) return;
  vary();
  chooseClips();
  Clip clip = chooseClip();
  if (clip.first != clip_.first || clip.count != clip_.count) {
    position_ = clip.first;
    hasEnded_ = false;
  }
  if (state_.frame) hasEnded_ = false;
  clip_ = std::move(clip);
  clip_.loops &= state_.loop.value_or(true);
  if (state_.fps) setRate(clip_, *state_.fps);
  chooseInputs();
  if (legsMove()) hasEnded_ = false;
  if (state_.frame) {
    const bool exists = *state_.frame < document_->model.poseCount();
    position_ = exists ? *state_.frame : clip_.first;
  }
  if (!isPlaying()) {
    position_ = linkPrecision(std::min(position_, lastPosition(clip_)));
    clock_ = linkPrecision(clock_);
  }
  reframe();
  refreshBeside();
}

void Viewer::setParameter(std::string_view name, std::string_view value) {
  std::erase_if(parameterWarnings_, [&](const auto& entry) { return entry.first == name; });
  // A skin that has a name may be asked for by that.
  const std::vector<Skin>* skins = document_ && name == "skin" ? &document_->model.skins : nullptr;
  for (int i = 0; skins && i < std::ssize(*skins) && !parseWholeNumber(value); ++i) {
    if (!value.empty() && equalsIgnoringCase((*skins)[i].name, value))
      return setParameter(name, decimal(i));
  }
  if (Failure warning = mdl::setParameter(state_, name, value))
    parameterWarnings_.emplace_back(name, *warning);
  follow(name);
}

void Viewer::resetParameter(std::string_view name) {
  std::erase_if(parameterWarnings_, [&](const auto& entry) { return entry.first == name; });
  mdl::resetParameter(state_, name);
  follow(name);
}

void Viewer::follow(std::string_view parameter) {
  if (parameter == "time") clock_ = state_.time.value_or(0);
  const bool asksForMore = parameter == "clip" || (parameter == "loop" && loops()) ||
                           (parameter == "paused" && !state_.paused);
  if (asksForMore) rewindIfEnded();
  refresh();
}

void Viewer::rewindIfEnded() {
  if (std::exchange(hasEnded_, false)) position_ = clip_.first;
}

void Viewer::chooseClips() {
  const uint32_t poses = document_->model.poseCount();
  allPoses_ = {std::string(kAllPoses), 0, poses};
  const auto add = [&](const std::vector<Clip>& clips) {
    for (Clip clip : clips) {
      if (clip.first >= poses) continue;
      clip.count = std::min(clip.count, poses - clip.first);
      clips_.clips.push_back(std::move(clip));
    }
    if (!clips.empty()) makeNamesUnique(clips_.clips);
  };
  clips_ = {{}, &kFromParameter};
  add(state_.clips);
  if (clips_.clips.empty()) clips_ = document_->model.clips;
  add(state_.ranges);
}

void Viewer::chooseInputs() {
  inputs_ = {};
  if (!document_->model.halves.empty()) return chooseHalves();
  const Model& model = document_->model;
  if (model.sequences.empty()) return;
  inputs_ = {state_.body ? *state_.body : model.firstBody(),
             state_.aim,
             {state_.controllers, state_.mouth}};
  if (namedFor_ != state_.inputs) {
    namedFor_ = state_.inputs;
    named_ = model.motion->valuesOf(model, namedFor_);
  }
  inputs_.named = named_;
  const Clip* legs = findClip(state_.legs);
  if (!legs || legs->isMissing || !model.hasLegBones()) return;
  legs_ = *legs;
  inputs_.legsFirst = legs->first;
  inputs_.legsCount = legs->count;
}

// A clip for half of a player leaves the other half to stand about, or to play what `legs` names.
void Viewer::chooseHalves() {
  const Halves& player = document_->model.halves;
  const Drive drive = player.drives[clip_.first];
  if (drive == Drive::Both) return;
  const Clip* legs = findClip(state_.legs);
  inputs_.isSwapped = drive == Drive::Legs;
  legs_ = inputs_.isSwapped                                    ? player.restingTorso
          : legs && player.drives[legs->first] != Drive::Torso ? *legs
                                                               : player.restingLegs;
  inputs_.legsFirst = legs_.first;
  inputs_.legsCount = legs_.count;
}

const Clip* Viewer::findClip(std::string_view name) const {
  for (const Clip& clip : clips_.clips) {
    if (equalsIgnoringCase(clip.name, name)) return &clip;
  }
  const size_t number =
      document_->model.look.numbersClips ? parseWholeNumber(name).value_or(-1) : -1;
  if (number < clips_.clips.size()) return &clips_.clips[number];
  return name == kAllPoses ? &allPoses_ : nullptr;
}

// `clip` may list several, of which the first that can be played wins. A name may have a comma too.
const Clip* Viewer::namedClip() const {
  if (const Clip* whole = findClip(state_.clip)) return whole;
  const Clip* found = nullptr;
  for (const std::string_view name : split(state_.clip, ",")) {
    const Clip* clip = findClip(trim(name));
    if (clip && (!found || (found->isMissing && !clip->isMissing))) found = clip;
  }
  return found;
}

// A model that appears from nowhere may have a first clip with nothing in it.
Clip Viewer::restingClip() const {
  Clip usual = defaultClip(document_->model, clips_);
  if (document_->model.clips.opening) return usual;
  return hasSurface(document_->model, usual) || !hasSurface(document_->model, allPoses_)
             ? usual
             : allPoses_;
}

Clip Viewer::chooseClip() const {
  const Clip* named = namedClip();
  Clip wanted = named && !named->isMissing ? *named : restingClip();
  if (!state_.frame || *state_.frame >= allPoses_.count) return wanted;

  const auto pose = static_cast<uint32_t>(*state_.frame);
  // A fraction of a one-pose clip can only mean the way to the file's next pose.
  const uint32_t leastCount = *state_.frame > pose ? 2 : 1;
  const auto holdsFrame = [&](const Clip& clip) {
    return clip.contains(pose) && clip.count >= leastCount;
  };
  if (holdsFrame(wanted)) return wanted;
  const auto found = std::find_if(clips_.clips.begin(), clips_.clips.end(), holdsFrame);
  return found == clips_.clips.end() ? allPoses_ : *found;
}

int Viewer::skin() const {
  const std::vector<Skin>& skins = document_->model.skins;
  return state_.skin > 0 && state_.skin < std::ssize(skins) ? state_.skin
                                                            : firstPresentSkin(document_->model);
}

bool Viewer::isSpinning() const {
  return state_.spin.value_or(document_->model.look.spinDegreesPerSecond != 0);
}

ViewState Viewer::snapshot() const {
  ViewState state = state_;
  state.time.reset();
  if (!document_) return state;
  // Whoever gets the model from a link gets it without its neighbours.
  if (document_->model.guess.needsNeighbours) state.game = document_->model.game;
  // Nobody chose the pose that a clip has ended on, so its link plays it again.
  if (isPlaying() || playback() == Playback::Ended) return state;
  if (clip_.count > 1) state.frame = position_;
  if (state.frame) state.paused = false;
  if (clock_ > 0 && usesClock()) state.time = clock_;
  return state;
}

}  // namespace mdl
