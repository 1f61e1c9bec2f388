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
  return (role != ModelRole::Model && role != ModelRole::MaybeWeapon) ||
         hasLesserName(index.normalisedPath(model));
}

// A monster is far larger than its gibs and its missiles. Small files say nothing by their sizes.
std::optional<FileId> farLargest(const Files& files, const std::vector<FileId>& models) {
  constexpr size_t kMostInAPack = 12;
  constexpr uint64_t kSmall = uint64_t{16} * 1024;
  if (models.size() > kMostInAPack) return std::nullopt;
  const auto sizeOf = [&](FileId id) { return std::max(files[id].slice.size(), kSmall); };
  for (const FileId id : models) {
    const auto isFarSmaller = [&](FileId other) {
      return other == id || 2 * sizeOf(other) < sizeOf(id);
    };
    if (std::all_of(models.begin(), models.end(), isFarSmaller)) return id;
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
  if (!inHands.empty() && inHands.size() + lesser >= others.size()) return inHands[0];
  return others.empty() ? models[0] : farLargest(files, others).value_or(others[0]);
}

}  // namespace mdl
