#include "view/pass_shading.h"

#include <glm/gtc/constants.hpp>
#include <utility>

#include "view/deforms.h"

namespace mdl {
namespace {

glm::vec2 changed(glm::vec2 uv, const UvChange& change, const glm::mat3x2& matrix,
                  const glm::vec3& position, double seconds) {
  constexpr float kRippleLength = 1024;
  if (change.kind != UvChange::Kind::Ripple) return matrix * glm::vec3(uv, 1);
  return uv + glm::vec2(change.wave.at(seconds, (position.x + position.z) / kRippleLength),
                        change.wave.at(seconds, position.y / kRippleLength));
}

// For all but a ripple, which differs from one vertex to the next.
glm::mat3x2 matrixOf(const UvChange& change, double seconds) {
  const auto aboutMiddle = [](const glm::mat2& turn) {
    return glm::mat3x2(turn[0], turn[1], 0.5F - turn * glm::vec2(0.5F));
  };
  const glm::dvec2 cycles = glm::fract(glm::dvec2(change.rate) * seconds);
  if (change.kind == UvChange::Kind::Scroll) return {{1, 0}, {0, 1}, glm::vec2(cycles)};
  if (change.kind == UvChange::Kind::Rotate) {
    const auto cosine = static_cast<float>(std::cos(glm::two_pi<double>() * cycles.x));
    const auto sine = static_cast<float>(std::sin(glm::two_pi<double>() * cycles.x));
    return aboutMiddle({cosine, sine, -sine, cosine});
  }
  if (change.kind != UvChange::Kind::Stretch) return change.matrix;
  // Real waves pass through 0.
  constexpr float kLeastStretch = 1e-3F;
  const float stretch = change.wave.at(seconds);
  return aboutMiddle(glm::mat2(1 / (std::fabs(stretch) < kLeastStretch ? kLeastStretch : stretch)));
}

glm::vec4 colourOf(const Pass& pass, double seconds, bool isViewLit) {
  glm::vec4 colour = pass.colour;
  if (pass.brightness) colour *= glm::vec4(glm::vec3(pass.brightness->at(seconds)), 1);
  if (pass.opacity) colour.a = pass.opacity->at(seconds);
  colour = glm::clamp(colour, 0.0F, 1.0F);
  if (isViewLit) return colour;
  // With no lighting, no image is brighter than it is stored, and nothing shines.
  if (pass.mode() != Pass::Mode::Multiply) colour = glm::min(colour, Pass().colour);
  return {glm::vec3(colour), pass.isHighlight ? 0 : colour.a};
}

}  // namespace

void PassShading::list(const Scene& scene) {
  items_.clear();
  posedPart_ = nullptr;
  for (const Part& part : scene.parts) {
    for (const Mesh& mesh : part.model().meshes) {
      const Material& material = part.model().materialOn(mesh, skinToShow(part));
      if (!material.passes || !part.isShown || !part.model().shows(mesh, part.inputs.body))
        continue;
      // Those with the same number keep the order of their files.
      const auto isNoLater = [&](const Item& item) {
        return item.material->passes->sort <= material.passes->sort;
      };
      items_.insert(std::partition_point(items_.begin(), items_.end(), isNoLater),
                    {&part, &mesh, &material});
    }
  }
}

void PassShading::pose(const Scene& scene, const Item& item) {
  const auto& [part, mesh, material] = item;
  if (std::exchange(posedPart_, part) != part) posed_.emplace(scene.posed(*part));
  const glm::mat4 limb = posed_->limb(mesh->limb);
  const glm::mat4 toLimb = glm::inverse(limb);
  toClip_ = scene.toClipFrom(*part) * limb;
  const glm::mat4 fromClip = glm::inverse(toClip_);
  eye_ = -fromClip[2];
  toLight_ = scene.toLightIn(*part) * glm::mat3(limb);

  shape_.positions.clear();
  shape_.normals.clear();
  shape_.uvs.clear();
  for (const Corner& corner : mesh->corners) {
    shape_.positions.emplace_back(toLimb * glm::vec4(posed_->position(corner.vertex), 1));
    shape_.normals.push_back(glm::mat3(toLimb) * posed_->normal(corner.vertex));
    shape_.uvs.push_back(corner.uv * material->uvScale);
  }
  shape_.indices = mesh->indices;
  const CameraAxes camera = axesFrom(fromClip, scene.view->mirror);
  for (const Deform& deform : material->passes->deforms)
    applyDeform(shape_, deform, part->skinSeconds, camera);
}

glm::vec3 PassShading::towardsEye(size_t vertex) const {
  return unit(glm::vec3(eye_) - shape_.positions[vertex] * eye_.w);
}

glm::vec2 PassShading::firstUvOf(const Item& item, const Pass& pass, size_t vertex) const {
  if (pass.coordinates == Pass::Coordinates::Reflected) {
    const glm::vec3 reflected = glm::reflect(-towardsEye(vertex), shape_.normals[vertex]);
    return glm::vec2(reflected.y, -reflected.z) * 0.5F + 0.5F;
  }
  if (pass.coordinates == Pass::Coordinates::Projected)
    return shape_.positions[vertex] * pass.projection;
  const bool takesSecond =
      pass.coordinates == Pass::Coordinates::Second && !item.mesh->secondUvs.empty();
  return takesSecond ? item.mesh->secondUvs[vertex] : shape_.uvs[vertex];
}

void PassShading::shade(const Scene& scene, const Item& item, const Pass& pass) {
  // The engine's highlights come from this point of a model's own space, whatever the real light.
  constexpr glm::vec3 kLamp(-960, 1980, 96);
  const double seconds = item.part->skinSeconds;
  const bool isViewLit = scene.view->lit;
  const glm::vec4 colour = colourOf(pass, seconds, isViewLit);
  const float gain = item.part->model().look.trueColourGain * lightLevelOf(scene);
  vertices_.clear();
  for (size_t i = 0; i < shape_.positions.size(); ++i) {
    PassVertex& vertex =
        vertices_.emplace_back(PassVertex{shape_.positions[i], firstUvOf(item, pass, i), colour});
    const glm::vec3& normal = shape_.normals[i];
    if (pass.isLit && isViewLit)
      vertex.colour *=
          glm::vec4(glm::vec3(gain * (1 + std::max(glm::dot(normal, toLight_), 0.0F))), 1);
    if (pass.isHighlight && isViewLit) {
      const float along = std::max(
          glm::dot(glm::reflect(unit(vertex.position - kLamp), normal), towardsEye(i)), 0.0F);
      vertex.colour.a = along * along * along * along;
    }
    vertex.colour = glm::min(vertex.colour, 1.0F);
  }
  for (const UvChange& change : pass.changes) {
    const glm::mat3x2 matrix = matrixOf(change, seconds);
    for (PassVertex& vertex : vertices_)
      vertex.uv = changed(vertex.uv, change, matrix, vertex.position, seconds);
  }
}

}  // namespace mdl
