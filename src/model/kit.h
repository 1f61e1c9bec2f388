#pragma once

#include <string>
#include <vector>

#include "base/result.h"

namespace mdl {

struct Model;
struct UserFile;

// What a game keeps beside a model whose images, skins, clips or parts are in other files. Each of
// those may name more, and they may come in any order, so the kit puts the model together afresh as
// each one arrives.
class Kit {
 public:
  Kit() = default;
  Kit(const Kit&) = delete;
  Kit& operator=(const Kit&) = delete;
  virtual ~Kit() = default;

  // Makes the model agree with the files so far. Loading ends with this.
  virtual void settle(Model& model) = 0;

  // Takes any file, going by its name and content. An error names it and leaves the model as it
  // was.
  virtual Failure add(Model& model, UserFile& file) = 0;
  // Takes an image, whatever it is called.
  virtual Failure setTexture(Model& model, UserFile& file) = 0;

  // Where no folder can be listed: for each file that the model could use next, the names that it
  // may have, likeliest first. One that starts with "/" counts from the game's folder, and any
  // other is beside the model. The lists change as files arrive. An empty one parts those that can
  // be tried at once from those that should wait for them.
  virtual std::vector<std::vector<std::string>> guesses(const Model& model) const = 0;
};

}  // namespace mdl
