#pragma once

#include <string>

namespace mdl {

// An error or a warning. Programs match on `code`, which never changes; people read `message`.
struct Diagnostic {
  const char* code = "";
  std::string message;
};

namespace errors {
inline constexpr const char* kEmpty = "empty-file";
inline constexpr const char* kUnknownFormat = "unknown-format";
inline constexpr const char* kUnsupportedFormat = "unsupported-format";
inline constexpr const char* kUnsupportedVersion = "unsupported-version";
inline constexpr const char* kTruncated = "truncated";
inline constexpr const char* kInvalid = "invalid";
inline constexpr const char* kTooLarge = "too-large";
inline constexpr const char* kNoTriangles = "no-triangles";
inline constexpr const char* kNoModel = "no-model";
inline constexpr const char* kCompanionFile = "companion-file";
inline constexpr const char* kUnsavable = "unsavable";
inline constexpr const char* kBadEdit = "bad-edit";
// Only from a build for one game. The shell then fetches the whole build, so no user sees this.
inline constexpr const char* kNotInBuild = "not-in-build";
// Memory has run short. The whole build then fails with kTooLarge, so no user sees this code
// either.
inline constexpr const char* kNoRoom = "no-room";
}  // namespace errors

}  // namespace mdl
