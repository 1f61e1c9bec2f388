#include "library/main_model.h"

#include "files/file_names.h"
#include "library/model_list.h"

namespace mdl {
namespace {

// The games name a weapon that is held, dropped or picked up, and a severed head, by these.
bool hasLesserName(std::string_view path) {
  return isOneOf(path::name(path).substr(0, 2), "p_ w_ g_ h_");
}

bool servesAnother(const FileIndex& index, FileId model) {
  const ModelRole role = roleOf(index, model);
  return (role != ModelRole::Model && role != ModelRole::MaybeWeapon &&
          role != ModelRole::MaybeWorn) ||
         hasLesserName(index.normalisedPath(model));
}

// Small files say nothing by their sizes.
bool isFarSmaller(const Files& files, FileId model, FileId other) {
  constexpr uint64_t kSmall = uint64_t{16} * 1024;
  return 2 * std::max(files[model].slice.size(), kSmall) < files[other].slice.size();
}

// A monster is far larger than its gibs and its missiles.
std::optional<FileId> farLargest(const Files& files, const std::vector<FileId>& models) {
  constexpr size_t kMostInAPack = 12;
  if (models.size() > kMostInAPack) return std::nullopt;
  for (const FileId id : models) {
    const auto isLesser = [&](FileId other) {
      return other == id || isFarSmaller(files, other, id);
    };
    if (std::all_of(models.begin(), models.end(), isLesser)) return id;
  }
  return std::nullopt;
}

}  // namespace

FileId mainModelOf(const Files& files, const std::vector<FileId>& models) {
  std::vector<FileId> others;
  std::vector<FileId> inHands;
  size_t lesser = 0;
  for (const FileId id : models) {
    const std::string& path = files.index.normalisedPath(id);
    lesser += hasLesserName(path) ? 1 : 0;
    if (!servesAnother(files.index, id)) (isViewModelName(path) ? inHands : others).push_back(id);
  }
  // A weapon's pack may have a shell or a rocket too, but nothing that is the weapon's owner.
  const auto ownsWeapon = [&](FileId id) {
    return contains(join({"/", files.index.normalisedPath(id)}), "/player") ||
           isFarSmaller(files, inHands[0], id);
  };
  if (!inHands.empty() && inHands.size() + lesser >= others.size()) {
    const auto owner = std::find_if(others.begin(), others.end(), ownsWeapon);
    return owner == others.end() ? inHands[0] : *owner;
  }
  return others.empty() ? models[0] : farLargest(files, others).value_or(others[0]);
}

}  // namespace mdl
