#pragma once

#include "games/rig/rig_kit.h"

namespace mdl::md5 {

class Md5Kit : public RigKit {
 public:
  Md5Kit() { prefersNumberedImages = true; }

  static Failure takeScales(Model& model, const UserFile& file);

 private:
  std::optional<Failure> takeOther(Model& model, const UserFile& file) override;
  std::vector<std::vector<std::string>> guessOwn(const Model& model) const override;
};

}  // namespace mdl::md5
