#include "raster/canvas.h"

#include <algorithm>
#include <cmath>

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

// The mean of `count` samples, no longer premultiplied.
PackedColour meanOf(Float4 sum, uint32_t count) {
  // Over a transparent background, light needs as much alpha as it is bright.
  sum[3] = std::max({sum[0], sum[1], sum[2], sum[3]});
  if (sum[3] == 0) return 0;
  return rounded(sum * Float4{255, 255, 255, 1} /
                 Float4{sum[3], sum[3], sum[3], static_cast<float>(count)});
}

}  // namespace

// The samples that a triangle covers in one row. Each value is given for the first, with its step.
struct Canvas::Run {
  uint32_t y = 0;
  glm::uvec2 samples{0};
  glm::dvec3 weights[2]{};  // of the corners
  Float4 values[2]{};
  Float4 colours[2]{};
  glm::vec2 depths{0};

  float along(uint32_t x) const { return static_cast<float>(x - samples.x); }
  float depthAt(uint32_t x) const { return depths.x + depths.y * along(x); }
};

// A triangle on the screen, in samples.
struct Canvas::Triangle {
  Corners at;
  Float4 values[3];  // what varies, and 1, over w: those change evenly across the screen
  Float4 colours[3];
  glm::vec3 depths;
  double area;  // Rows run downward here, so a triangle that faces the camera has a negative one.
  float footprint;

  Triangle(const std::array<Point, 3>& points, glm::uvec2 size, uint32_t factor) {
    for (int k = 0; k < 3; ++k) {
      const auto& [clip, varying, colour] = points[k];
      values[k] = Float4{varying.x, varying.y, varying.z, 1} / clip.w;
      colours[k] = Float4{colour.r, colour.g, colour.b, colour.a} / clip.w;
      depths[k] = clip.z / clip.w;
      at[k] = (glm::dvec2(clip.x, -clip.y) / double{clip.w} + 1.0) * 0.5 * glm::dvec2(size);
    }
    area = edge(at[0], at[1], at[2]);
    const auto uv = [&](int k) { return glm::dvec2(points[k].varying); };
    footprint = static_cast<float>(
        std::min(std::fabs(edge(uv(0), uv(1), uv(2)) / area) * factor * factor, 1.0));
  }

  Run runIn(uint32_t y, glm::dvec2 span) const {
    const glm::uvec2 row = samplesInside(at, y, span);
    if (row.x == row.y) return {y};
    const glm::dvec3 first = edgesAt(at, row.x, y) / area;
    const glm::dvec3 step =
        (edgesAt(at, row.y - 1, y) / area - first) / std::max(row.y - 1.0 - row.x, 1.0);
    return {y,
            row,
            {first, step},
            {mixed(values, first), mixed(values, step)},
            {mixed(colours, first), mixed(colours, step)},
            {glm::dot(glm::vec3(first), depths), glm::dot(glm::vec3(step), depths)}};
  }

  void paint(PackedColour& stored, float& storedDepth, float depth, Float4 overW, Float4 colour,
             const Painter& painter) const {
    const Float4 varying = overW / overW[3];
    // Rounding may have put a corner in the very plane of the camera.
    if (!std::isfinite(varying[0] + varying[1] + varying[2])) return;
    painter.paint({stored,
                   storedDepth,
                   depth,
                   {varying[0], varying[1]},
                   varying[2],
                   colour / overW[3],
                   footprint});
  }
};

Canvas::Canvas(uint32_t width, uint32_t height, Rgba background, Painting painting)
    : factor_(width * height <= 256 * 256     ? 3
              : width * height <= 2048 * 2048 ? 2
                                              : 1),
      size_(width * factor_, height * factor_),
      painting_(factor_ == 2 ? painting : Painting::EachSample),
      background_(rounded(widen(packed(Int4{background.r, background.g, background.b, 255})) *
                          (static_cast<float>(background.a) / 255))),
      prepared_(height),
      colours_(new PackedColour[size_t{size_.x} * size_.y]),
      depths_(new float[size_t{size_.x} * size_.y]) {}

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
  for (size_t k = 2; k < count; ++k)
    fill(Triangle({kept[0], kept[k - 1], kept[k]}, size_, factor_), painter);
}

void Canvas::fill(const Triangle& triangle, const Painter& painter) {
  if (!(triangle.area < 0) || !std::isfinite(triangle.area)) return;
  const Corners& at = triangle.at;
  const glm::uvec2 low(
      glm::clamp(glm::min(at[0], glm::min(at[1], at[2])), glm::dvec2(0), glm::dvec2(size_)));
  const glm::uvec2 high(
      glm::clamp(glm::max(at[0], glm::max(at[1], at[2])) + 1.0, glm::dvec2(0), glm::dvec2(size_)));
  const auto runIn = [&](uint32_t y) {
    const Run run = triangle.runIn(y, glm::dvec2(low.x, high.x));
    prepare(y / factor_, run.samples);
    return run;
  };
  const bool takesPairs = painting_ == Painting::EachPixel && !painter.keepsToEdges;
  for (uint32_t y = low.y; y < high.y; ++y) {
    const Run run = runIn(y);
    if (takesPairs && y % 2 == 0) {
      paintPixels(triangle, run, runIn(++y), painter);
    } else {
      paintSamples(triangle, run, run.samples, painter);
    }
  }
}

void Canvas::prepare(uint32_t row, glm::uvec2 samples) {
  glm::uvec2& ready = prepared_[row];
  if (samples.x == samples.y || (samples.x >= ready.x && samples.y <= ready.y)) return;
  const glm::uvec2 wanted = (samples + glm::uvec2(0, factor_ - 1)) / factor_ * factor_;
  if (ready.x == ready.y) ready = glm::uvec2(wanted.x);
  for (const glm::uvec2 gap : {glm::uvec2(wanted.x, ready.x), glm::uvec2(ready.y, wanted.y)}) {
    for (size_t y = size_t{row} * factor_; gap.x < gap.y && y < (row + 1) * size_t{factor_}; ++y) {
      std::fill_n(&colours_[y * size_.x + gap.x], gap.y - gap.x, background_);
      std::fill_n(&depths_[y * size_.x + gap.x], gap.y - gap.x, 1.0F);
    }
  }
  ready = {std::min(ready.x, wanted.x), std::max(ready.y, wanted.y)};
}

void Canvas::paintSamples(const Triangle& triangle, const Run& run, glm::uvec2 samples,
                          const Painter& painter) {
  for (uint32_t x = samples.x; x < samples.y; ++x) {
    const float along = run.along(x);
    const float depth = run.depthAt(x);
    const size_t index = size_t{run.y} * size_.x + x;
    if (depth > depths_[index]) continue;
    if (painter.keepsToEdges) {
      const glm::dvec3 away = (run.weights[0] + run.weights[1] * double{along}) *
                              (-triangle.area / sidesOf(triangle.at));
      if (!(std::min({away.x, away.y, away.z}) < 0.5 * factor_)) continue;
    }
    triangle.paint(colours_[index], depths_[index], depth, run.values[0] + run.values[1] * along,
                   run.colours[0] + run.colours[1] * along, painter);
  }
}

// A pixel is painted once if its four samples are covered, are in front, and are alike so far.
void Canvas::paintPixels(const Triangle& triangle, const Run& upper, const Run& lower,
                         const Painter& painter) {
  const glm::uvec2 whole((std::max(upper.samples.x, lower.samples.x) + 1) & ~1U,
                         std::min(upper.samples.y, lower.samples.y) & ~1U);
  for (const Run* run : {&upper, &lower}) {
    const glm::uvec2 all = run->samples;
    paintSamples(triangle, *run, {all.x, whole.x < whole.y ? whole.x : all.y}, painter);
    if (whole.x < whole.y) paintSamples(triangle, *run, {whole.y, all.y}, painter);
  }
  for (uint32_t x = whole.x; x < whole.y; x += 2) {
    const size_t first = size_t{upper.y} * size_.x + x;
    const size_t at[] = {first, first + 1, first + size_.x, first + size_.x + 1};
    const float depths[] = {upper.depthAt(x), upper.depthAt(x + 1), lower.depthAt(x),
                            lower.depthAt(x + 1)};
    int hidden = 0;
    bool areAlike = true;
    for (int k = 0; k < 4; ++k) {
      hidden += depths[k] > depths_[at[k]] ? 1 : 0;
      areAlike &= colours_[at[k]] == colours_[first];
    }
    if (hidden == 4) continue;
    if (hidden > 0 || !areAlike) {
      for (const Run* run : {&upper, &lower}) paintSamples(triangle, *run, {x, x + 2}, painter);
      continue;
    }
    // The sums of two opposite samples are twice the values at the middle, and only ratios count.
    const float before = depths_[first];
    const float a = upper.along(x);
    const float b = lower.along(x + 1);
    triangle.paint(
        colours_[first], depths_[first], depths[0],
        upper.values[0] + upper.values[1] * a + lower.values[0] + lower.values[1] * b,
        upper.colours[0] + upper.colours[1] * a + lower.colours[0] + lower.colours[1] * b, painter);
    for (int k = 1; k < 4; ++k) {
      colours_[at[k]] = colours_[first];
      if (depths_[first] != before) depths_[at[k]] = depths[k];
    }
  }
}

PackedColour Canvas::pixelAt(const PackedColour* first) const {
  PackedColour differences = 0;
  for (size_t row = 0; row < factor_; ++row) {
    for (size_t k = 0; k < factor_; ++k) differences |= first[row * size_.x + k] ^ *first;
  }
  if (differences == 0 && (*first == 0 || *first >> 24 == 255)) return *first;

  Float4 sum{};
  for (size_t row = 0; row < factor_; ++row) {
    for (size_t k = 0; k < factor_; ++k) sum += widen(first[row * size_.x + k]);
  }
  return meanOf(sum, factor_ * factor_);
}

Image Canvas::resolve() const {
  const glm::uvec2 size = size_ / factor_;
  const PackedColour ground = meanOf(widen(background_), 1);
  std::vector<uint8_t> pixels;
  pixels.reserve(size_t{size.x} * size.y * sizeof(PackedColour));
  std::vector<PackedColour> row;
  for (size_t y = 0; y < size.y; ++y) {
    row.assign(size.x, ground);
    for (size_t x = prepared_[y].x; x < prepared_[y].y; x += factor_)
      row[x / factor_] = pixelAt(&colours_[y * factor_ * size_.x + x]);
    const auto* bytes = reinterpret_cast<const uint8_t*>(row.data());
    pixels.insert(pixels.end(), bytes, bytes + size.x * sizeof(PackedColour));
  }
  return {size.x, size.y, Image::Kind::Rgba, std::move(pixels), {}};
}

}  // namespace mdl
