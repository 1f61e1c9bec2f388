#include "view/controls.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mdl {
namespace {

constexpr float kDegreesPerPixel = 0.4F;
constexpr float kZoomPerWheelPixel = 0.0015F;
constexpr float kKeyPixels = 25;
constexpr float kKeyZoom = 1.2F;

// To the nearest, so that many small movements do not drift one way.
glm::vec3 forLinks(const glm::vec3& v) {
  constexpr double kHalfStep = 0.45e-4;
  return {linkPrecision(v.x + kHalfStep), linkPrecision(v.y + kHalfStep),
          linkPrecision(v.z + kHalfStep)};
}

glm::vec2 arrowDirection(std::string_view key) {
  if (key == "ArrowLeft") return {-1, 0};
  if (key == "ArrowRight") return {1, 0};
  if (key == "ArrowUp") return {0, -1};
  return {0, key == "ArrowDown" ? 1 : 0};
}

}  // namespace

Controls::Pointer* Controls::find(int id) {
  for (Pointer& pointer : pointers_) {
    if (pointer.isDown && pointer.id == id) return &pointer;
  }
  return nullptr;
}

void Controls::press(int pointer, const glm::vec2& at, bool pans) {
  release(pointer);
  Pointer& slot = pointers_[pointers_[0].isDown ? 1 : 0];
  if (!slot.isDown) slot = {true, pointer, at, pans};
}

bool Controls::move(int pointer, const glm::vec2& to) {
  Pointer* moved = find(pointer);
  if (!moved) return false;
  const Pointer& other = pointers_[moved == pointers_.data() ? 1 : 0];
  const glm::vec2 from = std::exchange(moved->at, to);
  if (from == to) return true;
  if (other.isDown) {
    pan((to - from) * 0.5F);
    orbit({0, 0}, std::max(glm::distance(to, other.at), 1.0F) /
                      std::max(glm::distance(from, other.at), 1.0F));
  } else if (moved->pans) {
    pan(to - from);
  } else {
    orbit(to - from, 1);
  }
  return true;
}

bool Controls::release(int pointer) {
  Pointer* released = find(pointer);
  if (released) released->isDown = false;
  return released != nullptr;
}

void Controls::wheel(float pixels) {
  orbit({0, 0}, std::exp(-std::clamp(pixels, -400.0F, 400.0F) * kZoomPerWheelPixel));
}

bool Controls::key(std::string_view name, bool shift) {
  if (const glm::vec2 pixels = arrowDirection(name) * kKeyPixels; pixels != glm::vec2(0)) {
    shift ? pan(pixels) : orbit(pixels, 1);
  } else if (isOneOf(name, "+ = - _")) {
    orbit({0, 0}, isOneOf(name, "+ =") ? kKeyZoom : 1 / kKeyZoom);
  } else if (isOneOf(name, "r R Home")) {
    resetCamera();
  } else if (name == " ") {
    viewer_.isPlaying() ? viewer_.pause() : viewer_.play();
  } else if (isOneOf(name, ", .")) {
    viewer_.step(name == "," ? -1 : 1);
  } else if (isOneOf(name, "[ ]")) {
    playNeighbouringClip(name == "[" ? -1 : 1);
  } else {
    return changeView(lowerCase(name));
  }
  return true;
}

bool Controls::changeView(std::string_view key) {
  const ViewState& state = viewer_.state();
  const auto flip = [&](Projection other) {
    viewer_.project(viewer_.projection() == other ? Projection::Perspective : other);
  };
  if (key == "w") {
    viewer_.setParameter("wireframe", state.wireframe ? "off" : "on");
  } else if (key == "l") {
    viewer_.toggleLoop();
  } else if (key == "o" || key == "v") {
    flip(key == "o" ? Projection::Ortho : Projection::FirstPerson);
  } else if (isOneOf(key, "1 2 3")) {
    resetCamera();
    viewer_.setParameter("fit", "on");
    viewer_.setParameter("camera", key == "1" ? "front" : key == "2" ? "left" : "top");
  } else {
    return false;
  }
  return true;
}

void Controls::leaveFirstPerson() {
  if (viewer_.state().projection == Projection::FirstPerson) viewer_.resetParameter("projection");
}

void Controls::resetCamera() {
  leaveFirstPerson();
  viewer_.resetParameter("camera");
  viewer_.resetParameter("fit");
  viewer_.resetParameter("pan");
}

void Controls::orbit(const glm::vec2& pixels, float zoom) {
  leaveFirstPerson();
  Orbit orbit = viewer_.orbit();
  orbit.yaw -= pixels.x * kDegreesPerPixel;
  orbit.yaw -= std::trunc(orbit.yaw / 360) * 360;
  orbit.pitch = std::clamp(orbit.pitch + pixels.y * kDegreesPerPixel, -90.0F, 90.0F);
  orbit.zoom = std::clamp(orbit.zoom * zoom, Orbit::kLeastZoom, Orbit::kMostZoom);
  const glm::vec3 kept = forLinks({orbit.yaw, orbit.pitch, orbit.zoom});
  viewer_.edit([&](ViewState& state) {
    state.fit |= !state.camera;  // so that the picture goes on from where it is
    state.camera = {kept.x, kept.y, kept.z};
  });
}

// The model follows the pointer exactly, at the depth of its centre.
void Controls::pan(const glm::vec2& pixels) {
  leaveFirstPerson();
  const Camera camera =
      viewer_.camera(stageSize_.x / stageSize_.y / static_cast<float>(viewer_.paneCount()));
  const CameraAxes axes = axesOf(viewer_.orbit());
  const float radiiPerPixel = 2 * camera.halfHeight() / camera.framing.radius / stageSize_.y;
  const glm::vec3 shift = (axes.up * pixels.y - axes.right * pixels.x) * radiiPerPixel;
  viewer_.edit([&](ViewState& state) {
    state.pan = forLinks(glm::clamp(state.pan + shift, -kMostPan, kMostPan));
  });
}

void Controls::playNeighbouringClip(int direction) {
  const std::vector<Clip>& clips = viewer_.clips().clips;
  const auto isCurrent = [&](const Clip& clip) { return clip.name == viewer_.clip().name; };
  size_t place = std::find_if(clips.begin(), clips.end(), isCurrent) - clips.begin();
  for (size_t tried = 0; tried < clips.size(); ++tried) {
    place = (place + direction + clips.size()) % clips.size();
    if (!clips[place].isMissing && !clips[place].isHidden)
      return viewer_.playClip(clips[place].name);
  }
}

}  // namespace mdl
