#include "model/validate.h"

#include <algorithm>
#include <cmath>

namespace mdl {
namespace {

bool isDuration(float seconds) {
  return seconds > 0 && std::isfinite(seconds);
}

std::string_view brokenInBones(const Model& model) {
  const Skeleton& skeleton = *model.skeleton;
  const auto bones = std::ssize(skeleton.bones);
  if (bones > limits::kBones) return "a byte can name each bone";
  for (int i = 0; i < bones; ++i) {
    if (skeleton.bones[i].parent < kNoBone || skeleton.bones[i].parent >= i)
      return "parents come first";
  }
  const auto isBone = [&](int bone) { return bone >= 0 && bone < bones; };
  for (const SkinnedVertex& vertex : skeleton.vertices) {
    if (!std::all_of(vertex.bones.begin(), vertex.bones.end(), isBone))
      return "vertices have bones";
    if (!isUsablePoint(vertex.position)) return "vertices are finite";
    if (!(std::fabs(glm::length(vertex.normal) - 1) < 1e-3F)) return "normals have a length of 1";
    if (!(std::fabs(glm::dot(vertex.weights, glm::vec4(1)) - 1) < 1e-3F)) return "weights add up";
  }
  for (const glm::uvec2& run : skeleton.weightRuns) {
    if (uint64_t{run.x} + run.y > skeleton.weights.size()) return "weights exist";
  }
  if (!skeleton.tangents.empty() && skeleton.tangents.size() != skeleton.vertices.size())
    return "tangents are for every vertex";
  for (const Morph& morph : skeleton.morphs) {
    for (const Morph::Move& move : morph.moves) {
      if (move.vertex >= skeleton.vertices.size() || !isUsablePoint(move.position + move.normal))
        return "morphs move vertices that exist, and finitely";
    }
  }
  const auto haveBones = [&](const auto& items) {
    return std::all_of(items.begin(), items.end(),
                       [&](const auto& item) { return isBone(static_cast<int>(item.bone)); });
  };
  const bool areOnBones = haveBones(model.hitboxes) && haveBones(model.sockets) &&
                          haveBones(model.controllers) && haveBones(skeleton.weights);
  return areOnBones ? "" : "hitboxes, attachments and controllers have bones";
}

std::string_view brokenInSkeleton(const Model& model) {
  const Skeleton& skeleton = *model.skeleton;
  uint32_t next = 0;
  for (const Sequence& sequence : model.sequences) {
    if (sequence.clip.first != next || sequence.clip.count == 0)
      return "sequences follow each other";
    next += sequence.clip.count;
  }
  if (model.poses.empty() || (next > 0 && next != model.poseCount()))
    return "sequences cover the poses";
  for (const BodyGroup& part : model.bodyGroups) {
    if (part.base == 0 || part.submodels.empty()) return "each body part has a choice";
  }
  next = 0;
  for (const Mesh& mesh : model.meshes) {
    if (mesh.bodyGroup >= std::max<size_t>(model.bodyGroups.size(), 1)) return "body parts exist";
    for (const Corner& corner : mesh.corners) {
      if (corner.vertex != next++) return "each corner has a vertex of its own";
    }
  }
  return next == skeleton.vertices.size() ? brokenInBones(model) : "each vertex has a corner";
}

std::string_view brokenInPackedPoses(const Model& model) {
  if (model.poses.empty() || model.vertexCount == 0) return "there is a pose with a vertex";
  if (model.meshes.empty() && model.limbs.empty()) return "there is a mesh";
  if (model.vertices.size() != model.vertexIndex(model.poseCount(), 0)) return "poses are whole";
  for (const Pose& pose : model.poses) {
    if (!isUsablePoint(pose.bounds.min) || !isUsablePoint(pose.bounds.max))
      return "bounds are finite";
  }
  for (size_t i = 0; i < model.vertices.size(); ++i) {
    if (!isValidNormal(model.vertices[i].normal)) return "normals are valid";
  }
  return "";
}

std::string_view brokenInLimbs(const Model& model) {
  const std::vector<Limb>& limbs = model.limbs;
  if (limbs.empty()) return "";
  if (limbs[0].firstVertex != 0) return "the first limb has the first vertex";
  for (int i = 0; i < std::ssize(limbs); ++i) {
    if (limbs[i].parent >= i || limbs[i].socket >= std::ssize(model.sockets))
      return "limbs hang on tags";
    if (limbs[i].frames.size() != model.poseCount()) return "limbs have every pose";
  }
  for (const Socket& tag : model.sockets) {
    if (tag.places.size() != model.poseCount()) return "tags have every pose";
    for (const glm::mat4x3& place : tag.places) {
      for (int k = 0; k < 4; ++k) {
        if (!isUsablePoint(place[k])) return "tags are finite";
      }
    }
  }
  const auto& [drives, torso, legs] = model.halves;
  const bool isWhole =
      drives.size() == model.poseCount() &&
      std::max(torso.first + torso.count, legs.first + legs.count) <= drives.size();
  return drives.empty() || isWhole ? "" : "a player's clips are inside it";
}

std::string_view brokenInMotion(const Model& model) {
  if (!model.motion) return "there is a motion";
  return model.skeleton ? brokenInSkeleton(model) : brokenInPackedPoses(model);
}

std::string_view brokenInFrames(const Model& model) {
  for (const Pose& pose : model.poses) {
    if (!isDuration(pose.seconds)) return "poses take time";
  }
  uint32_t next = 0;
  for (const Frame& frame : model.frames) {
    if (frame.firstPose != next || frame.poseCount == 0) return "frames follow each other";
    next += frame.poseCount;
  }
  return next == model.poseCount() ? "" : "frames cover the poses";
}

std::string_view brokenInMeshes(const Model& model) {
  for (const Mesh& mesh : model.meshes) {
    if (mesh.indices.empty() || mesh.indices.size() % 3 != 0) return "meshes are whole triangles";
    for (const Skin& skin : model.skins) {
      if (mesh.material >= std::max(skin.materials.size(), model.materials.size()))
        return "materials exist";
    }
    if (!mesh.secondUvs.empty() && mesh.secondUvs.size() != mesh.corners.size())
      return "second coordinates are for every corner";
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
    if (material.followsPoses && !material.frames.empty() &&
        material.frames.size() != model.poseCount())
      return "a sprite has an image for each pose";
    for (const SkinFrame& frame : material.frames) {
      const Image& image = frame.image;
      const bool isWhole =
          image.stored
              ? material.shading != nullptr
              : !image.empty() && image.pixels.size() == image.pixelCount() * image.bytesPerPixel();
      if (!isWhole) return "images are whole";
      if (!isDuration(frame.seconds)) return "skin frames take time";
    }
  }
  return "";
}

}  // namespace

std::string_view brokenInvariant(const Model& model) {
  for (const auto check :
       {brokenInMotion, brokenInLimbs, brokenInFrames, brokenInMeshes, brokenInSkins}) {
    if (const std::string_view broken = check(model); !broken.empty()) return broken;
  }
  return "";
}

}  // namespace mdl
