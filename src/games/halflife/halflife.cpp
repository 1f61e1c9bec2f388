#include <algorithm>

#include "animation/motion.h"
#include "base/path.h"
#include "games/halflife/bodies.h"
#include "games/halflife/bones.h"
#include "games/halflife/pieces.h"
#include "games/halflife/sequences.h"
#include "games/halflife/studio_keys.h"
#include "games/halflife/textures.h"
#include "games/load_model.h"

namespace mdl::halflife {
namespace {

constexpr uint32_t kSpins = 0x8;

Result<Model> load(Bytes bytes) {
  const Reader file(bytes);
  const Result<Header> header = readHeader(file);
  if (!header) return header.error();

  Model model;
  model.skeleton = std::make_shared<Skeleton>();
  model.keys = std::make_shared<StudioKeys>();
  model.motion = &kSkinnedMotion;
  for (const auto read : {readBones, readSequences, readBodies}) {
    if (Failure failure = read(file, *header, model)) return *failure;
  }
  if (header->textures.count != 0) {
    if (Failure failure = readTextures(file, *header, true, model)) return *failure;
  }
  StudioKeys& keys = keysOf(model);
  keys.wantsTextureFile = header->textures.count == 0 && !model.meshes.empty();
  keys.supply(model, 0, bytes);

  FileDetails& details = model.details;
  details.format = "goldsrc-mdl";
  details.title = "Half-Life MDL";
  details.flags = header->flags;
  details.eye = header->eye;
  details.bones = header->bones.count;
  details.trailingBytes = bytes.size() - std::min<uint64_t>(header->length, bytes.size());
  return model;
}

Failure finish(Model& model) {
  model.isWeapon = lowerCase(path::name(model.path)).starts_with("p_");
  return {};
}

constexpr Format kFormats[] = {{"IDST IDSQ", "mdl", load, finish}};

// The light is that of the viewers that modders know: 32 all round and 192 from straight above, of
// 255. The second is at its full within 60° of its direction, and fades to nothing on the far side.
Look look(const Model& model) {
  constexpr float kAmbient = 32 / 255.0F;
  constexpr float kDirect = 192 / 255.0F;
  return {.hasHues = true,
          .isViewModel = isViewModelName(model.path),
          .hasSkinFamilies = true,
          .namesTextures = true,
          .padsIslands = false,
          .indexedFilter = Filter::Linear,
          .plainGain = 1,
          .indexedGain = 1,
          .trueColourGain = 1,
          .spinDegreesPerSecond = (model.details.flags.value_or(0) & kSpins) ? 100.0F : 0,
          .lightPitch = 90,
          .lightName = "Game",
          .shade = {kAmbient + kDirect / 1.5F, kDirect / 1.5F, kAmbient + kDirect},
          .evenShade = kAmbient + 0.8F * kDirect,
          .lens = {.eyeHeight = 1, .keepsBottomEdge = true, .isDefault = true},
          .playerBox = {{-16, -16, -36}, {16, 16, 36}},
          .numbersClips = true};
}

// Every texture has its own.
Palette palette() {
  return {};
}

void findCompanions(CompanionSearch& search) {
  const auto beside = [&](std::string_view name) {
    return search.index.find(join({path::folder(search.path), lowerCase(name)}));
  };
  // Leftover pieces are common, and no mistake. Nor is a player's portrait a texture.
  if (const auto portrait = beside(join({path::stem(search.path), ".bmp"})))
    search.markSettled(*portrait);
  for (const FileId id :
       search.index.inFolder(path::folder(search.path), path::stem(search.path))) {
    if (kPieces.ownerOf(path::name(search.index.normalisedPath(id))) == path::name(search.path))
      search.markSettled(id);
  }
  for (const std::vector<std::string>& names : kPieces.missing(search.model)) {
    const auto found = std::find_if(names.begin(), names.end(), beside);
    if (found == names.end()) continue;
    search.want(*beside(*found), kBadCompanion,
                [&search](UserFile& file) { return addPiece(search.model, file); });
  }
}

}  // namespace

extern const Game kGame{"halflife", "Half-Life", kFormats, palette, look,
                        clipsOf,    {},          &kPieces, true};
extern const GameFiles kFiles{.modelFolders = "models", .findCompanions = findCompanions};

}  // namespace mdl::halflife
