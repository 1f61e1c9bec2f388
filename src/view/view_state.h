#pragma once

#include <cmath>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <optional>
#include <string>
#include <vector>

#include "model/abilities.h"
#include "model/look.h"

namespace mdl {

struct Orbit {
  static constexpr float kLeastZoom = 0.05F;
  static constexpr float kMostZoom = 50;

  float yaw = 0;    // degrees anticlockwise from above; 0 looks at the face, from +X
  float pitch = 0;  // degrees above the horizon, from -90 to 90
  float zoom = 1;   // 1 fits the model

  bool operator==(const Orbit&) const = default;
};

// Links keep four decimals. Whatever input produces is cut to those at once, so that a link gives
// the very same pixels. Rounding down keeps a position out of the next clip.
inline double linkPrecision(double value) {
  return std::floor(value * 1e4 + 0.05) / 1e4;
}

enum class Projection : uint8_t { Perspective, Ortho, FirstPerson };

// What the full page and pictures can draw besides the model. kGuideNames has their names in the
// same order.
enum class Guide : uint8_t {
  Normals,
  BackFaces,
  Bounds,
  Axes,
  Eye,
  Grid,
  PlayerBox,
  Strips,
  Bones,
  Hitboxes,
  Attachments
};
inline constexpr const char* kGuideNames =
    "normals backfaces bounds axes eye grid player strips bones hitboxes attachments";
constexpr uint32_t bitOf(Guide guide) {
  return 1U << static_cast<int>(guide);
}

// Modern engines treat any brighter place as this bright.
inline constexpr int kFullLight = 96;
inline constexpr int kPlayerColours = 14;
inline constexpr float kMostPan = 100;
inline constexpr float kUsualFov = 90;

// Everything that a user can choose about how a model is shown. Links, attributes, command-line
// flags and the panels all edit this one struct. An empty value leaves the choice to the model.
struct ViewState {
  std::string clip;
  std::vector<Clip> clips;      // instead of the model's own
  std::vector<Clip> ranges;     // besides them
  std::optional<double> frame;  // holds the model at this position
  std::optional<double> time;   // where the clock of skin groups and spin starts, in seconds
  std::optional<float> fps;
  float speed = 1;
  bool paused = false;
  std::optional<bool> blend;
  std::optional<bool> loop;

  std::string game;
  bool repair = true;
  bool alpha = true;
  int skin = 0;
  std::optional<int> shirt;
  std::optional<int> pants;
  bool overlay = false;

  // For a model with a skeleton.
  std::optional<int> body;
  std::optional<int> topHue;
  std::optional<int> bottomHue;
  glm::vec2 aim{0.5F};
  glm::vec4 controllers{0};
  float mouth = 0;
  std::string legs;
  std::vector<InputSetting> inputs;
  int lod = 0;
  bool effects = false;
  bool sound = false;

  std::optional<Orbit> camera;
  bool fit = false;  // whether zoom 1 fits the model as closely as it does with no `camera`
  std::optional<float> span;  // the picture's height in game units, in place of any fitting
  glm::vec3 pan{0};           // in radii of the model
  std::optional<Projection> projection;
  std::optional<float> fov;  // in first person: degrees across a 4:3 picture
  bool mirror = false;       // swaps the model's left and right
  bool lit = true;
  int lightLevel = kFullLight;
  std::optional<glm::vec2> light;  // yaw and pitch, as for an Orbit
  std::optional<Filter> filter;
  std::optional<Rgba> background;
  std::optional<bool> spin;
  bool wireframe = false;
  uint32_t guides = 0;
};

}  // namespace mdl
