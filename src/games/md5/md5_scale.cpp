#include "games/md5/md5_scale.h"

#include <algorithm>

#include "base/words.h"
#include "rigs/joint_keys.h"

namespace mdl::md5 {
namespace {

constexpr double kMostScale = 100;

// Calls `read` at the value of each member. False at the first thing that is not such JSON.
template <typename Read>
bool readObject(Words& words, Read read) {
  if (words.next() != "{") return false;
  for (std::optional<std::string_view> key = words.next(); key != "}"; key = words.next()) {
    if (key != "," && (!key || words.next() != ":" || !read(*key))) return false;
  }
  return true;
}

// A few letters can name a late frame, so room is made only for the scalings that are kept.
struct Stated {
  uint32_t joint = 0;
  bool movesJoint = false;
  std::vector<std::pair<size_t, float>> scales{};  // each after its frame

  JointKeys::Scaling spread() const {
    JointKeys::Scaling scaling{joint, 0, movesJoint, {}};
    for (const auto& [frame, scale] : scales) {
      scaling.scales.resize(std::max(scaling.scales.size(), frame + 1), 1);
      scaling.scales[frame] = scale;
    }
    return scaling;
  }
};

bool readScaling(Words& words, Stated& scaling) {
  return readObject(words, [&](std::string_view key) {
    const std::string_view value = words.next().value_or("");
    if (key == "scale_positions") scaling.movesJoint = value == "true";
    const std::optional<int> frame = parseWholeNumber(key);
    const std::optional<double> scale = parseNumber(value);
    if (!frame || *frame < 0 || *frame >= limits::kUnpackedKeys / limits::kBones) return true;
    scaling.scales.emplace_back(*frame, std::clamp(scale.value_or(1), -kMostScale, kMostScale));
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
  std::vector<Stated> scalings;
  Words words(text, "{}:,");
  const bool isJson = readObject(words, [&](std::string_view name) {
    Stated scaling;
    while (scaling.joint < keys.joints && skeleton.bones[scaling.joint].name != name)
      ++scaling.joint;
    if (!readScaling(words, scaling)) return false;
    std::erase_if(scalings, [&](const Stated& each) { return each.joint == scaling.joint; });
    if (scaling.joint < keys.joints) scalings.push_back(std::move(scaling));
    return true;
  });
  if (!isJson)
    return damaged({"line ", words.line(), " is not part of a list of joints and their scales"});
  if (Failure failure =
          checkCounts({{"joints with its own", std::ssize(skeleton.bones) + std::ssize(scalings), 0,
                        limits::kBones}}))
    return failure;
  for (const Stated& each : scalings)
    addOwnBone(skeleton, keys.scalings.emplace_back(each.spread()));
  return {};
}

}  // namespace mdl::md5
