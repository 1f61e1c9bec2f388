#pragma once

#include "studio_fixtures.h"
#include "support/iqm_file.h"
#include "support/md3_file.h"
#include "support/md5_file.h"
#include "support/sprite_file.h"

// Ways to open the models whose images, clips and parts are in other files.
namespace mdl::test {

using studio::codesOf;
using studio::set;
using studio::show;

struct Player {
  Md3File legs = legsMd3(36);
  Md3File torso = torsoMd3();
  Md3File head = headMd3();
  std::string table = animationCfg();

  NamedFiles files(const std::string& start = "models/players/a/") const {
    return {{start + "lower.md3", legs.bytes()},
            {start + "upper.md3", torso.bytes()},
            {start + "head.md3", head.bytes()},
            {start + "animation.cfg", textFile(table)}};
  }
};

inline NamedFiles gunFiles() {
  return {{"models/weapons2/gun/gun.md3", Md3File{3, {{"tag_barrel", {0, 0, 2}}}}.bytes()},
          {"models/weapons2/gun/gun_barrel.md3", Md3File{2}.bytes()}};
}

// Opens the first file, and lets the search find what it will among the rest.
std::shared_ptr<OpenDocument> searched(const NamedFiles& files, bool asStored = false);
Viewer opened(const NamedFiles& files, std::string_view fragment = "");

// Opens the first file, and drops the rest on it in turn. Each has to be taken.
std::shared_ptr<OpenDocument> dropped(const NamedFiles& files);
// The error's message, or "".
std::string drop(OpenDocument& document, std::string_view name, const File& bytes);

// What a share of a model opens as.
std::shared_ptr<OpenDocument> shared(const OpenDocument& document);

// Text with "\n" line ends, in each of the ways that editors and their users save it.
std::vector<File> savedEveryWay(const std::string& text);

// `files`, and then `more`.
NamedFiles with(NamedFiles files, const NamedFiles& more);
// The same small image under each of these paths, which are between spaces.
NamedFiles imagesNamed(std::string_view paths);
// With the first `from` changed.
std::string replaced(std::string text, std::string_view from, std::string_view to);

const Model& modelOf(const Viewer& viewer);
std::string clipsOf(const Viewer& viewer);

// To two decimals: "0 10 0".
std::string rounded(const glm::vec3& v);
// Where a vertex is now.
std::string placeOf(const Viewer& viewer, uint32_t vertex = 0, size_t part = 0);
std::string normalOf(const Viewer& viewer, uint32_t vertex = 0);

const Material& materialOf(const Viewer& viewer, size_t mesh = 0);
// For each mesh: the path of its first image, "hidden" or "none".
std::string wornBy(const Viewer& viewer);

// The middle of a small picture, as "red green blue alpha".
std::string middleOf(const Viewer& viewer);

// "qss: Joints; ", for each rule that fails in an engine that reads the format, and then the notes.
std::string findingsOn(const std::shared_ptr<OpenDocument>& document);

// The paths of each want on a line of its own, with a line break before the first too.
std::string guessesOf(const OpenDocument& document);

}  // namespace mdl::test
