#include "raster/rasteriser.h"

#include <cmath>
#include <map>

#include "raster/guide_triangles.h"
#include "raster/pixel_painter.h"
#include "view/pass_shading.h"

namespace mdl {
namespace {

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

struct Item {
  const Part* part;
  const Mesh* mesh;
  Surface surface;
  std::vector<Point> points;
  std::vector<PixelCorner> corners;  // if it is lit for each pixel
};

// Meshes share materials, and preparing one is slow. But a sampler may have a copy of its image,
// so a model with many large ones keeps only a few at a time.
class Samplers {
 public:
  explicit Samplers(const ViewState& view) : view_(view) {}

  const Sampler& of(const Surface& surface) {
    constexpr size_t kMostTexels = size_t{8} << 20;
    const Key key{surface.material, surface.frame};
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
  using Key = std::pair<const Material*, const SkinFrame*>;

  const ViewState& view_;
  std::map<Key, Sampler> made_;
  size_t texels_ = 0;
};

class Rasteriser {
 public:
  Rasteriser(const Scene& scene, uint32_t width, uint32_t height, Painting painting)
      : scene_(scene),
        canvas_(width, height, scene.background(), painting),
        samplers_(*scene.view) {
    for (const Part& part : scene.parts) {
      if (!part.isShown) continue;
      const Posed posed = scene.posed(part);
      for (const Mesh& mesh : part.model().meshes) {
        const Surface surface = surfaceOf(scene, part, mesh);
        if (posed.shows(mesh) && (!surface.material->passes || scene.view->wireframe))
          items_.push_back({&part, &mesh, surface, transform(scene, part, posed, mesh, surface),
                            surface.material->shading ? pixelCornersOf(posed, mesh)
                                                      : std::vector<PixelCorner>()});
      }
    }
  }

  void drawSweep(Sweep sweep) {
    const Sampler edges({.tint = kEdgeColour}, *scene_.view);
    for (const Item& item : items_) {
      const Surface& surface = item.surface;
      if (!drawsIn(sweep, surface, *scene_.view)) continue;
      if (surface.material->shading && sweep != Sweep::Edges) {
        drawPixelLit(item, sweep);
        continue;
      }
      const SweepPainter painter(sweep == Sweep::Edges ? edges : samplers_.of(surface), sweep,
                                 surface.blend);
      drawMesh(item.points, item.mesh->indices, surface.material->sides, painter);
    }
  }

  void drawPasses() {
    PassShading().forEach(scene_, [&](const PassDraw& draw) {
      std::vector<Point> points;
      points.reserve(draw.vertices.size());
      for (const auto& [position, uv, colour] : draw.vertices)
        points.push_back({draw.toClip * glm::vec4(position, 1), {uv, 1}, colour});
      drawMesh(points, draw.indices, draw.surface.material->sides,
               PassPainter(samplers_.of(draw.surface), draw.pass));
    });
  }

  void drawGuides(const Guides& guides, glm::vec2 size) {
    for (const auto& [corners, colour] : trianglesOf(guides, scene_, size)) {
      const Sampler plain({.tint = glm::vec4(colour.r, colour.g, colour.b, colour.a) / 255.0F},
                          *scene_.view);
      const glm::vec3 unlit(0, 0, 1);
      for (const Sweep sweep : {Sweep::Solid, Sweep::Translucent}) {
        canvas_.draw({{{corners[0], unlit}, {corners[1], unlit}, {corners[2], unlit}}},
                     SweepPainter(plain, sweep, Blend::Blended));
      }
    }
  }

  Image picture() const { return canvas_.resolve(); }

 private:
  void drawPixelLit(const Item& item, Sweep sweep) {
    PixelPainter painter(scene_, *item.part, item.surface, sweep);
    const std::vector<uint32_t>& indices = item.mesh->indices;
    for (size_t i = 0; i < indices.size(); i += 3) {
      std::array<Point, 3> points{};
      std::array<PixelCorner, 3> corners{};
      for (int k = 0; k < 3; ++k) {
        points[k] = item.points[indices[i + k]];
        points[k].colour = glm::mat4(1)[k];
        corners[k] = item.corners[indices[i + k]];
      }
      painter.setTriangle(corners);
      drawTriangle(points[0], points[1], points[2], item.surface.material->sides, painter);
    }
  }

  void drawMesh(const std::vector<Point>& points, const std::vector<uint32_t>& indices, Sides sides,
                const Painter& painter) {
    for (size_t i = 0; i < indices.size(); i += 3)
      drawTriangle(points[indices[i]], points[indices[i + 1]], points[indices[i + 2]], sides,
                   painter);
  }

  void drawTriangle(const Point& a, const Point& second, const Point& third, Sides sides,
                    const Painter& painter) {
    // A mirror reverses the winding.
    const Point& b = scene_.view->mirror ? third : second;
    const Point& c = scene_.view->mirror ? second : third;
    if (sides != Sides::Back) canvas_.draw({a, b, c}, painter);
    if (sides != Sides::Front) canvas_.draw({a, c, b}, painter);
  }

  const Scene& scene_;
  Canvas canvas_;
  Samplers samplers_;
  std::vector<Item> items_;
};

}  // namespace

Image rasterise(const Scene& scene, uint32_t width, uint32_t height, const Guides& guides,
                Painting painting) {
  Rasteriser rasteriser(scene, width, height, painting);
  for (const Sweep sweep : kSweeps) {
    rasteriser.drawSweep(sweep);
    if (sweep == Sweep::Solid) rasteriser.drawPasses();
  }
  rasteriser.drawGuides(guides, {width, height});
  return rasteriser.picture();
}

}  // namespace mdl
