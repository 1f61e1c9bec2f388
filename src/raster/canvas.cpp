#include "raster/canvas.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace mdl {
namespace {

// Twice the signed area of a triangle. Swapping `a` and `b` negates it exactly, so two triangles
// that share an edge never both miss a sample on it.
double edge(const glm::dvec2& a, const glm::dvec2& b, const glm::dvec2& p) {
  return (a.x - p.x) * (b.y - p.y) - (a.y - p.y) * (b.x - p.x);
}

// A sample on the edge itself goes to just one of those two, or it would be blended twice.
bool isOutside(double side, const glm::dvec2& a, const glm::dvec2& b) {
  return side > 0 || (side == 0 && (a.y == b.y ? a.x < b.x : a.y < b.y));
}

// Narrows the samples `span` of row `y` to those that can be inside the edge, with one to spare.
void keepInside(const glm::dvec2& a, const glm::dvec2& b, double y, glm::dvec2& span) {
  if (a.y == b.y) return;
  const double crossing = a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x);
  if (a.y < b.y) {
    span.x = std::max(span.x, crossing - 1);
  } else {
    span.y = std::min(span.y, crossing + 1);
  }
}

Float4 mixed(const Float4 (&values)[3], const glm::vec3& by) {
  return values[0] * by.x + values[1] * by.y + values[2] * by.z;
}

using Corners = std::array<glm::dvec2, 3>;

glm::dvec3 edgesAt(const Corners& at, uint32_t x, uint32_t y) {
  const glm::dvec2 p(x + 0.5, y + 0.5);
  return {edge(at[1], at[2], p), edge(at[2], at[0], p), edge(at[0], at[1], p)};
}

// The length of the side that lies opposite each corner.
glm::dvec3 sidesOf(const Corners& at) {
  return {glm::distance(at[1], at[2]), glm::distance(at[2], at[0]), glm::distance(at[0], at[1])};
}

// The first sample of row `y` that a triangle covers, and the one after its last, within `span`.
glm::uvec2 samplesInside(const Corners& at, uint32_t y, glm::dvec2 span) {
  for (int k = 0; k < 3; ++k) keepInside(at[k], at[(k + 1) % 3], y + 0.5, span);
  if (!(span.x < span.y)) return {0, 0};
  const auto misses = [&](uint32_t x) {
    const glm::dvec3 edges = edgesAt(at, x, y);
    return isOutside(edges.x, at[1], at[2]) || isOutside(edges.y, at[2], at[0]) ||
           isOutside(edges.z, at[0], at[1]);
  };
  // A triangle is convex, so only the ends need the exact test.
  glm::uvec2 row(span);
  while (row.x < row.y && misses(row.x)) ++row.x;
  while (row.x < row.y && misses(row.y - 1)) --row.y;
  return row;
}

}  // namespace

Canvas::Canvas(uint32_t width, uint32_t height, Rgba background)
    : factor_(width * height <= 256 * 256     ? 3
              : width * height <= 2048 * 2048 ? 2
                                              : 1),
      size_(width * factor_, height * factor_),
      colours_(size_t{size_.x} * size_.y,
               rounded(widen(packed(Int4{background.r, background.g, background.b, 255})) *
                       (static_cast<float>(background.a) / 255))),
      depths_(colours_.size(), 1) {}

// Cuts off what lies before the near plane, which leaves up to four corners.
void Canvas::draw(const std::array<Point, 3>& triangle, const Painter& painter) {
  std::array<Point, 4> kept{};
  size_t count = 0;
  for (size_t k = 0; k < 3; ++k) {
    const Point& a = triangle[k];
    const Point& b = triangle[(k + 1) % 3];
    const float aheadA = a.clip.z + a.clip.w;
    const float aheadB = b.clip.z + b.clip.w;
    if (aheadA >= 0) kept[count++] = a;
    if ((aheadA >= 0) == (aheadB >= 0)) continue;
    const float along = aheadA / (aheadA - aheadB);
    kept[count++] = {glm::mix(a.clip, b.clip, along), glm::mix(a.varying, b.varying, along),
                     glm::mix(a.colour, b.colour, along)};
  }
  for (size_t k = 2; k < count; ++k) fill({kept[0], kept[k - 1], kept[k]}, painter);
}

void Canvas::fill(const std::array<Point, 3>& triangle, const Painter& painter) {
  Corners at;
  Float4 corners[3];  // what varies, and 1, over w: those change evenly across the screen
  Float4 colours[3];
  glm::vec3 depths;
  for (int k = 0; k < 3; ++k) {
    const glm::vec4& clip = triangle[k].clip;
    const glm::vec3& varying = triangle[k].varying;
    corners[k] = Float4{varying.x, varying.y, varying.z, 1} / clip.w;
    const glm::vec4& colour = triangle[k].colour;
    colours[k] = Float4{colour.r, colour.g, colour.b, colour.a} / clip.w;
    depths[k] = clip.z / clip.w;
    at[k] =
        (glm::dvec2(clip.x, -clip.y) / static_cast<double>(clip.w) + 1.0) * 0.5 * glm::dvec2(size_);
  }
  // Rows run downward here, so a triangle that faces the camera has a negative area.
  const double area = edge(at[0], at[1], at[2]);
  if (!(area < 0) || !std::isfinite(area)) return;
  const auto uv = [&](int k) { return glm::dvec2(triangle[k].varying); };
  const auto footprint = static_cast<float>(
      std::min(std::fabs(edge(uv(0), uv(1), uv(2)) / area) * factor_ * factor_, 1.0));
  const glm::dvec3 heights = -area / sidesOf(at);

  const glm::uvec2 low(
      glm::clamp(glm::min(at[0], glm::min(at[1], at[2])), glm::dvec2(0), glm::dvec2(size_)));
  const glm::uvec2 high(
      glm::clamp(glm::max(at[0], glm::max(at[1], at[2])) + 1.0, glm::dvec2(0), glm::dvec2(size_)));
  for (uint32_t y = low.y; y < high.y; ++y) {
    const glm::uvec2 row = samplesInside(at, y, glm::dvec2(low.x, high.x));
    if (row.x == row.y) continue;

    const glm::dvec3 first = edgesAt(at, row.x, y) / area;
    const glm::dvec3 step =
        (edgesAt(at, row.y - 1, y) / area - first) / std::max(row.y - 1.0 - row.x, 1.0);
    const Float4 values[] = {mixed(corners, first), mixed(corners, step)};
    const Float4 tints[] = {mixed(colours, first), mixed(colours, step)};
    const glm::vec2 rowDepths(glm::dot(glm::vec3(first), depths),
                              glm::dot(glm::vec3(step), depths));
    for (uint32_t x = row.x; x < row.y; ++x) {
      const auto along = static_cast<float>(x - row.x);
      const float depth = rowDepths.x + rowDepths.y * along;
      const size_t index = size_t{y} * size_.x + x;
      if (depth > depths_[index]) continue;
      if (painter.keepsToEdges) {
        const glm::dvec3 away = (first + step * double{along}) * heights;
        if (!(std::min({away.x, away.y, away.z}) < 0.5 * factor_)) continue;
      }
      const Float4 overW = values[0] + values[1] * along;
      const Float4 varying = overW / overW[3];
      // Rounding may have put a corner in the very plane of the camera.
      if (!std::isfinite(varying[0] + varying[1] + varying[2])) continue;
      painter.paint({colours_[index],
                     depths_[index],
                     depth,
                     {varying[0], varying[1]},
                     varying[2],
                     (tints[0] + tints[1] * along) / overW[3],
                     footprint});
    }
  }
}

// The mean of the samples from `first`, no longer premultiplied.
PackedColour Canvas::pixelAt(const PackedColour* first) const {
  PackedColour differences = 0;
  for (size_t row = 0; row < factor_; ++row) {
    for (size_t k = 0; k < factor_; ++k) differences |= first[row * size_.x + k] ^ *first;
  }
  if (differences == 0 && (*first == 0 || *first >> 24 == 255)) return *first;  // Most is ground.

  Float4 sum{};
  for (size_t row = 0; row < factor_; ++row) {
    for (size_t k = 0; k < factor_; ++k) sum += widen(first[row * size_.x + k]);
  }
  // Over a transparent background, light needs as much alpha as it is bright.
  sum[3] = std::max({sum[0], sum[1], sum[2], sum[3]});
  if (sum[3] == 0) return 0;
  return rounded(sum * Float4{255, 255, 255, 1} /
                 Float4{sum[3], sum[3], sum[3], static_cast<float>(factor_ * factor_)});
}

Image Canvas::resolve() const {
  Image image{size_.x / factor_, size_.y / factor_, Image::Kind::Rgba, {}, {}};
  image.pixels.edit().resize(image.pixelCount() * image.bytesPerPixel());
  uint8_t* out = image.pixels.edit().data();
  for (size_t y = 0; y < size_.y; y += factor_) {
    for (size_t x = 0; x < size_.x; x += factor_) {
      const PackedColour pixel = pixelAt(&colours_[y * size_.x + x]);
      std::memcpy(out, &pixel, sizeof pixel);
      out += sizeof pixel;
    }
  }
  return image;
}

}  // namespace mdl
