#include "materials/skin_file.h"

#include "base/encoding.h"
#include "base/limits.h"
#include "base/path.h"
#include "base/text.h"
#include "base/words.h"

namespace mdl {
namespace {

using Text = std::string_view;

constexpr size_t kMostLines = 4 * limits::kNamedSurfaces;

// Commas part the fields, and a name may have spaces in it. DarkPlaces' own form has no comma.
std::vector<Text> fieldsOf(Text line) {
  line = line.substr(0, line.find("//"));
  std::vector<Text> fields;
  if (contains(line, ",")) {
    for (const Text field : split(line, ",")) fields.push_back(trim(field, " \t\""));
    return trim(line).starts_with(',') ? std::vector<Text>() : fields;
  }
  Words words(line);
  while (const std::optional<Text> word = words.next()) {
    if (word != "replace" || !fields.empty()) fields.push_back(*word);
  }
  return fields;
}

// Notepad adds ".txt" to whatever it saves.
std::string withoutSkinEnding(Text path) {
  std::string name = lowerCase(path::name(path));
  for (const Text ending : {".skin", ".skin.txt"}) {
    if (name.ends_with(ending)) return name.substr(0, name.size() - ending.size());
  }
  return "";
}

}  // namespace

const SkinFile::Lines* SkinFile::find(Text surface) const {
  std::string name = lowerCase(surface);
  if (!materials.contains(name) && name.size() > 2 && name[name.size() - 2] == '_')
    name.resize(name.size() - 2);
  const auto found = materials.find(name);
  return found == materials.end() ? nullptr : &found->second;
}

std::optional<int> SkinFile::number() const {
  const std::optional<int> number = parseWholeNumber(label);
  return number && isDigit(label[0]) && *number < limits::kSkinFiles ? number : std::nullopt;
}

SkinFile parseSkinFile(Text text) {
  SkinFile skin;
  for (const Text line : split(text, "\n")) {
    const std::vector<Text> fields = fieldsOf(line);
    if (fields.empty() || fields[0].empty() || skin.surfaces.size() == kMostLines) continue;
    skin.surfaces.push_back(printable(fields[0]));
    std::vector<std::string> columns;
    for (size_t i = 1; i < fields.size() && i <= limits::kSkinFiles; ++i) {
      if (!fields[i].empty()) columns.push_back(printable(fields[i]));
    }
    if (!columns.empty())
      skin.materials[lowerCase(skin.surfaces.back())].push_back(std::move(columns));
  }
  return skin;
}

bool isSkinFileName(Text path) {
  return !withoutSkinEnding(path).empty();
}

std::optional<std::string> skinLabel(Text path, Text part) {
  const std::string name = withoutSkinEnding(path);
  for (const Text start : {part, path::stem(part), stemWithoutDetail(part)}) {
    if (name == start) return "";
    if (name.starts_with(join({start, "_"})) && name.size() > start.size() + 1)
      return printable(name.substr(start.size() + 1));
  }
  return std::nullopt;
}

Text stemWithoutDetail(Text path) {
  const Text stem = path::stem(path);
  return stem.ends_with("_1") || stem.ends_with("_2") ? stem.substr(0, stem.size() - 2) : stem;
}

}  // namespace mdl
