// A second model beside the Viewer's own, at the same scale, clip and time.
#include <algorithm>

#include "view/viewer.h"

namespace mdl {
namespace {

// Keeps the very start of a pose from rounding to the one before.
constexpr double kPastPoseStart = 1e-6;

double secondsInto(const Model& model, const Clip& clip, double position) {
  double seconds = 0;
  for (uint32_t pose = clip.first; pose < position; ++pose)
    seconds += poseSeconds(model, clip, pose) * std::min(position - pose, 1.0);
  return seconds;
}

}  // namespace

void Viewer::refreshBeside() {
  const std::shared_ptr<const Document>& compared = original_->compared;
  beside_.resize(compared ? 1 : 0);
  if (!compared) return;
  Viewer& other = beside_[0];
  if (other.original_ != compared) other.variation_.reset();
  other.original_ = compared;
  other.state_ = state_;
  other.state_.clip = clip_.name;
  other.state_.loop = loops();
  other.state_.frame.reset();
  other.state_.paused = !isPlaying();
  other.refresh();
  other.hasEnded_ = hasEnded_;
  other.settleCamera();
}

// Both get the scale of the one that needs more room, and they stand on one line.
std::array<Camera, 2> Viewer::camerasSideBySide(float aspect) const {
  std::array<Camera, 2> cameras{cameraAlone(aspect), beside()->cameraAlone(aspect)};
  auto& [own, other] = cameras;
  if (own.projection == Projection::FirstPerson) return cameras;
  other.projection = own.projection;
  other.orbit = own.orbit;
  if (state_.span) return {atSpan(own, state_.span), atSpan(other, state_.span)};
  const float highest = std::max(own.heightAboveFloor(), other.heightAboveFloor());
  const glm::vec3 pan = own.pan * own.framing.radius;
  float half = 0;
  for (Camera& each : cameras) {
    const float lift = highest - each.heightAboveFloor();
    half = std::max(half, each.halfHeight() + lift / each.orbit.zoom);
    each.pan = (pan + axesOf(each.orbit).up * lift) / each.framing.radius;
  }
  own.fixedHalfHeight = other.fixedHalfHeight = half;
  return cameras;
}

// The two clips start together at each loop of the first, however long the second is.
Moment Viewer::momentBeside(const Moment& moment) const {
  const Viewer& other = *beside();
  const Model& model = other.document_->model;
  const Clip& clip = other.clip_;
  Moment matched{static_cast<double>(clip.first), moment.skinSeconds, moment.degrees};
  if (!clip.moves()) return matched;
  const double seconds =
      clip_.moves() ? secondsInto(document_->model, clip_, moment.position) : moment.skinSeconds;
  const bool hasEnded = !loops() && seconds >= secondsToLastPose(model, clip, clip.first);
  matched.position = hasEnded ? clip.first + clip.count - 1
                              : advancePosition(model, clip, clip.first, seconds + kPastPoseStart);
  if (clip.count == clip_.count && clipSeconds(model, clip) == clipSeconds(document_->model, clip_))
    matched.position = clip.first + (moment.position - clip_.first);
  return matched;
}

Pane Viewer::pane(size_t index, const glm::ivec2& picture, const Moment* moment) const {
  const int first = picture.x / static_cast<int>(paneCount());
  const int left = index == 0 ? 0 : first;
  const int width = index == 0 ? first : picture.x - first;
  const float aspect =
      static_cast<float>(std::max(width, 1)) / static_cast<float>(std::max(picture.y, 1));
  if (!beside() || (index == 0) != original_->comparesOriginal)
    return {left, width, moment ? scene(aspect, *moment) : stillScene(aspect), framing()};
  const Moment matched = momentBeside(moment ? *moment : this->moment());
  return {left, width, beside()->sceneFrom(camerasSideBySide(aspect)[1], matched),
          beside()->framing(), true};
}

// They have a code of their own, since no file that is given to this model would settle them.
void Viewer::addWarningsBeside(std::vector<Diagnostic>& all) const {
  if (!beside() || original_->comparesOriginal) return;
  const Document& other = *beside()->document_;
  const auto warn = [&](std::string_view message) {
    all.push_back({"compared-model", join({other.name(), ": ", message})});
  };
  for (const Diagnostic& warning : other.warnings()) warn(warning.message);
  if (clip_.moves() && !equalsIgnoringCase(beside()->clip_.name, clip_.name))
    warn(join(
        {"There is no clip \"", clip_.name, "\", so it plays \"", beside()->clip_.name, "\"."}));
}

}  // namespace mdl
