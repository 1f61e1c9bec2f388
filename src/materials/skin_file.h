#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

// ".skin" files, each of which names a material for every surface of a model.
namespace mdl {

struct SkinFile {
  std::string file{};   // its name, for messages
  std::string part{};   // the name of the model's file that it is for, in lower case
  std::string label{};  // "0" or "red"; empty if each line has a material for every skin

  // As they are spelt, tags included.
  std::vector<std::string> surfaces{};
  // By surface, in lower case: the columns of each of its lines, which has at least one.
  using Lines = std::vector<std::vector<std::string>>;
  std::map<std::string, Lines> materials{};

  // Null if the surface is left out. A coarse model's "h_head_1" takes the line for "h_head".
  const Lines* find(std::string_view surface) const;
  // Empty for a skin that has a name.
  std::optional<int> number() const;
};

// Takes decoded text, and skips what it does not understand.
SkinFile parseSkinFile(std::string_view text);

bool isSkinFileName(std::string_view path);

// The label of a file that is named as a skin of `part`: "ogre.md3_0.skin", "lower_red.skin".
std::optional<std::string> skinLabel(std::string_view path, std::string_view part);

// "lower" for "lower_2.md3", which is the same model as it is seen from far away.
std::string_view stemWithoutDetail(std::string_view path);

}  // namespace mdl
