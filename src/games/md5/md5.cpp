#include "base/encoding.h"
#include "files/file_names.h"
#include "formats/game.h"
#include "games/md5/md5_anim.h"
#include "games/md5/md5_build.h"
#include "games/md5/md5_mesh.h"
#include "games/quake/replacements.h"
#include "images/quake_palette.h"
#include "rigs/rig_loading.h"

namespace mdl::md5 {
namespace {

constexpr int kVersion = 10;
constexpr size_t kMostProbed = 4096;  // room for a licence in a comment

// A cut in the middle of a letter would make the rest read as another encoding.
std::string startOf(Bytes bytes) {
  return decodeTextFile(asChars(bytes).substr(0, std::min(bytes.size(), kMostProbed) / 4 * 4));
}

bool isMd5(Bytes start) {
  return Words(startOf(start)).next() == "MD5Version";
}

bool isAnimation(Bytes start) {
  const std::string text = startOf(start);
  return text.find("numFrames") < text.find("numJoints");
}

Result<Model> read(Text& text) {
  text.expect("MD5Version");
  if (const int version = text.whole(); version != kVersion && !text.failure()) {
    return Diagnostic{errors::kUnsupportedVersion,
                      join({"is an MD5 of version ", version, ", and only version 10 is known."})};
  }
  if (text.accept("commandline")) text.string();
  if (!Text(text).accept("numFrames")) return readMesh(text);
  Result<Animation> animation = readAnimation(text);
  if (!animation) return animation.error();
  return rigOfAnimation(std::move(*animation), {});
}

Result<Model> load(Bytes bytes) {
  if (Failure failure = checkFileSize(bytes.size(), limits::kTextModelBytes)) return *failure;
  const std::string decoded = decodeTextFile(asChars(bytes));
  Text text(decoded);
  Result<Model> model = read(text);
  if (!model) return model;
  rigOf(*model).prefersNumberedImages = true;
  model->details.format = "md5";
  model->details.title = "MD5";
  model->hostGame = "quake";
  return model;
}

constexpr Format kFormats[] = {{"MD5V", "md5mesh md5anim", load, setHome, isMd5, isAnimation}};

bool isCompanionName(std::string_view path) {
  return hasExtension(path, "md5anim md5scale");
}

}  // namespace

extern const Game kGame{.code = "md5",
                        .title = "MD5",
                        .formats = kFormats,
                        .palette = quakePalette,
                        .look = quake::lookOfReplacement,
                        .clips = clipsOf,
                        .build = build,
                        .takesMotionFiles = true};

extern const GameFiles kFiles{.tellingFolders = "md5", .isCompanionName = isCompanionName};

}  // namespace mdl::md5
