#pragma once

#include <string_view>
#include <vector>

#include "base/result.h"
#include "model/clip.h"

// Text files that list a model's animations. Both parsers take decoded text and give clips that
// count in frames. An error is the rest of a sentence about the file.
namespace mdl {

inline constexpr ClipSource kFromFrameGroups{"framegroups", "the .framegroups file"};
inline constexpr ClipSource kFromQuakeC{"quakec", "the QuakeC source"};

// DarkPlaces' "first count [fps [loop [name]]]", one clip a line.
Result<std::vector<Clip>> parseFrameGroups(std::string_view text);

// The "$frame" lines of QuakeC source or of a model compiler's script. Empty if there are none, or
// if they are a sprite's.
std::vector<Clip> parseQuakeCFrames(std::string_view text);

}  // namespace mdl
