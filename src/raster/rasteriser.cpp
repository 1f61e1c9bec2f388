#include "raster/rasteriser.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <glm/geometric.hpp>
#include <map>

#include "raster/guide_triangles.h"
#include "raster/packed_colour.h"
#include "raster/sampler.h"

namespace mdl {
namespace {

using Sample = PackedColour;

// A corner after posing and lighting, as the vertex shaders leave it.
struct Point {
  glm::vec4 clip;
  glm::vec3 varying;  // u, v and brightness
};

// Packed poses are each lit, and then blended.
float packedShade(const Part& part, uint32_t vertex, const glm::vec3& toLight) {
  const auto shadeIn = [&](uint32_t pose) {
    return part.model().look.shade.at(glm::dot(part.model().normal(pose, vertex), toLight));
  };
  return glm::mix(shadeIn(part.poses.from), shadeIn(part.poses.to), part.poses.amount);
}

// The surroundings turn with a limb, since the game works in each model's own space.
glm::vec2 fixedBallUv(Reflector reflector, const Posed& posed, const Mesh& mesh, uint32_t vertex) {
  const glm::mat4 toLimb = glm::inverse(posed.limb(mesh.limb));
  reflector.eye = toLimb * reflector.eye;
  return reflector.fixedUvOf(glm::mat3(toLimb) * posed.normal(vertex),
                             toLimb * glm::vec4(posed.position(vertex), 1));
}

std::vector<Point> transform(const Scene& scene, const Part& part, const Posed& posed,
                             const Mesh& mesh, const Surface& surface) {
  const bool shadesEachPose = part.model().motion->storesWholePoses();
  const glm::mat4 toClip = scene.toClipFrom(part);
  const glm::vec3 toLight = scene.toLightIn(part);
  const Material& material = *surface.material;
  const Shade light = surface.shade();
  const Reflector reflector(scene, part);
  std::vector<Point> points;
  points.reserve(mesh.corners.size());
  for (auto [vertex, uv] : mesh.corners) {
    const float shade = shadesEachPose ? packedShade(part, vertex, toLight)
                                       : light.at(glm::dot(posed.normal(vertex), toLight));
    uv = material.isFixedBall ? fixedBallUv(reflector, posed, mesh, vertex)
         : material.reflects  ? reflector.uvOf(posed.normal(vertex), posed.boneOriginOf(vertex))
                              : uv * material.uvScale;
    if (!std::isfinite(uv.x + uv.y)) uv = glm::vec2(0);
    points.push_back({toClip * glm::vec4(posed.position(vertex), 1),
                      {uv, surface.lightGain > 0 ? shade * surface.lightGain : 1}});
  }
  return points;
}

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

// Several samples for each pixel, premultiplied by alpha, and their depths.
class Canvas {
 public:
  Canvas(uint32_t width, uint32_t height, Rgba background)
      : factor_(width * height <= 256 * 256     ? 3
                : width * height <= 2048 * 2048 ? 2
                                                : 1),
        size_(width * factor_, height * factor_),
        colours_(size_t{size_.x} * size_.y,
                 rounded(widen(packed(Int4{background.r, background.g, background.b, 255})) *
                         (static_cast<float>(background.a) / 255))),
        depths_(colours_.size(), 1) {}

  void draw(const std::array<Point, 3>& triangle, const Sampler& sampler, Pass pass);
  Image resolve() const;

 private:
  void fill(const std::array<Point, 3>& triangle, const Sampler& sampler, Pass pass);
  void paint(size_t index, float depth, Float4 colour, const AlphaTest& test);
  void brighten(size_t index, Float4 light);
  Sample pixelAt(const Sample* first) const;

  uint32_t factor_;
  glm::uvec2 size_;
  std::vector<Sample> colours_;
  std::vector<float> depths_;
};

// Cuts off what lies before the near plane, which leaves up to four corners.
void Canvas::draw(const std::array<Point, 3>& triangle, const Sampler& sampler, Pass pass) {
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
    kept[count++] = {glm::mix(a.clip, b.clip, along), glm::mix(a.varying, b.varying, along)};
  }
  for (size_t k = 2; k < count; ++k) fill({kept[0], kept[k - 1], kept[k]}, sampler, pass);
}

void Canvas::fill(const std::array<Point, 3>& triangle, const Sampler& sampler, Pass pass) {
  Corners at;
  Float4 corners[3];  // what varies, and 1, over w: those change evenly across the screen
  glm::vec3 depths;
  for (int k = 0; k < 3; ++k) {
    const glm::vec4& clip = triangle[k].clip;
    const glm::vec3& varying = triangle[k].varying;
    corners[k] = Float4{varying.x, varying.y, varying.z, 1} / clip.w;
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
  const glm::dvec3 heights =
      -area / glm::dvec3(glm::distance(at[1], at[2]), glm::distance(at[2], at[0]),
                         glm::distance(at[0], at[1]));
  const AlphaTest test = alphaTestFor(pass, sampler.blend());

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
    const glm::vec2 rowDepths(glm::dot(glm::vec3(first), depths),
                              glm::dot(glm::vec3(step), depths));
    for (uint32_t x = row.x; x < row.y; ++x) {
      const auto along = static_cast<float>(x - row.x);
      const float depth = rowDepths.x + rowDepths.y * along;
      const size_t index = size_t{y} * size_.x + x;
      if (depth > depths_[index]) continue;
      if (pass == Pass::Edges) {
        const glm::dvec3 away = (first + step * double{along}) * heights;
        if (std::min({away.x, away.y, away.z}) < 0.5 * factor_)
          paint(index, depth,
                Float4{kEdgeColour.r, kEdgeColour.g, kEdgeColour.b, 1} * kEdgeColour.a, test);
        continue;
      }
      Float4 varying = values[0] + values[1] * along;
      varying /= varying[3];
      // Rounding may have put a corner in the very plane of the camera.
      if (!std::isfinite(varying[0] + varying[1] + varying[2])) continue;
      const Float4 colour = sampler.colourAt({varying[0], varying[1]}, varying[2], footprint);
      pass == Pass::Additive ? brighten(index, colour) : paint(index, depth, colour, test);
    }
  }
}

void Canvas::paint(size_t index, float depth, Float4 colour, const AlphaTest& test) {
  if (!(colour[3] >= test.least && colour[3] < test.below)) return;
  if (test.makesOpaque) {
    depths_[index] = depth;
    colour *= 255 / colour[3];
  } else {
    colour = colour * 255 + widen(colours_[index]) * (1 - colour[3]);
  }
  colours_[index] = rounded(colour);
}

// Over a transparent background, light needs as much alpha as it is bright.
void Canvas::brighten(size_t index, Float4 light) {
  light[3] = std::max({light[0], light[1], light[2]});
  colours_[index] = rounded(light * 255 + widen(colours_[index]));
}

// The mean of the samples from `first`, no longer premultiplied.
Sample Canvas::pixelAt(const Sample* first) const {
  Sample differences = 0;
  for (size_t row = 0; row < factor_; ++row) {
    for (size_t k = 0; k < factor_; ++k) differences |= first[row * size_.x + k] ^ *first;
  }
  if (differences == 0 && (*first == 0 || *first >> 24 == 255)) return *first;  // Most is ground.

  Float4 sum{};
  for (size_t row = 0; row < factor_; ++row) {
    for (size_t k = 0; k < factor_; ++k) sum += widen(first[row * size_.x + k]);
  }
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
      const Sample pixel = pixelAt(&colours_[y * size_.x + x]);
      std::memcpy(out, &pixel, sizeof pixel);
      out += sizeof pixel;
    }
  }
  return image;
}

struct Item {
  const Mesh* mesh;
  Surface surface;
  std::vector<Point> points;
};

// Meshes share materials, and preparing one is slow. But a sampler may have a copy of its image,
// so a model with many large ones keeps only a few at a time.
class Samplers {
 public:
  explicit Samplers(const ViewState& view) : view_(view) {}

  const Sampler& of(const Surface& surface) {
    constexpr size_t kMostTexels = size_t{8} << 20;
    const Key key{surface.model, surface.materialNumber};
    if (const auto found = made_.find(key); found != made_.end()) return found->second;
    if (texels_ > kMostTexels) {
      made_.clear();
      texels_ = 0;
    }
    const Sampler& sampler = made_.try_emplace(key, surface, view_).first->second;
    texels_ += sampler.texelCount();
    return sampler;
  }

 private:
  using Key = std::pair<const Model*, uint32_t>;

  const ViewState& view_;
  std::map<Key, Sampler> made_;
  size_t texels_ = 0;
};

void drawGuides(Canvas& canvas, const Scene& scene, const Guides& guides, glm::vec2 size) {
  for (const auto& [corners, colour] : trianglesOf(guides, scene, size)) {
    const Surface plain{.blend = Blend::Blended,
                        .tint = glm::vec4(colour.r, colour.g, colour.b, colour.a) / 255.0F};
    const Sampler sampler(plain, *scene.view);
    const glm::vec3 unlit(0, 0, 1);
    for (const Pass pass : {Pass::Solid, Pass::Translucent})
      canvas.draw({{{corners[0], unlit}, {corners[1], unlit}, {corners[2], unlit}}}, sampler, pass);
  }
}

}  // namespace

Image rasterise(const Scene& scene, uint32_t width, uint32_t height, const Guides& guides) {
  std::vector<Item> items;
  for (const Part& part : scene.parts) {
    if (!part.isShown) continue;
    const Posed posed = scene.posed(part);
    for (const Mesh& mesh : part.model().meshes) {
      if (!posed.shows(mesh)) continue;
      const Surface surface = surfaceOf(scene, part, mesh);
      items.push_back({&mesh, surface, transform(scene, part, posed, mesh, surface)});
    }
  }

  Canvas canvas(width, height, scene.background());
  Samplers samplers(*scene.view);
  const size_t second = scene.view->mirror ? 2 : 1;  // A mirror reverses the winding.
  for (const Pass pass : kPasses) {
    for (const auto& [mesh, surface, points] : items) {
      if (!drawsIn(pass, surface.blend, *scene.view)) continue;
      const Sampler& sampler = samplers.of(surface);
      const std::vector<uint32_t>& indices = mesh->indices;
      const Sides sides = surface.material->sides;
      for (size_t i = 0; i < indices.size(); i += 3) {
        const Point& a = points[indices[i]];
        const Point& b = points[indices[i + second]];
        const Point& c = points[indices[i + 3 - second]];
        if (sides != Sides::Back) canvas.draw({a, b, c}, sampler, pass);
        if (sides != Sides::Front) canvas.draw({a, c, b}, sampler, pass);
      }
    }
  }
  drawGuides(canvas, scene, guides, {width, height});
  return canvas.resolve();
}

}  // namespace mdl
