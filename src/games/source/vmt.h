#pragma once

#include <glm/glm.hpp>
#include <map>
#include <span>

#include "games/source/key_values.h"

namespace mdl::source {

// A material's settings, as a Windows PC with DirectX 9 at its highest and no HDR would choose
// them.
class Vmt {
 public:
  // `chain` is a material, then the one that it patches if it is a patch, and so on.
  explicit Vmt(std::span<const KeyValue> chain);

  // Keys are in lower case, with their "$". One that is absent or blank has the text "".
  std::string_view text(std::string_view key) const;
  bool has(std::string_view key) const { return !text(key).empty(); }
  bool isOn(std::string_view key) const { return std::fabs(number(key, 0)) >= 1; }
  float number(std::string_view key, float otherwise) const;
  glm::vec3 vector(std::string_view key, glm::vec3 otherwise) const;

  // The first proxy of this name whose `variableKey` names `variable`, or null.
  const KeyValue* proxy(std::string_view name, std::string_view variableKey,
                        std::string_view variable) const;

  std::string shader;  // in lower case, and without a suffix such as "_dx9"

 private:
  void apply(const KeyValue& block, int depth);

  std::map<std::string, std::string, std::less<>> values_;
  KeyValue proxies_;
};

// The path of the material that this one patches, or "" if it is no patch.
inline std::string_view patchedBy(const KeyValue& material) {
  return material.key == "patch" ? material.text("include") : "";
}

// A value that names a file, cut to the length that the games have room for.
std::string pathIn(std::string_view value);

// The number that a text starts with, or 0. It is always modest, whatever the text says.
float leadingNumber(std::string_view text);

}  // namespace mdl::source
