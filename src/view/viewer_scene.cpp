// Viewer's pictures: framing, the camera, and the scene at a moment.
#include <algorithm>
#include <glm/ext/matrix_transform.hpp>

#include "view/flashes.h"
#include "view/sprite_view.h"
#include "view/viewer.h"

namespace mdl {
namespace {

Orbit mirrored(const Orbit& orbit) {
  return {-orbit.yaw, orbit.pitch, orbit.zoom};
}

}  // namespace

void Viewer::reframe() {
  const Clip resting = restingClip();
  const bool isClose = !state_.camera || state_.fit;
  const bool spins = isClose && isSpinning();
  const std::array<uint32_t, 6> wanted{resting.first, resting.count,     clip_.first,
                                       clip_.count,   isClose ? 1U : 0U, spins ? 1U : 0U};
  const bool hasMoved = inputs_ != framedInputs_;
  if (wanted == framedFor_ && !hasMoved) return;
  // Aiming must not change the side, or the frame of a camera that is meant to stay.
  const PoseInputs plain{inputs_.body};
  std::vector<glm::vec3> stillPoints;
  if (wanted[0] != framedFor_[0] || wanted[1] != framedFor_[1] ||
      (hasMoved && inputs_.body != framedInputs_.body)) {
    Sighting sighting = chooseVantage({*document_, plain}, resting);
    vantage_ = sighting.vantage;
    // Most props have one pose, which need not be looked through twice.
    if (resting.count == 1 && clip_.count == 1 && clip_.first == resting.first && inputs_ == plain)
      stillPoints = std::move(sighting.points);
    visibilityFor_.reset();
  }
  framedInputs_ = inputs_;
  framedFor_ = wanted;
  previousFraming_ = framing();
  const Model* attached = document_->held() ? &document_->held()->model : nullptr;
  if (attached && hangsOn(document_->model, *attached)) attached = nullptr;
  if (isClose) {
    framing_ = stillPoints.empty()
                   ? frameClosely({*document_, inputs_}, clip_, vantage_, spins)
                   : frameClosely(document_->model.look, stillPoints, vantage_, spins);
  } else {
    framing_ = document_->model.motion->storesWholePoses()
                   ? frameLoosely(document_->model, attached, resting, clip_)
                   : frameJointedLoosely({*document_, plain}, resting, clip_, vantage_.floor);
  }
  const bool glides =
      previousFraming_.closeFrom == framing_.closeFrom &&
      (previousFraming_.centre != framing_.centre || previousFraming_.radius != framing_.radius);
  reframed_ = glides ? 0 : 1;
}

Framing Viewer::framing() const {
  return mix(previousFraming_, framing_, glm::smoothstep(0.0F, 1.0F, reframed_));
}

Projection Viewer::projection() const {
  const bool isInHands = vantage_.isFirstPerson && !state_.camera && !state_.span &&
                         state_.pan == glm::vec3(0) && state_.spin != true;
  return state_.projection.value_or(isInHands ? Projection::FirstPerson : Projection::Perspective);
}

bool Viewer::isInHandsByDefault() const {
  return projection() == Projection::FirstPerson && !state_.projection && !state_.fov;
}

void Viewer::closeInOnWeapon() {
  if (document_ && isInHandsByDefault()) setParameter("fit", "on");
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

Camera Viewer::camera(float aspect) const {
  return beside() ? camerasSideBySide(aspect)[0] : atSpan(cameraAlone(aspect), state_.span);
}

// A mirrored model is drawn as it is, from the mirrored place, and the picture is then flipped.
Camera Viewer::cameraAlone(float aspect) const {
  const Model& model = document_->model;
  Camera shot{framing(),
              orbit(),
              state_.pan,
              projection(),
              aspect,
              {state_.fov.value_or(model.look.lens.fov), model.look.lens.eyeHeight,
               model.look.lens.keepsBottomEdge}};
  // The game's own view leaves most of a narrow picture empty.
  constexpr float kNarrowest = 1.2F;
  shot.eye.closesIn =
      (state_.fit && !state_.camera) || (aspect < kNarrowest && isInHandsByDefault());
  if (state_.mirror) {
    shot.orbit = mirrored(shot.orbit);
    shot.pan.y = -shot.pan.y;
  }
  return shot;
}

Scene Viewer::scene(float aspect, const Moment& moment) const {
  return sceneFrom(camera(aspect), moment);
}

Scene Viewer::stillScene(float aspect) const {
  // Where it makes little difference the camera stays, so that a poster matches what replaces it.
  constexpr float kWorthMoving = 0.86F;
  const Moment now = moment();
  if (beside() || state_.span) return scene(aspect, now);
  Camera shot = camera(aspect);
  const bool isInHands = shot.projection == Projection::FirstPerson;
  shot.eye.closesIn |= isInHandsByDefault();
  if (isInHands ? shot.eye.closesIn
                : !state_.camera && state_.pan == glm::vec3(0) && now.degrees == 0) {
    const PoseBlend poses = posesAt(clip_, now.position);
    const bool isBetween = blends() && poses.amount > 0;
    const Clip shown =
        isBetween && poses.to < poses.from ? clip_ : Clip{"", poses.from, isBetween ? 2U : 1U};
    Camera closer = shot;
    closer.framing = frameClosely({*document_, inputs_}, shown, vantage_, false);
    if (isInHands || closer.halfHeight() < kWorthMoving * shot.halfHeight()) shot = closer;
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
  main.inputs = inputs_;
  if (legs()) {
    main.inputs.legs =
        posesAt(legs_, advancePosition(model, legs_, legs_.first, moment.skinSeconds));
    if (!blends()) main.inputs.legs.amount = 0;
  }
  for (const std::shared_ptr<const Document>& attached : document_->attachments) {
    const uint32_t count = attached->model.poseCount();
    Part& part = scene.parts.add({attached, {}, 0, moment.skinSeconds});
    part.inputs.body = attached->model.firstBody();
    if (hangsOn(model, attached->model)) {
      part.holder = 0;
    } else {
      part.isShown = blend.from < count;
      if (part.isShown)
        part.poses = {blend.from, blend.to < count ? blend.to : blend.from, blend.amount};
    }
  }

  const glm::vec3 axis(glm::vec2(shot.framing.centre), 0);
  const glm::mat4 turn = glm::rotate(glm::mat4(1), glm::radians(moment.degrees), {0, 0, 1});
  scene.toClip = glm::translate(glm::translate(shot.viewProjection(), axis) * turn, -axis);
  if (model.look.facing != Facing::None) faceCamera(main, shot, turn);
  // A flash on the last frame does not stay lit once the clip has ended there.
  if (state_.effects && playback() != Playback::Ended)
    addFlashParts(scene, moment.position, !isPlaying(), loops());
  // The light is fixed in the world, and the model turns under it.
  const glm::vec2 angles = light();
  scene.toLight = axesOf({state_.mirror ? -angles.x : angles.x, angles.y}).back * glm::mat3(turn);
  for (int k = 0; k < 4 && state_.mirror; ++k) scene.toClip[k].x = -scene.toClip[k].x;
  return scene;
}

}  // namespace mdl
