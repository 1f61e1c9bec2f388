#include "editing/flags.h"

#include "base/encoding.h"

namespace mdl {
namespace {

Diagnostic noSuchFlag(std::string_view name, NamedFlags known) {
  std::string names;
  for (const NamedFlag& flag : known) names += join({names.empty() ? "" : ", ", flag.name()});
  return {errors::kBadEdit,
          join({"has no flag \"", printable(name), "\". The flags are ", names, "."})};
}

}  // namespace

Result<uint32_t> changedFlags(uint32_t flags, std::string_view change, NamedFlags known) {
  for (std::string_view word : split(change, ", ")) {
    const bool clears = word.starts_with('-');
    if (clears || word.starts_with('+')) word.remove_prefix(1);
    const auto flag = std::find_if(known.begin(), known.end(), [&](const NamedFlag& each) {
      return isOneOf(lowerCase(word), each.names);
    });
    if (flag == known.end()) return noSuchFlag(word, known);
    flags = clears ? flags & ~flag->bit : flags | flag->bit;
  }
  return flags;
}

std::string toggleOf(const NamedFlag& flag, uint32_t flags, NamedFlags known) {
  if (flags & flag.bit) return join({"-", flag.name()});
  std::string change = join({"+", flag.name()});
  for (const NamedFlag& other : known) {
    if (flags & flag.excludes & other.bit) change += join({",-", other.name()});
  }
  return change;
}

void noteConflict(Notes& notes, uint32_t before, uint32_t after, NamedFlags known) {
  for (const NamedFlag& flag : known) {
    for (const NamedFlag& other : known) {
      if (&flag == &other || !(after & ~before & flag.bit) || !(after & flag.excludes & other.bit))
        continue;
      return notes.push_back(
          {"flags-conflict", join({"The flags ", flag.name(), " and ", other.name(),
                                   " are both set, and the game draws only one of them."})});
    }
  }
}

}  // namespace mdl
