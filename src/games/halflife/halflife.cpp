#include <algorithm>

#include "animation/motion.h"
#include "base/path.h"
#include "companions/additions.h"
#include "formats/load_model.h"
#include "games/halflife/bodies.h"
#include "games/halflife/bones.h"
#include "games/halflife/flashes.h"
#include "games/halflife/sequences.h"
#include "games/halflife/sounds.h"
#include "games/halflife/split_files.h"
#include "games/halflife/studio_keys.h"
#include "games/halflife/textures.h"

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

// "p_crowbar.mdl" is the crowbar that other players see.
bool isHeldWeaponName(std::string_view path) {
  return lowerCase(path::name(path)).starts_with("p_");
}

// "w_crowbar.mdl" is the one that lies in the world.
bool isDroppedWeaponName(std::string_view path) {
  return lowerCase(path::name(path)).starts_with("w_");
}

Failure finish(Model& model) {
  model.isWeapon = isHeldWeaponName(model.path);
  return {};
}

constexpr Format kFormats[] = {{.magics = "IDST IDSQ",
                                .extensions = "mdl",
                                .load = load,
                                .finish = finish,
                                .isPart = isPart,
                                .ownerOf = ownerOf,
                                .refuse = whyNoModel,
                                .mostVersion = kLastVersion}};

// The light is that of the viewers that modders know: 32 all round and 192 from straight above, of
// 255. The second is at its full within 60° of its direction, and fades to nothing on the far side.
Look look(const Model& model) {
  constexpr float kAmbient = 32 / 255.0F;
  constexpr float kDirect = 192 / 255.0F;
  return {.hasHues = true,
          .isViewModel = isViewModelName(model.path),
          .liesAnyWayUp = model.isWeapon || isDroppedWeaponName(model.path),
          .hasSkinFamilies = true,
          .namesTextures = true,
          .padsIslands = false,
          .indexedFilter = Filter::Linear,
          .plainGain = 1,
          .indexedGain = 1,
          .trueColourGain = 1,
          .tone = {.power = 0.8F},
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

void build(Builder& builder) {
  builder.search();
  wantParts(builder);
  addFlashes(builder);
  findSounds(builder);
  applyChoices(builder);
  for (Diagnostic& warning : warningsOfParts(builder.model)) builder.warn(std::move(warning));
}

// Leftover parts are common, and no mistake. Nor is a player's portrait a texture.
void search(Builder& builder) {
  const std::string_view stem = path::stem(builder.path);
  for (const FileId id : builder.index.inFolder(path::folder(builder.path), stem)) {
    const std::string_view name = path::name(builder.index.normalisedPath(id));
    if (ownerOf(name) == path::name(builder.path) || name == join({stem, ".bmp"}))
      builder.passOver(id);
  }
}

Result<Effect> add(Builder& builder, const Choice& choice) {
  const FileRef& file = choice.file;
  if (isSoundName(file.path())) return takeSound(builder, file);
  if (builder.isPalette(file) || isClipFileName(file.path())) {
    return refusalOf(file, {"is of no use to ", nameOf(builder.model),
                            ", which has its own colours and sequences."});
  }
  const Result<Bytes> start = builder.start(file);
  if (!start || !isPart(*start)) return addFile(builder, choice);
  if (Failure failure = takePart(builder, file)) return *failure;
  return Effect();
}

ModelRole roleOf(const FileIndex& /*index*/, std::string_view path) {
  return isHeldWeaponName(path) && hasExtension(path, "mdl") ? ModelRole::Weapon : ModelRole::Model;
}

}  // namespace

extern const Game kGame{.code = "halflife",
                        .title = "Half-Life",
                        .formats = kFormats,
                        .palette = palette,
                        .look = look,
                        .clips = clipsOf,
                        .build = build,
                        .holdsItsImages = true};

extern const GameFiles kFiles{
    .modelFolders = "models", .search = search, .add = add, .roleOf = roleOf};

}  // namespace mdl::halflife
