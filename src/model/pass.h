#pragma once

#include <glm/glm.hpp>
#include <optional>
#include <vector>

#include "model/skin_frame.h"

// A material that is drawn several times over, or that changes with time. Whatever is here is a
// function of the clock alone, so a paused view, a poster and a GIF all agree.
namespace mdl {

struct Wave {
  enum class Shape : uint8_t { Sine, Triangle, Square, Sawtooth, InverseSawtooth };

  Shape shape = Shape::Sine;
  float base = 0;
  float amplitude = 0;
  float phase = 0;
  float frequency = 0;  // cycles a second

  float at(double seconds, float morePhase = 0) const;
};

// One step in moving a pass's image over its surface.
struct UvChange {
  enum class Kind : uint8_t {
    Transform,  // by `matrix`
    Scroll,     // by `rate`, in images a second
    Rotate,     // about the image's middle, by `rate.x` turns a second
    Stretch,    // from the image's middle, by `wave`
    Ripple,     // by `wave`, at a phase that depends on the vertex's place
  };

  Kind kind = Kind::Transform;
  glm::mat3x2 matrix{1};
  glm::vec2 rate{0};
  Wave wave{};
};

// Moves the vertices, once for all the passes.
struct Deform {
  enum class Kind : uint8_t {
    Swell,   // along the normal by `wave`, whose phase grows by `spread` for each unit of x + y + z
    Bulge,   // the same, where the phase grows with u
    Move,    // along `direction` by `wave`
    Sprite,  // each four vertices become a square that faces the camera
    Beam,    // each four turn to the camera about their own length
  };

  Kind kind = Kind::Swell;
  Wave wave{};
  float spread = 0;
  glm::vec3 direction{0};
};

// A factor of a blend: `one` + `alpha` × the source's alpha + `colour` × its colour.
struct Factor {
  float one = 0;
  float alpha = 0;
  float colour = 0;

  bool operator==(const Factor&) const = default;
};

// A pass's colours are in halves, so that it can show its image at up to twice its brightness.
inline constexpr float kAsStored = 0.5F;

// The source is a texel times the pass's colour. The result is twice the source times `own`, plus
// what is there already times `behind`.
struct Pass {
  enum class Coordinates : uint8_t { Own, Second, Reflected, Projected };
  // The three blends that both renderers have. Any other is a Multiply and then an Add.
  enum class Mode : uint8_t { Over, Add, Multiply };

  std::vector<SkinFrame> frames{};  // with none, its texels are white
  bool clamps = false;
  bool isLightmap = false;     // it is always smoothed, and a view with no lighting leaves it out
  bool isFullbrights = false;  // only the indices that ignore light show

  glm::vec4 colour{kAsStored, kAsStored, kAsStored, 1};
  bool isLit = false;
  std::optional<Wave> brightness{};  // multiplies the colour
  std::optional<Wave> opacity{};     // in place of its alpha
  bool isHighlight = false;          // its alpha is how much a fixed lamp shines off the surface

  Coordinates coordinates = Coordinates::Own;
  glm::mat2x3 projection{0};  // u and v are a position's dot products with these
  std::vector<UvChange> changes{};

  Factor own{1};  // it never has a `colour`
  Factor behind{};
  float leastAlpha = 0;  // of a source that is drawn
  float alphaBelow = 2;
  bool writesDepth = true;
  bool needsSameDepth = false;  // so it keeps to what an earlier cut-out left

  Mode mode() const {
    if (behind.colour != 0) return Mode::Multiply;
    return behind == Factor{1} ? Mode::Add : Mode::Over;
  }
};

struct PassList {
  static constexpr float kOpaqueSort = 3;

  std::vector<Pass> passes{};
  std::vector<Deform> deforms{};
  float sort = kOpaqueSort;  // meshes are drawn by rising numbers, and never by their distance
  // How long it takes to come back to its start, or nearly so. 0 if it is still.
  double loopSeconds = 0;

  // Works out `loopSeconds`.
  void measureLoop();
};

// The shortest time, from a little to ten seconds, that is nearly whole cycles of each frequency.
// 0 if there are none.
double commonPeriod(const std::vector<double>& frequencies);

}  // namespace mdl
