#include "view/viewer.h"

#include <algorithm>
#include <cmath>
#include <glm/ext/matrix_transform.hpp>
#include <utility>

#include "animation/clip_names.h"
#include "base/maths.h"
#include "view/first_person.h"
#include "view/surface.h"
#include "view/view_parameters.h"
#include "view/visibility.h"

namespace mdl {
namespace {

constexpr float kReframeSeconds = 0.25F;
constexpr float kTurntableDegreesPerSecond = 45;

Orbit mirrored(const Orbit& orbit) {
  return {-orbit.yaw, orbit.pitch, orbit.zoom};
}

double lastPosition(const Clip& clip) {
  return clip.first + clip.count - (clip.isSpan() ? 1 : 1e-3);
}

uint32_t longestSkinSide(const Model& model) {
  uint32_t side = 0;
  for (const Material& skin : model.materials) {
    for (const SkinFrame& frame : skin.frames)
      side = std::max({side, frame.image.width, frame.image.height});
  }
  return side;
}

}  // namespace

void Viewer::show(std::shared_ptr<const Document> document) {
  if (document_) {
    for (const char* name : {"clip", "clips", "ranges", "frame", "time", "fps", "paused", "skin",
                             "shirt", "pants", "camera", "fit", "pan", "game", "alpha", "mirror"}) {
      mdl::resetParameter(state_, name);
    }
    if (hasSkeletons()) {
      for (const char* name :
           {"body", "topcolor", "bottomcolor", "aim", "controllers", "mouth", "legs"})
        mdl::resetParameter(state_, name);
    }
    if (state_.projection != Projection::Ortho) state_.projection.reset();
    parameterWarnings_.clear();
  }
  clip_ = {"", 0, 0};
  clock_ = 0;
  hasEnded_ = false;
  replace(std::move(document));
}

void Viewer::replace(std::shared_ptr<const Document> document) {
  original_ = std::move(document);
  variedRevision_.reset();
  refresh();
  reframed_ = 1;
}

void Viewer::vary() {
  // No two games share a format with a skeleton, so naming one changes nothing.
  Variation wanted{original_->model.isSkeletal() ? "" : state_.game, state_.repair, state_.alpha};
  if (variedRevision_ == original_->revision && variation_ == wanted) return;
  variedRevision_ = original_->revision;
  variation_ = std::move(wanted);
  document_ = variantOf(original_, variation_);
  visibilityFor_.reset();
  framedFor_ = {};
}

void Viewer::settle() {
  settleCamera();
  if (state_.paused) strikePose();
}

void Viewer::strikePose() {
  if (document_ && !state_.camera && !state_.frame && position_ == clip_.first)
    position_ = tellingPose({*document_, stance_}, clip_, vantage_.orbit);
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
  if (hasSkeletons()) chooseStance();
  if (state_.frame) {
    const bool exists = *state_.frame < document_->model.poseCount();
    position_ = exists ? *state_.frame : clip_.first;
  }
  if (!isPlaying()) {
    position_ = linkPrecision(std::min(position_, lastPosition(clip_)));
    clock_ = linkPrecision(clock_);
  }
  reframe();
}

void Viewer::setParameter(std::string_view name, std::string_view value) {
  std::erase_if(parameterWarnings_, [&](const auto& entry) { return entry.first == name; });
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

void Viewer::chooseStance() {
  stance_ = {};
  if (!document_->model.isSkeletal()) return;
  const Skeleton& skeleton = *document_->model.skeleton;
  stance_ = {state_.body ? *state_.body : skeleton.firstBody(),
             state_.aim,
             {state_.controllers, state_.mouth}};
  const Clip* legs = findClip(state_.legs);
  if (!legs || legs->isMissing || !skeleton.hasLegs()) return;
  legs_ = *legs;
  stance_.legsFirst = legs->first;
  stance_.legsCount = legs->count;
}

const Clip* Viewer::findClip(std::string_view name) const {
  for (const Clip& clip : clips_.clips) {
    if (equalsIgnoringCase(clip.name, name)) return &clip;
  }
  // Game code knows a sequence by its number.
  const size_t number = document_->model.isSkeletal() ? parseWholeNumber(name).value_or(-1) : -1;
  if (hasSkeletons() && number < clips_.clips.size()) return &clips_.clips[number];
  return name == kAllPoses ? &allPoses_ : nullptr;
}

// A model that appears from nowhere may have a first clip with nothing in it.
Clip Viewer::restingClip() const {
  Clip usual = defaultClip(document_->model, clips_);
  if (document_->model.isSkeletal()) return usual;
  return hasSurface(document_->model, usual) || !hasSurface(document_->model, allPoses_)
             ? usual
             : allPoses_;
}

Clip Viewer::chooseClip() const {
  const Clip* named = findClip(state_.clip);
  Clip wanted = named && !(hasSkeletons() && named->isMissing) ? *named : restingClip();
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

void Viewer::reframe() {
  const Clip resting = restingClip();
  const bool isClose = !state_.camera || state_.fit;
  const bool spins = isClose && isSpinning();
  const std::array<uint32_t, 6> wanted{resting.first, resting.count,     clip_.first,
                                       clip_.count,   isClose ? 1U : 0U, spins ? 1U : 0U};
  const bool hasMoved = hasSkeletons() && stance_ != framedStance_;
  if (wanted == framedFor_ && !hasMoved) return;
  // Aiming must not change the side, or the frame of a camera that is meant to stay.
  const Stance plain{stance_.body};
  if (wanted[0] != framedFor_[0] || wanted[1] != framedFor_[1] ||
      (hasMoved && stance_.body != framedStance_.body)) {
    vantage_ = chooseVantage({*document_, plain}, resting);
    visibilityFor_.reset();
  }
  if (hasSkeletons()) framedStance_ = stance_;
  framedFor_ = wanted;
  previousFraming_ = framing();
  const Model* attached = document_->attachment ? &document_->attachment->model : nullptr;
  if (attached && attached->isSkeletal()) attached = nullptr;
  framing_ = isClose ? frameClosely({*document_, stance_}, clip_, vantage_, spins)
             : document_->model.isSkeletal()
                 ? frameSkeletonLoosely({*document_, plain}, resting, clip_, vantage_.floor)
                 : frameLoosely(document_->model, attached, resting, clip_);
  const bool glides =
      previousFraming_.closeFrom == framing_.closeFrom &&
      (previousFraming_.centre != framing_.centre || previousFraming_.radius != framing_.radius);
  reframed_ = glides ? 0 : 1;
}

Framing Viewer::framing() const {
  return mix(previousFraming_, framing_, glm::smoothstep(0.0F, 1.0F, reframed_));
}

int Viewer::skin() const {
  const std::vector<Skin>& skins = document_->model.skins;
  return state_.skin > 0 && state_.skin < std::ssize(skins) ? state_.skin
                                                            : firstPresentSkin(document_->model);
}

bool Viewer::isSpinning() const {
  return state_.spin.value_or(document_->model.look.spinDegreesPerSecond != 0);
}

Projection Viewer::projection() const {
  const bool isInHands = hasSkeletons() && vantage_.isFirstPerson && !state_.camera &&
                         state_.pan == glm::vec3(0) && state_.spin != true;
  return state_.projection.value_or(isInHands ? Projection::FirstPerson : Projection::Perspective);
}

void Viewer::project(Projection wanted) {
  state_.projection.reset();
  if (projection() != wanted) state_.projection = wanted;
}

glm::vec2 Viewer::light() const {
  return state_.light.value_or(glm::vec2(0, document_->model.look.lightPitch));
}

Orbit Viewer::orbit() const {
  return state_.camera.value_or(state_.mirror ? mirrored(vantage_.orbit) : vantage_.orbit);
}

// A mirrored model is drawn as it is, from the mirrored place, and the picture is then flipped.
Camera Viewer::camera(float aspect) const {
  const Model& model = document_->model;
  Camera shot{framing(),
              orbit(),
              state_.pan,
              projection(),
              aspect,
              {state_.fov.value_or(kUsualFov), hasSkeletons() ? model.look.eyeHeight : 0,
               model.isSkeletal()}};
  if (state_.mirror) {
    shot.orbit = mirrored(shot.orbit);
    shot.pan.y = -shot.pan.y;
  }
  return shot;
}

std::vector<Diagnostic> Viewer::warnings() const {
  std::vector<Diagnostic> all = document_->warnings();
  for (const auto& [name, warning] : parameterWarnings_) all.push_back(warning);
  const auto warn = [&](std::initializer_list<Piece> message) {
    all.push_back({"bad-parameter", join(message)});
  };
  if (const uint32_t side = longestSkinSide(document_->model); side > largestTextureSide_) {
    all.push_back({"skin-scaled", join({"A skin is ", side, " pixels long and this device allows ",
                                        largestTextureSide_, ", so it is scaled down."})});
  }
  const int dress = 2 * skin() + (state_.overlay ? 1 : 0);
  if (std::exchange(visibilityFor_, dress) != dress) visibility_ = checkVisibility(scene(1));
  if (visibility_) all.push_back(*visibility_);
  if (!state_.game.empty() && state_.game != document_->model.game)
    warn(
        {"The game \"", state_.game, "\" does not apply to ", document_->model.details.title, "."});
  const uint32_t lastPose = allPoses_.count - 1;
  if (!state_.clip.empty() && !findClip(state_.clip))
    warn({"There is no clip \"", state_.clip, "\"."});
  if (document_->model.isSkeletal() && !state_.legs.empty() && !legs()) {
    warn({"The legs cannot play \"", state_.legs, "\": ",
          findClip(state_.legs) ? "it is missing, or the model has no Bip01 Spine."
                                : "there is no such clip."});
  }
  if (const Clip* named = hasSkeletons() ? findClip(state_.clip) : nullptr;
      named && named->isMissing)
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

Playback Viewer::playback() const {
  if (state_.frame) return Playback::Held;
  if (state_.paused) return Playback::Paused;
  return hasEnded_ ? Playback::Ended : Playback::Playing;
}

void Viewer::play() {
  rewindIfEnded();
  edit([&](ViewState& state) {
    if (state.frame) state.clip = clip_.name;  // The held pose may be what chose the clip.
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
}

void Viewer::toggleLoop() {
  const bool wanted = !loops();
  resetParameter("loop");
  if (loops() != wanted) setParameter("loop", wanted ? "on" : "off");
}

void Viewer::seek(double position) {
  const double last = clip_.count > 1 ? lastPosition(clip_) : clip_.first;
  edit([&](ViewState& state) {
    state.clip = clip_.name;
    state.frame = std::clamp<double>(position, clip_.first, last);
  });
}

void Viewer::step(int poses) {
  const double from = poses < 0 ? std::ceil(position_) : std::floor(position_);
  const int64_t count = clip_.count;
  const int64_t offset = static_cast<int64_t>(from) - clip_.first + poses;
  seek(static_cast<double>(clip_.first + (offset % count + count) % count));
}

bool Viewer::hasSkinGroup() const {
  const Model& model = document_->model;
  return !model.skins.empty() && model.coverOf(skin()).frames.size() > 1;
}

bool Viewer::usesClock() const {
  return hasSkinGroup() || isSpinning() || (legs() && legs_.moves());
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
  if (!loops() && seconds * state_.speed >= secondsToLastPose(model, clip_, position_)) {
    position_ = clip_.first + clip_.count - 1;
    hasEnded_ = true;
    refresh();
    return;
  }
  position_ = advancePosition(model, clip_, position_, seconds * state_.speed);
}

Moment Viewer::moment() const {
  const float own = document_->model.look.spinDegreesPerSecond;
  const double degrees = leftOver(clock_ * (own != 0 ? own : kTurntableDegreesPerSecond), 360);
  return {position_, clock_, isSpinning() ? static_cast<float>(degrees) : 0};
}

ViewState Viewer::snapshot() const {
  ViewState state = state_;
  state.time.reset();
  if (!document_) return state;
  // Whoever gets the model from a link gets it without its neighbours.
  if (document_->model.guess.needsNeighbours) state.game = document_->model.game;
  if (isPlaying()) return state;
  if (clip_.count > 1) state.frame = position_;
  if (state.frame) state.paused = false;
  if (clock_ > 0 && usesClock()) state.time = clock_;
  return state;
}

Scene Viewer::scene(float aspect, const Moment& moment) const {
  return sceneFrom(camera(aspect), moment);
}

Scene Viewer::stillScene(float aspect) const {
  // Where it makes little difference the camera stays, so that a poster matches what replaces it.
  constexpr float kWorthMoving = 0.86F;
  const Moment now = moment();
  Camera shot = camera(aspect);
  if (hasSkeletons() && shot.projection == Projection::FirstPerson) {
    Scene scene = sceneFrom(shot, now);
    if (!state_.projection && !state_.fov) closeInOnWeapon(scene);
    return scene;
  }
  if (!state_.camera && state_.pan == glm::vec3(0) && now.degrees == 0) {
    const PoseBlend poses = posesAt(clip_, now.position);
    const bool isBetween = blends() && poses.amount > 0;
    const Clip shown =
        isBetween && poses.to < poses.from ? clip_ : Clip{"", poses.from, isBetween ? 2U : 1U};
    Camera closer = shot;
    closer.framing = frameClosely({*document_, stance_}, shown, vantage_, false);
    if (closer.halfHeight() < kWorthMoving * shot.halfHeight()) shot = closer;
  }
  return sceneFrom(shot, now);
}

Scene Viewer::sceneFrom(const Camera& shot, const Moment& moment) const {
  const Model& model = document_->model;
  PoseBlend blend = posesAt(clip_, moment.position);
  if (!blends()) blend = {blend.from, blend.from, 0};
  Scene scene;
  scene.view = &state_;
  scene.isFirstPerson = shot.projection == Projection::FirstPerson;
  Part& main = scene.parts.add({document_, blend, skin(), moment.skinSeconds});
  if (model.isSkeletal()) main.stance = stance_;
  if (legs()) {
    main.stance.legs =
        posesAt(legs_, advancePosition(model, legs_, legs_.first, moment.skinSeconds));
    if (!blends()) main.stance.legs.amount = 0;
  }
  if (const std::shared_ptr<const Document>& attached = document_->attachment) {
    const uint32_t count = attached->model.poseCount();
    Part& part = scene.parts.add({attached, {}, 0, moment.skinSeconds});
    if (attached->model.isSkeletal()) {
      part.stance.body = attached->model.skeleton->firstBody();
    } else {
      part.isShown = blend.from < count;
      if (part.isShown)
        part.poses = {blend.from, blend.to < count ? blend.to : blend.from, blend.amount};
    }
  }

  const glm::vec3 axis(glm::vec2(shot.framing.centre), 0);
  const glm::mat4 turn = glm::rotate(glm::mat4(1), glm::radians(moment.degrees), {0, 0, 1});
  scene.toClip = glm::translate(glm::translate(shot.viewProjection(), axis) * turn, -axis);
  // The light is fixed in the world, and the model turns under it.
  const glm::vec2 angles = light();
  scene.toLight = axesOf({state_.mirror ? -angles.x : angles.x, angles.y}).back * glm::mat3(turn);
  for (int k = 0; k < 4 && state_.mirror; ++k) scene.toClip[k].x = -scene.toClip[k].x;
  return scene;
}

}  // namespace mdl
