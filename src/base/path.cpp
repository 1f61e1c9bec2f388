#include "base/path.h"

#include <algorithm>

#include "base/text.h"

namespace mdl::path {
namespace {

size_t digitRun(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

}  // namespace

bool isOverlayFolder(std::string_view name) {
  constexpr std::string_view kEnding = ".pk3dir";
  const size_t start = name.size() - kEnding.size();
  return name.size() >= kEnding.size() && name[start] == '.' &&
         lowerCase(name.substr(start)) == kEnding;
}

std::string normalise(std::string_view path) {
  if (path.size() >= 2 && path[1] == ':') path.remove_prefix(2);
  std::string out;
  for (const std::string_view part : split(path, "/\\")) {
    if (part == "..") {
      out.resize(parent(out).size());
    } else if (part != "." && !isOverlayFolder(part)) {
      out += part;
      out += '/';
    }
  }
  if (!out.empty()) out.pop_back();
  return lowerCase(out);
}

std::string_view folder(std::string_view path) {
  // find_last_of() makes a call for each character, which a list of 100,000 files makes felt.
  while (!path.empty() && path.back() != '/' && path.back() != '\\') path.remove_suffix(1);
  return path;
}

std::string_view name(std::string_view path) {
  return path.substr(folder(path).size());
}

std::string_view stem(std::string_view path) {
  const std::string_view whole = name(path);
  const size_t dot = whole.rfind('.');
  return dot == 0 ? whole : whole.substr(0, dot);
}

std::string_view extension(std::string_view path) {
  const std::string_view whole = name(path);
  return whole.substr(std::min(stem(whole).size() + 1, whole.size()));
}

std::string_view parent(std::string_view folder) {
  return folder.empty() ? folder : path::folder(folder.substr(0, folder.size() - 1));
}

std::vector<std::string_view> foldersAbove(std::string_view path) {
  constexpr size_t kMostLevels = 32;
  std::vector<std::string_view> folders{folder(path)};
  while (!folders.back().empty())
    folders.push_back(folders.size() < kMostLevels ? parent(folders.back()) : "");
  return folders;
}

size_t sharedStart(std::string_view a, std::string_view b) {
  return std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
}

bool naturallyBefore(std::string_view a, std::string_view b) {
  while (!a.empty() && !b.empty()) {
    const size_t runA = digitRun(a);
    const size_t runB = digitRun(b);
    if (runA > 0 && runB > 0 && runA != runB) return runA < runB;
    const size_t length = runA > 0 && runB > 0 ? runA : 1;
    if (const int order = a.substr(0, length).compare(b.substr(0, length))) return order < 0;
    a.remove_prefix(length);
    b.remove_prefix(length);
  }
  return a.size() < b.size();
}

}  // namespace mdl::path
