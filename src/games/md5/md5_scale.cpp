#include "games/md5/md5_scale.h"

#include <algorithm>

#include "base/words.h"
#include "games/rig/joint_keys.h"

namespace mdl::md5 {
namespace {

constexpr double kMostScale = 100;

using Scalings = std::vector<JointKeys::Scaling>;

// Calls `read` at the value of each member. False at the first thing that is not such JSON.
template <typename Read>
bool readObject(Words& words, Read read) {
  if (words.next() != "{") return false;
  for (std::optional<std::string_view> key = words.next(); key != "}"; key = words.next()) {
    if (key != "," && (!key || words.next() != ":" || !read(*key))) return false;
  }
  return true;
}

bool readScaling(Words& words, JointKeys::Scaling& scaling) {
  return readObject(words, [&](std::string_view key) {
    const std::string_view value = words.next().value_or("");
    if (key == "scale_positions") scaling.movesJoint = value == "true";
    const std::optional<int> frame = parseWholeNumber(key);
    const std::optional<double> scale = parseNumber(value);
    if (!frame || *frame < 0 || *frame >= limits::kUnpackedKeys / limits::kBones) return true;
    scaling.scales.resize(std::max<size_t>(scaling.scales.size(), *frame + 1), 1);
    scaling.scales[*frame] =
        static_cast<float>(std::clamp(scale.value_or(1), -kMostScale, kMostScale));
    return scale.has_value();
  });
}

// Children do not inherit this scale, so the joint's vertices move to a bone that has none.
void addOwnBone(Skeleton& skeleton, JointKeys::Scaling& scaling) {
  scaling.bone = skeleton.bones.size();
  const Bone joint = skeleton.bones[scaling.joint];
  skeleton.bones.push_back(
      {joint.name + " (scaled)", "", static_cast<int>(scaling.joint), {}, joint.inverseBind});
  for (SkinnedVertex& vertex : skeleton.vertices)
    std::replace(vertex.bones.begin(), vertex.bones.end(), static_cast<uint8_t>(scaling.joint),
                 static_cast<uint8_t>(scaling.bone));
  for (Weight& weight : skeleton.weights)
    weight.bone = weight.bone == scaling.joint ? scaling.bone : weight.bone;
}

}  // namespace

Failure applyScales(Model& model, std::string_view text) {
  Skeleton& skeleton = *model.skeleton;
  JointKeys& keys = jointKeysOf(model);
  if (!keys.scalings.empty())
    return Diagnostic{errors::kCompanionFile, "comes after another .md5scale."};
  Scalings scalings;
  Words words(text, "{}:,");
  const bool isJson = readObject(words, [&](std::string_view name) {
    JointKeys::Scaling scaling{0, 0, false, {}};
    while (scaling.joint < keys.joints && skeleton.bones[scaling.joint].name != name)
      ++scaling.joint;
    if (!readScaling(words, scaling)) return false;
    std::erase_if(scalings,
                  [&](const JointKeys::Scaling& each) { return each.joint == scaling.joint; });
    if (scaling.joint < keys.joints) scalings.push_back(std::move(scaling));
    return true;
  });
  if (!isJson)
    return damaged({"line ", words.line(), " is not part of a list of joints and their scales"});
  if (Failure failure =
          checkCounts({{"joints with its own", std::ssize(skeleton.bones) + std::ssize(scalings), 0,
                        limits::kBones}}))
    return failure;
  for (JointKeys::Scaling& scaling : scalings) addOwnBone(skeleton, scaling);
  keys.scalings = std::move(scalings);
  return {};
}

}  // namespace mdl::md5
