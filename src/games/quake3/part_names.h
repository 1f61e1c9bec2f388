#pragma once

#include <cstdint>
#include <optional>
#include <string>

// The names that say which files make one player, or one weapon.
namespace mdl::quake3 {

// In the order in which they hang on each other. A gun is the weapon less its barrel.
enum class Role : uint8_t { Legs, Torso, Head, Gun, Barrel };

struct PartName {
  Role role = Role::Gun;
  // "lower_2.md3" has the detail "_2". A player's parts may share a start, as on a wiki, where
  // "Sarge_lower.md3" has "Sarge_". That of a weapon's is its name.
  std::string start;
  std::string detail;

  explicit PartName(std::string_view path);

  bool isPlayers() const { return role < Role::Gun; }
  // The name of one of the same player's or weapon's files.
  std::string nameOf(Role other, bool hasDetail) const;
};

bool isInWeaponsFolder(std::string_view path);

}  // namespace mdl::quake3
