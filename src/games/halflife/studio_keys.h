#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "model/model.h"

namespace mdl::halflife {

// Position along x, y and z, then rotation about each in radians.
inline constexpr int kChannels = 6;
using Channels = std::array<float, kChannels>;

// A whole chain of bones this far apart stays well within limits::kCoordinate.
inline constexpr float kFurthestBone = 1e6F;

Joint jointFrom(const Channels& channels);

// The keys of a model, as the runs of 16-bit numbers that its files have.
class StudioKeys : public Keys {
 public:
  struct BoneChannels {
    Channels rest{};
    Channels scale{};
    std::array<int, kChannels> controllers{};  // in Skeleton::controllers, or -1
  };

  // Where a sequence's runs are.
  struct Source {
    uint32_t group = 0;
    uint32_t offset = 0;
    uint32_t motionType = 0;
    uint32_t motionBone = 0;
  };

  // The model's own file, or one of its sequence files.
  struct Group {
    std::string storedName;
    std::string file{};  // the name of the one that was given; empty until then
    SharedBytes bytes{};
  };

  Joint jointAt(const Model& model, const Place& place, uint32_t bone,
                const Adjustments& adjustments) const override;

  // Takes a group's file, unless it has sequences and none is sound. Those that are stop missing.
  bool supply(Model& model, uint32_t group, Bytes file);

  std::vector<BoneChannels> bones;
  std::vector<Source> sources;  // for each sequence
  std::vector<Group> groups;    // at least one

  // What the other files and the checks need to know of the model's own file.
  bool wantsTextureFile = false;
  int32_t storedAttachments = 0;
  int32_t storedControllers = 0;
  uint32_t mostCorners = 0;  // of all the strips and fans in one submodel
  bool hasWeights = false;
};

inline StudioKeys& keysOf(const Model& model) {
  return static_cast<StudioKeys&>(*model.keys);
}

}  // namespace mdl::halflife
