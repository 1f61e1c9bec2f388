#pragma once

#include <map>

#include "materials/shader_script.h"

namespace mdl {

bool isScriptName(std::string_view path);

// The definitions in some script files, by materialKey(). Where a name is defined twice, the last
// counts. Each is kept as text until it is asked for, since its template may be in another file.
class Scripts {
 public:
  enum class Dialect : uint8_t { Shader, Mtr };
  static Dialect dialectOf(std::string_view path);

  // How many templates one definition may use, counting those that they use.
  static constexpr int kMostTemplates = 4;

  // Takes decoded text. Whatever is not understood is skipped, and a definition that is never
  // closed is left out. False if the text goes on past the limit of definitions.
  bool read(std::string_view text, Dialect dialect);
  // Takes its definitions, in the place of any that have the same names.
  void add(const Scripts& later);

  std::vector<std::string_view> keys() const;
  // Null if there is none. It lasts until more are added.
  const Script* find(const std::string& key) const;
  // The key of a template that a definition needs and that is not here, or "".
  std::string missingTemplateOf(const std::string& key) const;

 private:
  struct Source {
    Dialect dialect;
    std::string body;                       // between its braces
    std::vector<std::string> parameters{};  // a guide's; a template has "$1" and so on
  };

  std::string withTemplates(std::string body) const;
  std::optional<std::string> fill(const Source& source,
                                  const std::vector<std::string_view>& line) const;

  std::map<std::string, Source> sources_;
  mutable std::map<std::string, Script> reduced_;
  mutable uint64_t filledBytes_ = 0;
};

}  // namespace mdl
