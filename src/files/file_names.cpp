#include "files/file_names.h"

#include <algorithm>

#include "base/path.h"
#include "base/text.h"

namespace mdl {
namespace {

std::optional<Layer> layerNamed(std::string_view word) {
  if (word == "glow" || word == "luma") return Layer::Glow;
  if (word == "shirt") return Layer::Shirt;
  if (word == "pants") return Layer::Pants;
  return std::nullopt;
}

std::optional<int> numberNamed(std::string_view word) {
  return isDigit(word.front()) ? parseWholeNumber(word) : std::nullopt;
}

}  // namespace

bool hasExtension(std::string_view path, std::string_view extensions) {
  return isOneOf(lowerCase(path::extension(path)), extensions);
}

bool isImageName(std::string_view path) {
  return hasExtension(path, imageExtensions()) && !isPaletteName(path);
}

bool isPictureName(std::string_view path) {
  return isImageName(path) || hasExtension(path, "lmp");
}

bool isSameOnAWiki(std::string_view a, std::string_view b) {
  const auto plain = [](std::string_view name) {
    std::string lowered = lowerCase(name);
    std::replace(lowered.begin(), lowered.end(), ' ', '_');
    return lowered;
  };
  return plain(a) == plain(b);
}

bool isLayerName(std::string_view path) {
  const std::string stem = lowerCase(path::stem(path));
  const size_t mark = stem.rfind('_');
  return mark != std::string::npos && layerNamed(std::string_view(stem).substr(mark + 1));
}

bool isSoundName(std::string_view path) {
  return hasExtension(path, "wav");
}

bool isPaletteName(std::string_view path) {
  const std::string stem = lowerCase(path::stem(path));
  return hasExtension(path, "lmp pal act") ||
         (hasExtension(path, "pcx") && (contains(stem, "palette") || stem == "colormap"));
}

bool isClipFileName(std::string_view path) {
  // Notepad adds ".txt" to whatever it saves.
  return hasExtension(path, "framegroups qc") || lowerCase(path).ends_with(".framegroups.txt");
}

bool isViewModelName(std::string_view path) {
  return lowerCase(path::name(path)).starts_with("v_");
}

std::string skinStem(std::string_view storedName) {
  std::string_view name = path::name(trim(storedName));
  if (name.starts_with('.')) name.remove_prefix(1);
  const bool hasImageExtension =
      hasExtension(name, imageExtensions()) || hasExtension(name, kUnreadImageExtensions);
  return lowerCase(hasImageExtension ? path::stem(name) : name);
}

std::vector<std::string> likelySkinNames(std::string_view modelPath, std::string_view storedName) {
  std::vector<std::string> names;
  const auto add = [&](const std::string& name) {
    if (isImageName(name) && std::find(names.begin(), names.end(), name) == names.end())
      names.push_back(name);
  };
  const std::string_view stored = trim(path::name(storedName), ". ");
  add(std::string(stored));
  add(lowerCase(stored));
  const std::string stem = stored.empty() ? std::string(path::stem(modelPath)) : skinStem(stored);
  for (const char* extension : {".png", ".jpg", ".pcx", ".tga", ".bmp"}) add(stem + extension);
  for (const char* extension : {".png", ".pcx"})
    add(join({stored.empty() ? "skin" : path::stem(modelPath), extension}));
  return names;
}

std::optional<SkinSlot> replacementSlot(std::string_view modelPath, std::string_view imagePath) {
  return slotAfter(path::name(modelPath), imagePath);
}

std::optional<SkinSlot> slotAfter(std::string_view name, std::string_view imagePath) {
  const std::string prefix = lowerCase(name) + "_";
  const std::string stem = lowerCase(path::stem(imagePath));
  if (!stem.starts_with(prefix) || !isImageName(imagePath)) return std::nullopt;

  std::vector<std::string_view> words = split(std::string_view(stem).substr(prefix.size()), "_");
  const std::optional<Layer> layer = words.empty() ? std::nullopt : layerNamed(words.back());
  if (layer) words.pop_back();
  if (words.empty() || words.size() > 2) return std::nullopt;
  const std::optional<int> skin = numberNamed(words[0]);
  const std::optional<int> frame = words.size() == 2 ? numberNamed(words[1]) : std::nullopt;
  if (!skin || (words.size() == 2 && !frame)) return std::nullopt;
  return SkinSlot{*skin, frame, layer};
}

}  // namespace mdl
