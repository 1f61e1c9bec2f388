#include "games/rig/rig_search.h"

#include <algorithm>

#include "base/sort.h"
#include "games/rig/rig_kit.h"

namespace mdl {
namespace {

constexpr size_t kMostMeshes = 16;
constexpr size_t kMostAnimations = 512;

// A file that is no part of the model is no mistake, and one that cannot be read may be.
void considerModel(CompanionSearch& search, FileId id, Fit least, bool isLikely) {
  search.consider(id, isLikely ? kBadCompanion : nullptr, [&search, id, least](UserFile& file) {
    const std::shared_ptr<Kit> kit = search.model.kit;  // Held, since the model may take another.
    Failure failure = rigOf(search.model).takeModel(search.model, file, least);
    if (!failure) search.markUsed(id);
    return failure;
  });
}

// The meshes to try are the last of the list.
void tryMeshes(CompanionSearch& search, std::vector<FileId> meshes,
               const std::function<void()>& next) {
  if (meshes.empty() || !rigOf(search.model).motion) return next();
  const bool isNamesake =
      path::stem(search.index.normalisedPath(meshes.back())) == path::stem(search.path);
  considerModel(search, meshes.back(), isNamesake ? Fit::Loose : Fit::Exact, isNamesake);
  meshes.pop_back();
  search.nextStage = [&search, meshes, next] { tryMeshes(search, meshes, next); };
}

}  // namespace

void findMesh(CompanionSearch& search, std::vector<FileId> meshes,
              const std::function<void()>& next) {
  const auto likelihoodOf = [&](FileId id) {
    const std::string_view stem = path::stem(search.index.normalisedPath(id));
    return std::pair(path::stem(search.path).starts_with(stem) ? stem.size() : 0,
                     SIZE_MAX - stem.size());
  };
  sortInPlace(meshes, [&](FileId a, FileId b) {
    return std::pair(likelihoodOf(a), b) < std::pair(likelihoodOf(b), a);
  });
  if (meshes.size() > kMostMeshes) meshes.erase(meshes.begin(), meshes.end() - kMostMeshes);
  tryMeshes(search, std::move(meshes), next);
}

void considerAnimations(CompanionSearch& search, std::vector<FileId> animations) {
  animations.resize(std::min(animations.size(), kMostAnimations));
  for (const FileId id : animations) considerModel(search, id, Fit::Exact, false);
}

}  // namespace mdl
