#include "games/md5/md5_kit.h"

#include "base/encoding.h"
#include "games/md5/md5_scale.h"
#include "games/rig/joint_keys.h"

namespace mdl::md5 {

Failure Md5Kit::takeScales(Model& model, const UserFile& file) {
  Failure failure = checkFileSize(file.bytes.size(), limits::kClipFileBytes);
  if (!failure) failure = applyScales(model, decodeTextFile(asChars(file.bytes)));
  return failure ? named(path::name(file.path), *failure) : failure;
}

std::optional<Failure> Md5Kit::takeOther(Model& model, const UserFile& file) {
  if (!hasExtension(file.path, "md5scale")) return std::nullopt;
  return {takeScales(model, file)};
}

std::vector<std::vector<std::string>> Md5Kit::guessOwn(const Model& model) const {
  const std::string_view stem = path::stem(home);
  if (motion) {
    return {
        {join({stem, ".md5mesh"}), join({stem.substr(0, stem.find_last_of("-_")), ".md5mesh"})}};
  }
  if (sources.empty())
    return {{join({stem, ".md5anim"}), join({stem, "-idle.md5anim"}), join({stem, "_idle.md5anim"}),
             "idle.md5anim"}};
  if (!hasNamesakeAnimation()) return {};
  // Quake II's replacements are all named "tris", and only they have scales.
  const bool isQuake2 = equalsIgnoringCase(stem, "tris");
  if (isQuake2 && jointKeysOf(model).scalings.empty()) return {{"tris.md5scale"}};
  // Reading it takes a larger build, so it is not asked for while there are clips without it.
  if (!isQuake2 && !replaced && model.clips.clips.size() == 1) return {{join({stem, ".mdl"})}};
  return {};
}

}  // namespace mdl::md5
