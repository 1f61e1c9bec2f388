#include "games/quake3/part_names.h"

#include "base/path.h"
#include "base/text.h"
#include "materials/skin_file.h"

namespace mdl::quake3 {
namespace {

// In the order of Role.
constexpr std::string_view kEndings[] = {"lower", "upper", "head", "", "_barrel"};

}  // namespace

PartName::PartName(std::string_view path)
    : start(stemWithoutDetail(path)), detail(path::stem(path).substr(start.size())) {
  const std::string stem = lowerCase(start);
  for (const Role each : {Role::Legs, Role::Torso, Role::Head, Role::Barrel}) {
    const std::string_view ending = kEndings[static_cast<size_t>(each)];
    if (each == Role::Barrel ? !stem.ends_with(ending)
                             : !join({"_", stem}).ends_with(join({"_", ending})))
      continue;
    role = each;
    start.resize(start.size() - ending.size());
  }
}

std::string PartName::nameOf(Role other, bool hasDetail) const {
  return join({start, kEndings[static_cast<size_t>(other)], hasDetail ? detail : "", ".md3"});
}

bool isInWeaponsFolder(std::string_view path) {
  return contains(lowerCase(path), "weapons2/");
}

}  // namespace mdl::quake3
