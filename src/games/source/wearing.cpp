#include "games/source/wearing.h"

#include <algorithm>

#include "files/file_names.h"
#include "games/source/source_model.h"

namespace mdl::source {
namespace {

constexpr std::string_view kFeet = "foot ankle";

std::string lowerNameOf(const Model& model) {
  return lowerCase(path::stem(model.path));
}

bool hasAny(std::string_view name, std::string_view words) {
  const std::vector<std::string_view> all = split(words, " ");
  return std::any_of(all.begin(), all.end(),
                     [&](std::string_view word) { return contains(name, word); });
}

bool isArms(const Model& model) {
  return hasAny(lowerNameOf(model), "arms hands glove sleeve");
}

bool hasBone(const Model& model, std::string_view words) {
  const std::span<const Bone> bones = model.bones();
  return std::any_of(bones.begin(), bones.end(),
                     [&](const Bone& bone) { return hasAny(bone.key, words); });
}

// Clothes often carry a whole skeleton, so it is the bones that move the mesh that count.
bool isWholeCharacter(const Model& model) {
  std::vector<bool> movesMesh(model.bones().size());
  for (const SkinnedVertex& vertex : model.skeleton->vertices) movesMesh[vertex.bones[0]] = true;
  const auto covers = [&](std::string_view words) {
    for (size_t i = 0; i < movesMesh.size(); ++i) {
      if (movesMesh[i] && hasAny(model.bones()[i].key, words)) return true;
    }
    return false;
  };
  return covers(kFeet) && covers("hand finger") && covers("spine");
}

size_t ownMovingSequences(const Model& model) {
  const Studio& studio = studioOf(model);
  return std::count_if(
      studio.sequences.begin(), studio.sequences.end(), [&](const StudioSequence& sequence) {
        return !sequence.grid.empty() && studio.animations[sequence.grid[0]].frames > 2;
      });
}

}  // namespace

bool isViewModel(const Model& model) {
  if (isViewModelName(model.path)) return true;
  // Team Fortress 2 has its weapons' sequences in the arms, and Garry's Mod has them in the weapon.
  const auto isInHand = [](const Sequence& sequence) {
    return contains(sequence.activityName, "_VM_") && !sequence.clip.isMissing;
  };
  return lowerNameOf(model).starts_with("c_") &&
         std::any_of(model.sequences.begin(), model.sequences.end(), isInHand);
}

bool wears(const Model& wearer, const Model& item) {
  constexpr size_t kMostSequencesOfAnItem = 2;
  const std::string name = lowerNameOf(item);
  if (name == lowerNameOf(wearer) || item.meshes.empty() ||
      (isViewModelName(item.path) && !isArms(item)) || isWholeCharacter(item) ||
      ownMovingSequences(item) > kMostSequencesOfAnItem)
    return false;
  const bool areBothArms = isArms(item) && isArms(wearer) && ownMovingSequences(wearer) == 0;
  const bool takesIt =
      wearer.look.isViewModel
          ? !name.starts_with("w_") && !areBothArms
          : isWholeCharacter(wearer) || (wearer.meshes.empty() && hasBone(wearer, kFeet));
  // Any two props may have a bone called "root".
  const std::span<const Bone> bones = item.bones();
  return takesIt && std::any_of(bones.begin(), bones.end(), [&](const Bone& bone) {
           return hasAny(bone.key,
                         "head neck spine pelvis hip collar clavicle arm hand weapon thigh "
                         "knee calf foot") &&
                  wearer.boneNamed(bone.key) != kNoBone;
         });
}

ModelRole roleOf(const FileIndex& index, std::string_view path) {
  if (!hasExtension(path, "mdl")) return ModelRole::Model;
  const std::string_view stem = path::stem(path);
  const auto hasBeside = [&](const char* ending) {
    return index.find(join({path::folder(path), stem, ending})).has_value();
  };
  if (hasBeside(".vvd")) return ModelRole::MaybeWorn;
  const size_t mark = stem.rfind('_');
  const bool isForIncluding =
      mark != std::string_view::npos &&
      isOneOf(stem.substr(mark + 1), "animations anims anm gestures postures");
  return isForIncluding || hasBeside(".ani") ? ModelRole::Scenery : ModelRole::Model;
}

}  // namespace mdl::source
