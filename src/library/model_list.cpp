#include "library/model_list.h"

#include <algorithm>

#include "base/path.h"
#include "base/sort.h"
#include "formats/games.h"
#include "formats/load_model.h"

namespace mdl {
namespace {

// A link with no `entry` opens an archive's first model. So the formats that earlier releases
// passed over come after those that they opened.
int latenessOf(ModelRole role) {
  return role == ModelRole::Scenery ? 2 : role == ModelRole::MaybeWorn ? 1 : 0;
}

}  // namespace

ModelRole roleOf(const FileIndex& index, FileId model) {
  for (const GameFiles* files : allGameFiles()) {
    const ModelRole role =
        files->roleOf ? files->roleOf(index, index.normalisedPath(model)) : ModelRole::Model;
    if (role != ModelRole::Model) return role;
  }
  return ModelRole::Model;
}

bool hasSharedName(const Model& model) {
  const std::string name = lowerCase(path::name(model.path));
  const std::string_view shared = filesOf(model).sharedNames;
  return isOneOf(name, shared) || isOneOf(path::stem(name), shared);
}

void sortByPath(const FileIndex& index, std::vector<FileId>& files) {
  sortInPlace(files, [&](FileId a, FileId b) {
    const std::string& left = index.normalisedPath(a);
    const std::string& right = index.normalisedPath(b);
    return left == right ? a < b : path::naturallyBefore(left, right);
  });
}

std::vector<FileId> listModels(const FileIndex& index, std::vector<FileId> models) {
  std::vector<ModelRole> roles(index.size());
  for (const FileId id : models) roles[id] = roleOf(index, id);
  std::erase_if(models,
                [&](FileId id) { return index.isOverridden(id) || roles[id] == ModelRole::Limb; });
  sortInPlace(models, [&](FileId a, FileId b) {
    const std::string& left = index.normalisedPath(a);
    const std::string& right = index.normalisedPath(b);
    if (latenessOf(roles[a]) != latenessOf(roles[b]))
      return latenessOf(roles[a]) < latenessOf(roles[b]);
    if (path::folder(left) != path::folder(right))
      return path::naturallyBefore(path::folder(left), path::folder(right));
    const bool isAccessory = roles[b] == ModelRole::Accessory;
    if (isAccessory != (roles[a] == ModelRole::Accessory)) return isAccessory;
    return left == right ? a < b : path::naturallyBefore(left, right);
  });
  return models;
}

std::optional<FileId> findEntry(const FileIndex& index, const std::vector<FileId>& models,
                                std::string_view entry) {
  std::string ending = "/" + lowerCase(entry);
  std::replace(ending.begin(), ending.end(), '\\', '/');
  std::optional<FileId> shortest;
  const auto consider = [&](FileId id) {
    if (!("/" + lowerCase(index.path(id))).ends_with(ending)) return;
    if (!shortest || index.path(id).size() < index.path(*shortest).size()) shortest = id;
  };
  std::for_each(models.begin(), models.end(), consider);
  if (shortest) return shortest;
  // A limb or an animation is in no list, and can be asked for all the same.
  for (const FileId id : index.withStem(path::stem(ending))) {
    if (roleOf(index, id) == ModelRole::Limb || (!index.isModel(id) && isModelName(index.path(id))))
      consider(id);
  }
  return shortest;
}

std::vector<FileId> alternativesOf(const FileIndex& index, FileId model) {
  std::vector<FileId> all;
  for (const GameFiles* files : allGameFiles()) {
    if (all.empty() && files->alternativesOf) all = files->alternativesOf(index, model);
  }
  return all;
}

}  // namespace mdl
