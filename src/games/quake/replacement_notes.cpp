#include "games/quake/replacement_notes.h"

#include "files/file_names.h"
#include "materials/named_materials.h"

namespace mdl::quake {

std::optional<Diagnostic> noteNoOriginal(const Model& model) {
  const NamedMaterials& own = namedMaterialsOf(model);
  if ((own.original && !own.original->isQuake2) || hasExtension(own.home, "mdl"))
    return std::nullopt;
  return Diagnostic{"no-original",
                    "Ironwail loads such a model only in place of a .mdl of the same name. None "
                    "was found beside it, so its frames were not compared."};
}

void addNoOriginalInProgs(std::vector<Diagnostic>& notes, const Model& model) {
  const std::optional<Diagnostic> note = noteNoOriginal(model);
  if (note && contains("/" + path::normalise(model.path), "/progs/")) notes.push_back(*note);
}

}  // namespace mdl::quake
