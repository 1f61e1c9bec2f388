#include "materials/shader_script.h"

#include <algorithm>

#include "files/file_names.h"

namespace mdl {

std::string materialKey(std::string_view name) {
  std::string key = path::normalise(trim(name));
  if (hasExtension(key, imageExtensions()) || hasExtension(key, kUnreadImageExtensions) ||
      hasExtension(key, "lmp"))
    key.resize(key.rfind('.'));
  return key;
}

std::string imageNameIn(std::string_view name) {
  std::string_view last = path::name(name);
  const std::string lowered = lowerCase(last);
  size_t end = 0;
  for (const std::string_view extension : split(imageExtensions(), " ")) {
    const size_t at = lowered.rfind(join({".", extension}));
    if (at != std::string::npos) end = std::max(end, at + 1 + extension.size());
  }
  if (end > 0) last = last.substr(0, end);
  return join({path::folder(name), last.substr(last.find_last_of(":+|") + 1)});
}

void applyAlphaRule(Image& image, AlphaRule rule) {
  if (image.isIndexed() || rule == AlphaRule::Kept) return;
  if (rule == AlphaRule::Ignored && !image.hasAlpha()) return;  // and so it stays shared
  std::vector<uint8_t>& pixels = image.pixels.edit();
  for (size_t i = 0; i < pixels.size(); i += 4) {
    uint8_t* texel = &pixels[i];
    if (rule == AlphaRule::Darkens) {
      // Black that is as opaque as the image is dark does nearly the same.
      texel[3] = static_cast<uint8_t>(255 - (texel[0] + texel[1] + texel[2]) / 3);
      std::fill_n(texel, 3, 0);
      continue;
    }
    const bool isKept = rule == AlphaRule::Ignored ||
                        (rule == AlphaRule::AboveZero && texel[3] > 0) ||
                        rule == (texel[3] < 128 ? AlphaRule::BelowHalf : AlphaRule::FromHalf);
    texel[3] = isKept ? 255 : 0;
  }
}

}  // namespace mdl
