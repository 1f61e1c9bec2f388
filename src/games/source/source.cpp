#include "animation/motion.h"
#include "companions/additions.h"
#include "games/source/flexes.h"
#include "games/source/includes.h"
#include "games/source/materials.h"
#include "games/source/mesh_files.h"
#include "games/source/sequences.h"
#include "games/source/source_model.h"
#include "games/source/wearing.h"

namespace mdl::source {
namespace {

// The file alone has a skeleton, and the sequences that need no other file.
Result<Model> load(Bytes bytes) {
  Result<Studio> read = readStudio(bytes);
  if (!read) return read.error();
  const auto own = std::make_shared<SourceModel>();
  own->studio = std::make_shared<const Studio>(std::move(*read));
  const Studio& studio = *own->studio;

  Model model;
  model.own = own;
  model.motion = &kMixedMotion;
  model.skeleton = std::make_shared<Skeleton>();
  model.skeleton->bones = studio.bones;
  model.skeleton->morphs = emptyMorphs(studio);
  model.isCarrier = true;
  model.bodyGroups = studio.bodyGroups;
  model.hitboxes = studio.hitboxes;
  model.warnings = studio.warnings;
  addPlainMaterials(model, studio);
  // The build warns of these, once it has the other files.
  linkSequences(model, {{own->studio}});

  FileDetails& details = model.details;
  details.format = kSourceFormat;
  details.title = "Source MDL";
  details.flags = studio.flags;
  details.bones = std::ssize(studio.bones);
  details.otherFields.emplace_back("Version", studio.version);
  details.trailingBytes =
      bytes.size() - std::min<uint64_t>(Reader(bytes).at(76).u32(), bytes.size());
  return model;
}

constexpr Format kFormats[] = {
    {.magics = "IDST", .extensions = "mdl", .load = load, .leastVersion = kFirstVersion}};

Look look(const Model& model) {
  return {.leansOnGame = true,
          .isViewModel = isViewModel(model),
          .liesAnyWayUp = lowerCase(path::name(model.path)).starts_with("w_"),
          .hasSkinFamilies = true,
          .namesTextures = true,
          .padsIslands = false,
          .plainGain = 1,
          .indexedGain = 1,
          .trueColourGain = 1,
          .lightPitch = 35,
          .lightName = "Game",
          .shade = {0.6F, 0.4F, 1},
          .lens = {.keepsBottomEdge = true, .isDefault = true, .fov = 54},
          .playerBox = {{-16, -16, 0}, {16, 16, 72}},
          .numbersClips = true};
}

bool isCompanionName(std::string_view path) {
  return hasExtension(path, "vvd vtx ani vmt vtf phy");
}

// A file that was dropped on the model has been taken by now, if the model has a use for it.
Result<Effect> effectOf(Builder& builder, const Finder& finder, const Choice& choice) {
  const FileRef& file = choice.file;
  const std::optional<Failure> outcome =
      choice.kind == Choice::Kind::Add ? finder.outcomeOf(file) : std::nullopt;
  if (outcome) return *outcome ? Result<Effect>(**outcome) : Effect();
  if (choice.kind == Choice::Kind::Add &&
      (isCompanionName(file.path()) || hasExtension(file.path(), "mdl"))) {
    const char* advice =
        hasExtension(file.path(), "vtf") ? " A texture needs the .vmt that names it." : "";
    return named(file.name(), {kUnwanted, join({"is not one of the files that ",
                                                nameOf(builder.model), " uses.", advice})});
  }
  return applyChoice(builder, choice);
}

void build(Builder& builder) {
  Finder finder(builder);
  builder.search();
  addMeshFiles(builder, finder);
  addMaterialFiles(builder, finder);
  addIncludes(builder, finder);
  // An included model may be what shows that this one is a weapon.
  builder.model.look = look(builder.model);
  finder.warnOfLacks();
  while (const Choice* choice = builder.nextChoice())
    builder.settle(effectOf(builder, finder, *choice));
}

// A model comes with files that are for other hardware, for physics and for its other skins.
void search(Builder& builder) {
  for (const FileId id : builder.index.inFolder(path::folder(builder.path))) {
    if (isCompanionName(builder.index.normalisedPath(id))) builder.passOver(id);
  }
}

Result<Effect> add(Builder& builder, const Choice& choice) {
  if (!builder.isPalette(choice.file) && !isClipFileName(choice.file.path()))
    return addFile(builder, choice);
  return refusalOf(choice.file, {"is of no use to ", nameOf(builder.model),
                                 ", which has its own colours and sequences."});
}

}  // namespace

extern const Game kGame{.code = "source",
                        .title = "Source",
                        .formats = kFormats,
                        .palette = [] { return Palette(); },
                        .look = look,
                        .clips = clipsOf,
                        .build = build,
                        .holdsItsImages = true,
                        .useLod = useLod};

extern const GameFiles kFiles{.modelFolders = "models",
                              .search = search,
                              .add = add,
                              .roleOf = roleOf,
                              .isCompanionName = isCompanionName,
                              .wears = wears};

}  // namespace mdl::source
