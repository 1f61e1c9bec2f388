#pragma once

#include <glm/glm.hpp>
#include <string>
#include <vector>

#include "model/clip.h"

namespace mdl {

// A place on a model where another can hang.
struct Tag {
  std::string name;
  uint32_t limb = 0;
};

inline constexpr int kNoTag = -1;

// A run of vertices that came in a file of its own, and is in that file's space.
struct Limb {
  std::string file;
  uint32_t firstVertex = 0;
  int parent = -1;                 // an earlier limb
  int tag = kNoTag;                // of that parent; without one, it shares the parent's origin
  bool isLegs = false;             // it has a clock of its own
  std::vector<uint32_t> frames{};  // the one of its file that each pose has
};

// Which limbs a player's clip moves.
enum class Drive : uint8_t { Both, Torso, Legs };

// The tags of a model with packed poses, and the limbs that they join. There is at least one limb.
struct Assembly {
  std::vector<Limb> limbs;
  std::vector<Tag> tags;
  std::vector<glm::mat4x3> places;  // of each tag, in each pose, in its limb's space

  // The rest is for a player, whose legs and torso each play a clip.
  std::vector<Drive> drives{};  // for each pose
  Clip restingTorso{};
  Clip restingLegs{};

  bool isPlayer() const { return !drives.empty(); }

  uint32_t limbOf(uint32_t vertex) const {
    auto limb = static_cast<uint32_t>(limbs.size() - 1);
    while (limbs[limb].firstVertex > vertex) --limb;
    return limb;
  }
};

}  // namespace mdl
