#include "base/encoding.h"
#include "games/game.h"
#include "games/materials/wardrobe_search.h"
#include "games/md5/md5_anim.h"
#include "games/md5/md5_kit.h"
#include "games/md5/md5_mesh.h"
#include "games/rig/rig_builder.h"
#include "games/rig/rig_search.h"
#include "images/quake_palette.h"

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
  return rigOfAnimation(std::move(*animation), std::make_shared<Md5Kit>());
}

Result<Model> load(Bytes bytes) {
  if (Failure failure = checkFileSize(bytes.size(), limits::kTextModelBytes)) return *failure;
  const std::string decoded = decodeTextFile(asChars(bytes));
  Text text(decoded);
  Result<Model> model = read(text);
  if (!model) return model;
  model->details.format = "md5";
  model->details.title = "MD5";
  model->hostGame = "quake";
  return model;
}

constexpr Format kFormats[] = {{"MD5V", "md5mesh md5anim", load, nullptr, isMd5, isAnimation}};

bool isCompanionName(std::string_view path) {
  return hasExtension(path, "md5anim md5scale");
}

std::vector<FileId> filesBeside(const CompanionSearch& search, std::string_view extension) {
  std::vector<FileId> files = search.index.inFolder(path::folder(search.path));
  std::erase_if(files, [&](FileId id) { return !hasExtension(search.index.path(id), extension); });
  return files;
}

std::optional<FileId> findNamesake(const FileIndex& index, std::string_view path,
                                   std::string_view extension) {
  return index.find(join({path::folder(path), path::stem(path), ".", extension}));
}

void thenFinish(CompanionSearch& search) {
  search.nextStage = [&search] {
    const std::string home = path::normalise(rigOf(search.model).home);
    if (const auto scales = findNamesake(search.index, home, "md5scale")) {
      search.want(*scales, kBadCompanion,
                  [&search](UserFile& file) { return Md5Kit::takeScales(search.model, file); });
    }
    thenDress(search);
  };
}

void findCompanions(CompanionSearch& search) {
  if (rigOf(search.model).motion)
    return findMesh(search, filesBeside(search, "md5mesh"), [&search] { thenFinish(search); });
  if (const auto all = findNamesake(search.index, search.path, "md5anim")) {
    wantModelFile(search, *all);
  } else {
    std::vector<FileId> others = filesBeside(search, "md5anim");
    std::erase_if(others, [&](FileId id) {
      return findNamesake(search.index, search.index.normalisedPath(id), "md5mesh");
    });
    considerAnimations(search, std::move(others));
  }
  thenFinish(search);
}

}  // namespace

extern const Game kGame{"md5", "MD5", kFormats, quakePalette, lookOfNamedMaterials, nullptr};

extern const GameFiles kFiles{
    .tellingFolders = "md5", .findCompanions = findCompanions, .isCompanionName = isCompanionName};

}  // namespace mdl::md5
