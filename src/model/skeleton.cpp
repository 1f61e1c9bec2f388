#include "model/skeleton.h"

#include <algorithm>

namespace mdl {

uint32_t Skeleton::sequenceOf(uint32_t pose) const {
  const auto after = std::partition_point(
      sequences.begin(), sequences.end(),
      [pose](const Sequence& sequence) { return sequence.clip.first <= pose; });
  return static_cast<uint32_t>(after - sequences.begin() - 1);
}

uint32_t Skeleton::firstBody() const {
  uint64_t least = UINT64_MAX;
  for (const BodyPart& part : bodyParts) {
    for (size_t choice = 0; choice < part.submodels.size(); ++choice) {
      if (part.submodels[choice].triangles > 0)
        least = std::min(least, uint64_t{part.base} * choice);
    }
  }
  return least > INT32_MAX ? 0 : static_cast<uint32_t>(least);
}

uint32_t Skeleton::countIn(uint32_t body, uint32_t Submodel::*count) const {
  uint32_t sum = 0;
  for (const BodyPart& part : bodyParts) sum += part.submodels[part.choiceIn(body)].*count;
  return sum;
}

const Controller* Skeleton::controllerOf(int input) const {
  for (const Controller& controller : controllers) {
    if (controller.input == input) return &controller;
  }
  return nullptr;
}

bool Skeleton::hasLegs() const {
  const auto legs =
      std::count_if(bones.begin(), bones.end(), [](const Bone& bone) { return bone.isLeg; });
  return legs > 0 && legs < std::ssize(bones);
}

int Skeleton::namesakeOf(const Bone& other) const {
  for (int i = 0; i < std::ssize(bones); ++i) {
    if (bones[i].key == other.key) return i;
  }
  return kNoBone;
}

}  // namespace mdl
