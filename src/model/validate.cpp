#include "model/validate.h"

#include <cmath>

namespace mdl {
namespace {

bool isDuration(float seconds) {
  return seconds > 0 && std::isfinite(seconds);
}

std::string_view brokenInPoses(const Model& model) {
  if (model.poses.empty() || model.vertexCount == 0) return "there is a pose with a vertex";
  if (model.vertices.size() != model.vertexIndex(model.poseCount(), 0)) return "poses are whole";
  for (const Pose& pose : model.poses) {
    if (!isUsablePoint(pose.bounds.min) || !isUsablePoint(pose.bounds.max))
      return "bounds are finite";
    if (!isDuration(pose.seconds)) return "poses take time";
  }
  for (size_t i = 0; i < model.vertices.size(); ++i) {
    if (!isValidNormal(model.vertices[i].normal)) return "normals are valid";
  }
  uint32_t next = 0;
  for (const Frame& frame : model.frames) {
    if (frame.firstPose != next || frame.poseCount == 0) return "frames follow each other";
    next += frame.poseCount;
  }
  return next == model.poseCount() ? "" : "frames cover the poses";
}

std::string_view brokenInMeshes(const Model& model) {
  if (model.meshes.empty()) return "there is a mesh";
  for (const Mesh& mesh : model.meshes) {
    if (mesh.indices.empty() || mesh.indices.size() % 3 != 0) return "meshes are whole triangles";
    if (mesh.material > 0 && mesh.material >= model.materials.size()) return "materials exist";
    for (const uint32_t index : mesh.indices) {
      if (index >= mesh.corners.size()) return "corners exist";
    }
    for (const Corner& corner : mesh.corners) {
      if (corner.vertex >= model.vertexCount) return "vertices exist";
      if (!isUsablePoint({corner.uv, 0})) return "texture coordinates are finite";
    }
  }
  return "";
}

std::string_view brokenInSkins(const Model& model) {
  if (model.skins.empty() != model.materials.empty()) return "materials come with skins";
  for (const Skin& skin : model.skins) {
    if (skin.cover >= model.materials.size()) return "covers exist";
    for (const uint32_t material : skin.materials) {
      if (material >= model.materials.size()) return "skins name materials that exist";
    }
  }
  for (const Material& material : model.materials) {
    for (const SkinFrame& frame : material.frames) {
      const Image& image = frame.image;
      if (image.empty() || image.pixels.size() != image.pixelCount() * image.bytesPerPixel()) {
        return "images are whole";
      }
      if (!isDuration(frame.seconds)) return "skin frames take time";
    }
  }
  return "";
}

}  // namespace

std::string_view brokenInvariant(const Model& model) {
  for (const auto check : {brokenInPoses, brokenInMeshes, brokenInSkins}) {
    if (const std::string_view broken = check(model); !broken.empty()) return broken;
  }
  return "";
}

}  // namespace mdl
