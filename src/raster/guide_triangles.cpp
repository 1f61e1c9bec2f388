#include "raster/guide_triangles.h"

#include <algorithm>

namespace mdl {
namespace {

// `reach` is half the line's thickness, in clip space.
void addLine(std::vector<GuideTriangle>& all, glm::vec4 from, glm::vec4 to, Rgba colour,
             glm::vec2 reach, bool isOnTop) {
  // Only what is beyond the near plane has a place in the picture.
  if (from.z + from.w < to.z + to.w) std::swap(from, to);
  const float ahead = from.z + from.w;
  const float behind = to.z + to.w;
  if (!(ahead > 0)) return;
  if (behind < 0) to = glm::mix(from, to, ahead / (ahead - behind));
  from /= from.w;
  to /= to.w;
  if (isOnTop) from.z = to.z = -1;

  const glm::vec2 along = glm::vec2(to - from) / reach;
  if (!(glm::length(along) > 0)) return;
  const glm::vec4 left(glm::vec2(-along.y, along.x) / glm::length(along) * reach, 0, 0);
  all.push_back({{from - left, to - left, to + left}, colour});
  all.push_back({{from - left, to + left, from + left}, colour});
}

}  // namespace

std::vector<GuideTriangle> trianglesOf(const Guides& guides, const Scene& scene, glm::vec2 size) {
  const auto placeOf = [&](const GuideVertex& vertex) {
    glm::vec4 clip = scene.toClip * glm::vec4(vertex.position, 1);
    clip.z -= kOnSurfaceBias * clip.w;
    return clip;
  };
  std::vector<GuideTriangle> all;
  const size_t second = scene.view->mirror ? 2 : 1;  // A mirror reverses the winding.
  for (size_t i = 0; i < guides.faces.size(); i += 3) {
    const GuideVertex* face = &guides.faces[i];
    all.push_back(
        {{placeOf(face[0]), placeOf(face[second]), placeOf(face[3 - second])}, face->colour});
  }
  // They are as thick as on the page, where a pixel is a 512th of a usual stage.
  const float pixels = std::max(std::min(size.x, size.y) / 512, 1.0F);
  for (const bool isOnTop : {false, true}) {
    const std::vector<GuideVertex>& ends = isOnTop ? guides.linesOnTop : guides.lines;
    for (size_t i = 0; i < ends.size(); i += 2) {
      addLine(all, placeOf(ends[i]), placeOf(ends[i + 1]), ends[i].colour,
              (isOnTop ? 2 : 1) * pixels / size, isOnTop);
    }
  }
  return all;
}

}  // namespace mdl
