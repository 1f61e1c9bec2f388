// Viewer's clocks: playing, pausing, seeking and the passing of time.
#include <algorithm>
#include <cmath>

#include "base/maths.h"
#include "view/viewer.h"

namespace mdl {
namespace {

constexpr float kReframeSeconds = 0.25F;
constexpr float kTurntableDegreesPerSecond = 45;

}  // namespace

Playback Viewer::playback() const {
  if (state_.frame) return Playback::Held;
  if (state_.paused) return Playback::Paused;
  return hasEnded_ ? Playback::Ended : Playback::Playing;
}

// Keeps the clip on show, which a held pose may be all that has chosen. The default clip stays
// unnamed where a name would make it play only once.
void Viewer::nameClip() {
  if (!state_.clip.empty() || clip_.loops || clip_.name != restingClip().name)
    state_.clip = clip_.name;
}

void Viewer::play() {
  rewindIfEnded();
  if (state_.frame) nameClip();
  edit([&](ViewState& state) {
    state.frame.reset();
    state.paused = false;
  });
  if (!loops() && position_ >= clip_.first + clip_.count - 1) position_ = clip_.first;
}

void Viewer::pause() {
  state_.paused = true;
  refresh();
}

void Viewer::playClip(std::string_view name) {
  rewindIfEnded();
  edit([&](ViewState& state) {
    state.clip = std::string(name);
    state.frame.reset();
    state.paused = false;
  });
  position_ = clip_.first;
  if (!document_ || document_->model.sequences.empty()) return;
  const Model& model = document_->model;
  const std::optional<InputSetting>& wanted =
      model.sequences[model.sequenceOf(clip_.first)].setting;
  const auto isIt = [&](const InputSetting& each) {
    return equalsIgnoringCase(each.name, wanted->name);
  };
  if (wanted && std::none_of(state_.inputs.begin(), state_.inputs.end(), isIt)) setInput(*wanted);
}

void Viewer::setInput(const InputSetting& setting) {
  edit([&](ViewState& state) {
    std::erase_if(state.inputs, [&](const InputSetting& each) {
      return equalsIgnoringCase(each.name, setting.name);
    });
    state.inputs.push_back(setting);
  });
}

void Viewer::toggleLoop() {
  const bool wanted = !loops();
  resetParameter("loop");
  if (loops() != wanted) setParameter("loop", wanted ? "on" : "off");
}

void Viewer::seek(double position) {
  const double last = clip_.count > 1 ? lastPosition(clip_) : clip_.first;
  nameClip();
  edit([&](ViewState& state) { state.frame = std::clamp<double>(position, clip_.first, last); });
}

void Viewer::step(int poses) {
  const double from = poses < 0 ? std::ceil(position_) : std::floor(position_);
  const int64_t count = clip_.count;
  const int64_t offset = static_cast<int64_t>(from) - clip_.first + poses;
  seek(static_cast<double>(clip_.first + (offset % count + count) % count));
}

bool Viewer::hasMovingMaterials() const {
  const auto changes = [](const std::shared_ptr<const Document>& each) {
    return each->model.changesIn(0);
  };
  return document_->model.changesIn(skin()) ||
         std::any_of(document_->attachments.begin(), document_->attachments.end(), changes);
}

bool Viewer::usesClock() const {
  return hasMovingMaterials() || isSpinning() || legsMove() ||
         (beside() && (beside()->usesClock() || (beside()->clip_.moves() && !clip_.moves())));
}

bool Viewer::isAnimating() const {
  if (!document_) return false;
  return reframed_ < 1 || (isPlaying() && (clip_.moves() || usesClock()));
}

void Viewer::advance(double seconds) {
  reframed_ = std::min(reframed_ + static_cast<float>(seconds) / kReframeSeconds, 1.0F);
  if (!isPlaying()) return;
  clock_ += seconds * state_.speed;
  if (!clip_.moves()) return;
  const Model& model = document_->model;
  const double from = position_;
  if (!loops() && seconds * state_.speed >= secondsToLastPose(model, clip_, position_)) {
    position_ = clip_.first + clip_.count - 1;
    if (from < position_) cueSounds(from, position_ + 1, seconds);
    // A player runs on, with his arm where the clip left it.
    if (legsMove()) return;
    hasEnded_ = true;
    refresh();
    return;
  }
  position_ = advancePosition(model, clip_, position_, seconds * state_.speed);
  if (position_ >= from) return cueSounds(from, position_, seconds);
  cueSounds(from, clip_.first + clip_.count, seconds);
  cueSounds(clip_.loopStart(), position_, seconds);
}

// Those of the events from one position up to another, which playing took `seconds` to pass.
void Viewer::cueSounds(double from, double to, double seconds) const {
  // What a hidden tab has missed is dropped, and not played all at once.
  constexpr double kLongestGap = 0.5;
  if (!state_.sound || !listener_ || document_->sounds.empty() || seconds > kLongestGap) return;
  const Model& model = document_->model;
  for (size_t i = model.sequenceOf(static_cast<uint32_t>(from)); i < model.sequences.size(); ++i) {
    const Sequence& sequence = model.sequences[i];
    if (sequence.clip.first >= to) return;
    for (const Event& event : sequence.events) {
      const double pose = sequence.clip.first + event.frame;
      if (event.sound && pose >= from && pose < to) listener_(*event.sound);
    }
  }
}

Moment Viewer::moment() const {
  const float own = document_->model.look.spinDegreesPerSecond;
  const double degrees = leftOver(clock_ * (own != 0 ? own : kTurntableDegreesPerSecond), 360);
  return {position_, clock_, isSpinning() ? static_cast<float>(degrees) : 0};
}

}  // namespace mdl
