#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

// GZDoom's MODELDEF, which names the images of models whose own files name none that it uses.
namespace mdl {

// What one actor's model wears. Paths count from the mod's root.
struct ModeldefSkin {
  std::string actor{};
  std::string image{};                          // for every surface
  std::map<uint32_t, std::string> bySurface{};  // by their numbers in the model's file

  // Empty if the surface keeps its own. As in the engine, `image` comes first.
  std::string imageFor(uint32_t surface) const;
};

struct Modeldef {
  std::vector<std::string> includes;
  std::vector<ModeldefSkin> skins;  // repeats included
  bool isCut = false;               // there are more of those than the limit
};

// Takes decoded text, and skips what it does not understand. It gives the skins of the models whose
// normalised paths are wanted.
Modeldef parseModeldef(std::string_view text,
                       const std::function<bool(std::string_view)>& isWanted);

// Whether decoded text starts as such a file does.
bool startsLikeModeldef(std::string_view text);

}  // namespace mdl
