#include "games/materials/replaced.h"

#include "base/encoding.h"

namespace mdl {

std::optional<Replaced> asReplaced(const Model& original) {
  if (!original.look.padsIslands) return std::nullopt;
  Replaced replaced{printable(path::name(original.path)),
                    static_cast<uint32_t>(original.frames.size()),
                    original.details.flags.value_or(0)};
  for (const Clip& clip : original.clips.clips) {
    if (original.clips.source == &kFromNothing) break;
    const uint32_t first = original.frameOf(clip.first);
    replaced.clips.push_back(
        {clip.name, first, original.frameOf(clip.first + clip.count - 1) - first + 1});
  }
  replaced.isQuake2 = original.look.needsSkinFile;
  for (const Material& skin : original.materials) {
    if (skin.external && skin.namesFile() && std::ssize(replaced.skins) < limits::kSkinFiles)
      replaced.skins.push_back(join({path::folder(skin.name), "md5/", path::name(skin.name)}));
  }
  return replaced;
}

}  // namespace mdl
