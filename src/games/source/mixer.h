#pragma once

#include "games/source/animation.h"

namespace mdl::source {

// The model's own file, or one that it includes, with how its numbers map onto the model's.
struct SequenceFile {
  std::shared_ptr<const Studio> studio;
  SharedBytes ani{};
  std::vector<int> bones{};           // or kNoBone
  std::vector<uint32_t> inputs{};     // for its pose parameters
  std::vector<uint32_t> sequences{};  // among those that are listed
};

struct ListedSequence {
  uint32_t file;
  const StudioSequence* stored;
  KeyState state = KeyState::Sound;

  bool plays() const { return state == KeyState::Sound && !stored->grid.empty(); }
};

// Poses a model as the engine does: a sequence's grid, then its layers, then whatever always plays.
class SourceMixer final : public Mixer {
 public:
  void mix(const Model& model, uint32_t sequence, float frame, std::span<const float> inputs,
           std::span<Joint> joints) const override;
  std::vector<float> weighMorphs(std::span<const float> inputs) const override;

  std::vector<SequenceFile> files;  // The first is the model's own.
  std::vector<ListedSequence> listed;
  std::vector<uint32_t> autoplay;
  std::vector<uint32_t> flexInputs;  // for each of the first file's flex controllers
};

}  // namespace mdl::source
