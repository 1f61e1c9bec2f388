#include "animation/clip_list.h"
#include "base/encoding.h"
#include "companions/additions.h"
#include "companions/skin_lookup.h"
#include "files/file_names.h"
#include "games/brushes/brush_passes.h"
#include "games/brushes/bsp.h"
#include "games/brushes/lumps.h"
#include "games/quake/quake.h"
#include "images/quake_palette.h"
#include "meshes/packed_poses.h"

namespace mdl::brushes {
namespace {

using namespace std::string_view_literals;

// The largest box that is known has 194 KB, and nearly every level has more than this.
constexpr uint64_t kMostListedBytes = uint64_t{512} * 1024;
constexpr uint64_t kLitHeaderSize = 8;

constexpr Format kFormats[] = {{.magics = "\x1D\0\0\0 BSP2 2PSB"sv,
                                .extensions = "bsp",
                                .load = loadBsp,
                                .finish = measurePoses,
                                .probe = isBsp,
                                .refuse = whyALevel,
                                .mostListedBytes = kMostListedBytes}};

Look look(const Model& /*model*/) {
  return {.paletteName = "Quake's",
          .firstFullbright = 224,
          .hasSkinFamilies = true,
          .namesTextures = true,
          .padsIslands = false,
          .lightName = nullptr};
}

bool isLitName(std::string_view path) {
  return hasExtension(path, "lit");
}

// A ".lit" has three bytes for each of the light lump's.
Result<Image> colouredLight(Builder& builder, const FileRef& file) {
  const Result<Bytes> bytes = builder.bytes(file);
  if (!bytes) return bytes.error();
  const BrushModel& own = brushModelOf(builder.model);
  if (!asChars(*bytes).starts_with("QLIT\1\0\0\0"sv))
    return refusalOf(file, {"is not a file of coloured light."});
  if (bytes->size() != kLitHeaderSize + 3 * uint64_t{own.light.size()})
    return refusalOf(
        file, {"does not fit ", nameOf(builder.model), ". It may be left from another compile."});
  return own.lightmaps.image(bytes->subspan(kLitHeaderSize), 3);
}

// Engines look in "textures/MODEL/" and then in "textures/", and a file has "#" for a name's "*".
void findReplacements(Builder& builder, Material& material) {
  std::string name = lowerCase(material.name);
  std::replace(name.begin(), name.end(), '*', '#');
  const std::string textures = join({path::parent(path::folder(builder.path)), "textures/"});
  for (const std::string& folder : {join({textures, path::stem(builder.path), "/"}), textures}) {
    const auto take = [&](std::string_view ending, Image& into) {
      const std::optional<FileId> file = findImage(builder.index, folder, join({name, ending}));
      const Result<Image> image = file ? builder.image(builder.file(*file)) : Result(Image());
      if (file && builder.note(*file, kBadSkinFile, image.failure())) into = *image;
      return into.empty() ? std::nullopt : file;
    };
    SkinFrame frame;
    const std::optional<FileId> found = take("", frame.image);
    if (!found) continue;
    Image& glow = frame.layers[static_cast<size_t>(Layer::Glow)];
    if (!take("_glow", glow)) take("_luma", glow);
    material.frames = {std::move(frame)};
    material.file = printable(builder.file(*found).name());
    return;
  }
}

void build(Builder& builder) {
  Model& model = builder.model;
  quake::findPalette(builder);
  for (Material& material : model.materials) {
    if (!builder.options.asStored) findReplacements(builder, material);
  }

  const BrushModel& own = brushModelOf(model);
  Image lightmap = own.lightmaps.image(own.light, 1);
  const auto takeLight = [&](const FileRef& file) {
    const Result<Image> coloured = colouredLight(builder, file);
    if (coloured) lightmap = *coloured;
    return coloured.failure();
  };
  const Want lit{
      {builder.beside(join({path::stem(model.path), ".lit"}))}, Want::Purpose::Other, true};
  if (const std::optional<FileId> file = builder.want(lit))
    builder.note(*file, "bad-lit", takeLight(builder.file(*file)));
  while (const Choice* choice = builder.nextChoice()) {
    const bool isLight = isLitName(choice->file.path());
    const Failure failure = isLight ? takeLight(choice->file) : Failure();
    builder.settle(!isLight  ? applyChoice(builder, *choice)
                   : failure ? Result<Effect>(*failure)
                             : Effect{"(light)"});
  }
  addPasses(model, lightmap);
}

ModelRole roleOf(const FileIndex& /*index*/, std::string_view path) {
  return hasExtension(path, "bsp") ? ModelRole::Scenery : ModelRole::Model;
}

}  // namespace

extern const Game kGame{.code = "brushes",
                        .title = "Quake",
                        .formats = kFormats,
                        .palette = quakePalette,
                        .look = look,
                        .clips = [](const Model& model) { return clipsByName(model).list; },
                        .build = build};

extern const GameFiles kFiles{
    .modelFolders = "maps", .add = addFile, .roleOf = roleOf, .isCompanionName = isLitName};

extern const GameChecks kChecks{};

}  // namespace mdl::brushes
