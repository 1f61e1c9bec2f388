#include "rigs/rig_build.h"

#include "base/encoding.h"
#include "base/sort.h"
#include "rigs/joint_keys.h"

namespace mdl {
namespace {

constexpr size_t kMostMeshes = 16;

// A model shares these with the parsed file that it was copied from.
void unshare(Model& model) {
  model.own = std::make_shared<Rig>(rigOf(model));
  model.keys = std::make_shared<JointKeys>(jointKeysOf(model));
}

Failure addIfItFits(Model& mesh, const Model& motion, Fit least) {
  const Animation& animation = *rigOf(motion).motion;
  const Failure failure =
      fitOn(mesh, animation) >= least
          ? addAnimation(mesh, animation, nameOf(motion))
          : Diagnostic{errors::kInvalid, join({"moves ", counted(animation.parents.size(), "joint"),
                                               ", which are not the ", *mesh.details.bones, " of ",
                                               nameOf(mesh), "."})};
  return failure ? named(path::name(motion.path), *failure) : failure;
}

Failure takeIfItFits(Builder& builder, const FileRef& file, Fit least) {
  const Result<std::shared_ptr<const Model>> loaded = builder.load(file);
  if (!loaded) return loaded.error();
  const Model& other = **loaded;
  Model& model = builder.model;
  const bool lacksMesh = rigOf(model).motion != nullptr;
  if (other.game != model.game || lacksMesh == (rigOf(other).motion != nullptr))
    return noPartOf(model, file);
  if (!lacksMesh) return addIfItFits(model, other, least);

  Model mesh = other;
  unshare(mesh);
  if (Failure failure = addIfItFits(mesh, model, least)) return failure;
  mesh.path = model.path;
  model = std::move(mesh);
  return {};
}

// A file that is no part of the model is no mistake, unless its name says that it should be.
Failure consider(Builder& builder, FileId id, bool isLikely) {
  const FileRef file = builder.file(id);
  const Fit least = isLikely || file->isGuess ? Fit::Loose : Fit::Exact;
  Failure failure = takeIfItFits(builder, file, least);
  builder.note(id, isLikely ? kBadCompanion : nullptr, failure);
  return failure;
}

}  // namespace

void buildRig(Builder& builder, const FormatRules& rules) {
  unshare(builder.model);
  buildWithMaterials(builder, rules);
}

Failure takeRigPart(Builder& builder, const FileRef& file) {
  return takeIfItFits(builder, file, Fit::Loose);
}

void findMesh(Builder& builder, std::vector<FileId> meshes) {
  std::erase(meshes, builder.own.id);
  const std::string_view own = path::stem(builder.path);
  const auto stemOf = [&](FileId id) { return path::stem(builder.index.normalisedPath(id)); };
  const auto likelihoodOf = [&](FileId id) {
    const size_t length = stemOf(id).size();
    return std::pair(own.starts_with(stemOf(id)) ? length : 0, SIZE_MAX - length);
  };
  sortInPlace(meshes, [&](FileId a, FileId b) {
    return std::pair(likelihoodOf(b), a) < std::pair(likelihoodOf(a), b);
  });
  meshes.resize(std::min(meshes.size(), kMostMeshes));
  for (const FileId id : meshes) {
    if (rigOf(builder.model).motion && !builder.isWaiting())
      consider(builder, id, stemOf(id) == own);
  }
}

void findAnimations(Builder& builder, std::vector<FileId> animations) {
  if (std::ssize(animations) > limits::kAnimationFiles) {
    builder.warn({errors::kTooLarge, join({"There are ", animations.size(),
                                           " animation files beside the mesh, and the limit is ",
                                           limits::kAnimationFiles, ". The rest were left out."})});
    animations.resize(limits::kAnimationFiles);
  }
  std::vector<Diagnostic> pastLimits;
  for (const FileId id : animations) {
    const Failure failure = consider(builder, id, false);
    if (failure && failure->code == std::string_view(errors::kTooLarge))
      pastLimits.push_back(*failure);
  }
  if (pastLimits.empty()) return;
  builder.warn({errors::kTooLarge, join({"Left out ", counted(pastLimits.size(), "animation file"),
                                         ". ", pastLimits[0].message})});
}

void warnOfRig(Builder& builder) {
  const Rig& rig = rigOf(builder.model);
  const auto loose = std::find_if(rig.sources.begin(), rig.sources.end(),
                                  [](const Rig::Source& each) { return each.fit == Fit::Loose; });
  if (loose != rig.sources.end() && !loose->file.empty()) {
    builder.warn(
        {"joints-differ",
         join({"The joints of ", loose->file,
               " are not all the mesh's, so they were paired as well as they could be."})});
  }
  if (rig.motion)
    builder.warn(
        {"missing-mesh", "The file holds only animation. Open it together with its mesh."});
  if (rig.hasOnlyOwnAnimation() && rig.sources[0].omitsValues) {
    builder.warn({"base-frame", join({rig.sources[0].file,
                                      " leaves values to its base frame. Ironwail and QSS ignore "
                                      "that, and will mangle the model."})});
  }
}

}  // namespace mdl
