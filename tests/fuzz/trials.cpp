#include "fuzz/trials.h"

#include "base/encoding.h"
#include "fuzz/exercise.h"
#include "fuzz/seeds.h"
#include "fuzz/source_trials.h"
#include "images/image_file.h"
#include "images/lump.h"
#include "support/host.h"
#include "support/md3_file.h"
#include "view/view_parameters.h"

namespace mdl::test {
namespace {

Outcome refused(const Diagnostic& error, std::string_view fileName = "") {
  requireWorded(error);
  require(error.message.starts_with(fileName), "an error names its file");
  return {false, join({error.code, ": ", error.message})};
}

Outcome shown(const std::shared_ptr<OpenDocument>& document, std::string_view guides = "") {
  Viewer viewer;
  viewer.show(document);
  viewer.setParameter("guides", guides);
  return {true, exercise(viewer)};
}

std::shared_ptr<OpenDocument> tenFrames() {
  static const File file =
      QuakeFile{.skins = {skinGroup(20, {1, 2})}, .frames = framesNamed(numbered("frame", 10))}
          .bytes();
  return *openDocument("a.mdl", file);
}

Outcome tryModel(Bytes bytes) {
  const auto document = openDocument("a.mdl", bytes);
  return document ? shown(*document, "normals,backfaces,bounds,eye,grid,strips,bones")
                  : refused(document.error(), "a.mdl ");
}

// Each later magic starts a part. The model then holds itself, and is posed in every way at once.
Outcome tryHalfLife(Bytes bytes) {
  const auto nextPart = [&](size_t after) {
    return std::min(asChars(bytes).find("IDS", after + 1), bytes.size());
  };
  const Bytes own = bytes.first(nextPart(0));
  const auto document = openDocument("v_a.mdl", own);
  if (!document) return refused(document.error(), "v_a.mdl ");
  std::string account;
  for (size_t at = own.size(); at < bytes.size(); at = nextPart(at)) {
    if (const Result<int> added =
            (*document)->take("v_a01.mdl", bytes.subspan(at, nextPart(at) - at));
        !added)
      account += refused(added.error(), "v_a01.mdl ").account;
  }
  (*document)->attachments = {*openDocument("p_a.mdl", own)};

  Viewer viewer;
  viewer.show(*document);
  for (const auto& [name, value] :
       parseFragment("effects&sound&aim=.7,.6&controllers=20,9&mouth=.5&legs=0&topcolor=9&"
                     "bottomcolor=99&mirror&"
                     "guides=normals,backfaces,bounds,eye,bones,hitboxes,attachments"))
    viewer.setParameter(name, value);
  return {true, account + exercise(viewer)};
}

// If a model can be saved at all, no edits leave it as it is, and edits give one that loads.
Outcome tryEditing(Bytes bytes) {
  static const File picture =
      paintedFile(3, {0xFF102030, 0x00FFFFFF, 0xFFFF0000, 0xFF000000, 0xFF00FF00, 0x80808080});
  const NamedFiles files{{"a.mdl", File(bytes.begin(), bytes.end())}};
  const Result<Draft> same = edited(files, {});
  if (!same) return refused(same.error());
  require(haveSameBytes(same->files, same->stored), "no edits give the same bytes");
  const Edit replace{.name = "0", .options = {.size = RepaintOptions::Size::Picture}};
  const Result<Draft> changed = edited(
      files, {withPicture(replace, picture), {.kind = Edit::Kind::Flags, .flags = "+rotate"}},
      "b.mdl");
  if (changed) return {true, digest(changed->files[0].bytes)};
  require(isOneOf(changed.error().code, join({errors::kBadEdit, " ", errors::kUnsavable})),
          join({"an edit is made, or is refused as an edit: ", changed.error().message}));
  return refused(changed.error(), "a.mdl ");
}

// Opens an archive's first model among its other files, as the page would.
Outcome tryArchive(const char* path, Bytes bytes, NamedFiles files = {}) {
  files.emplace(files.begin(), path, File(bytes.begin(), bytes.end()));
  Host host(files);
  for (const Diagnostic& problem : host.gathered.problems) requireWorded(problem);
  const Result<std::vector<FileId>> models = candidates(*host.files, host.gathered, "");
  if (!models) return refused(models.error());
  const Opened opened = host.open({models->front()});
  if (!opened) return refused(opened.error());
  return {true, join({host.files->index.size(), " files ", shown(*opened).account})};
}

Outcome tryPak(Bytes bytes) {
  return tryArchive("id1/pak0.pak", bytes);
}

Outcome tryVpk(Bytes bytes) {
  static const NamedFiles parts = vpkParts();
  return tryArchive("game/a_dir.vpk", bytes, parts);
}

Outcome tryGma(Bytes bytes) {
  return tryArchive("addons/a.gma", bytes);
}

Outcome tryImage(Bytes bytes) {
  const auto document = tenFrames();
  if (const Failure failure = document->take("skin.pcx", bytes, Choice::Kind::Texture).failure())
    return refused(*failure, "skin.pcx ");
  const Image& image = document->model.coverOf(0).frames[0].image;
  require(isLumpPicture(bytes) || image.pixels.size() <= checkImage(bytes)->decodedBytes(),
          "decoding takes no more than it said");
  return {true, shown(document).account + digest(image.pixels)};
}

Outcome tryPalette(Bytes bytes) {
  const auto document = tenFrames();
  if (const Failure failure = document->take("a.pal", bytes, Choice::Kind::Palette).failure())
    return refused(*failure, "a.pal ");
  return {true, shown(document).account + digest(document->model.palette)};
}

// The name chooses the parser, so the bytes are tried under both.
Outcome tryClips(Bytes bytes) {
  Outcome both;
  for (const char* name : {"a.mdl.framegroups", "a.qc"}) {
    const auto document = tenFrames();
    const Failure failure = document->take(name, bytes).failure();
    const Outcome outcome = failure ? refused(*failure, name) : shown(document);
    both = {both.loaded || outcome.loaded, both.account + outcome.account};
  }
  return both;
}

std::string textOf(const ViewState& state) {
  std::string text;
  for (const auto& [name, value] : listParameters(state)) text += join({name, "=", value, "\n"});
  return text;
}

void requireReadsBack(const ViewState& state) {
  ViewState again;
  for (const auto& [name, value] : listParameters(state))
    require(!setParameter(again, name, value), join({"a link can read ", name, "=", value}));
  // A link has only so many decimals, so it is the second writing that has to stay the same.
  ViewState third;
  for (const auto& [name, value] : listParameters(again)) setParameter(third, name, value);
  require(textOf(third) == textOf(again), "a link reads back as it was written");
}

Outcome tryView(Bytes bytes) {
  Viewer viewer;
  viewer.show(tenFrames());
  for (const auto& [name, value] : parseFragment(asChars(bytes))) viewer.setParameter(name, value);
  const std::string account = join({textOf(viewer.state()), exercise(viewer)});
  requireReadsBack(viewer.state());
  viewer.pause();
  requireReadsBack(viewer.snapshot());
  return {viewer.warnings().empty(), account};
}

// The trials from here on are for models whose other files may come in any order.

std::shared_ptr<OpenDocument> assembled(const NamedFiles& files) {
  std::shared_ptr<OpenDocument> document = *openDocument(files[0].first, files[0].second);
  for (const auto& [name, bytes] : std::span(files).subspan(1)) {
    require(static_cast<bool>(document->take(name, bytes)), join({"the fixture ", name, " fits"}));
  }
  return document;
}

// Gives the model each of `others`, which need not fit, and shows it with every guide.
Outcome shownWith(const std::shared_ptr<OpenDocument>& document, const NamedFiles& others,
                  std::string_view fragment = "") {
  std::string account;
  for (const auto& [name, bytes] : others) {
    if (const Result<int> added = document->take(name, bytes); !added)
      account += refused(added.error()).account;
  }
  Viewer viewer;
  viewer.show(document);
  for (const Want& want : document->built.parts[0].wants) {
    for (const std::string& path : want.paths) {
      require(!path.empty() && path == toUtf8(path), "a guess is a name in UTF-8");
      account += digest(path);
    }
  }
  viewer.setParameter("guides", "normals,backfaces,bounds,bones,attachments");
  for (const auto& [name, value] : parseFragment(fragment)) viewer.setParameter(name, value);
  return {true, account + exercise(viewer)};
}

Outcome tryOpening(std::string_view name, Bytes bytes, const NamedFiles& others) {
  const auto document = openDocument(name, bytes);
  return document ? shownWith(*document, others) : refused(document.error(), name);
}

Outcome tryAdding(const std::shared_ptr<OpenDocument>& document, std::string_view name, Bytes bytes,
                  const NamedFiles& others = {}, std::string_view fragment = "") {
  const Result<int> added = document->take(name, bytes);
  return added ? shownWith(document, others, fragment) : refused(added.error(), name);
}

Outcome tryMd3(Bytes bytes) {
  static const NamedFiles others{{"paint.tga", alphaTgaFile(200)}};
  return tryOpening("a.md3", bytes, others);
}

// The bytes are the torso, and both parts of the weapon that it holds.
Outcome tryPlayer(Bytes bytes) {
  static const NamedFiles rest{{"lower.md3", legsMd3(2).bytes()},
                               {"head.md3", headMd3().bytes()},
                               {"animation.cfg", animationCfgSeeds()[0].second}};
  const auto opened = openDocument("upper.md3", bytes);
  if (!opened) return refused(opened.error(), "upper.md3 ");
  const std::shared_ptr<OpenDocument>& player = *opened;
  require(static_cast<bool>(player->take("gun.md3", bytes, Choice::Kind::Hold)), "it opens twice");
  const bool hasBarrel = static_cast<bool>(player->take("gun_barrel.md3", bytes));
  return {true, join({hasBarrel, shownWith(player, rest, "legs=LEGS_RUN").account})};
}

Outcome tryAnimationCfg(Bytes bytes) {
  static const NamedFiles parts{{"lower.md3", legsMd3(3).bytes()},
                                {"upper.md3", torsoMd3(3).bytes()}};
  return tryAdding(assembled(parts), "animation.cfg", bytes, {}, "clip=LEGS_WALKCR");
}

std::shared_ptr<OpenDocument> twoSurfaces() {
  static const NamedFiles files{
      {"a.md3", Md3File{.surfaces = {{"body", {"paint"}}, {"head_1", {"glass"}}}}.bytes()},
      {"paint.tga", alphaTgaFile(100)},
      {"glass.lmp", lumpFile(255)}};
  return assembled(files);
}

// The name says whether a line's materials are a group or a list of skins.
Outcome trySkinFile(Bytes bytes) {
  const File copy(bytes.begin(), bytes.end());
  return tryAdding(twoSurfaces(), "a.skin", bytes, {{"a_3.skin", copy}, {"a_red.skin", copy}});
}

Outcome tryShader(Bytes bytes) {
  return tryAdding(twoSurfaces(), "a.shader", bytes);
}

Outcome tryMtr(Bytes bytes) {
  return tryAdding(twoSurfaces(), "a.mtr", bytes);
}

// The bytes are a mod's MODELDEF and a file that it may include, and are then dropped on an MD2.
Outcome tryModeldef(Bytes bytes) {
  static const File model = Md3File{.surfaces = {{}, {}}}.bytes();
  const File copy(bytes.begin(), bytes.end());
  Host host({{"g/m/a.md3", model},
             {"g/MODELDEF", copy},
             {"g/b.txt", copy},
             {"g/m/paint.tga", tgaFile(1, 1)}});
  const Outcome found = shownWith(*host.open(host.gathered.models), {});
  const Outcome given = tryAdding(*openDocument("a.md3", Md2File().bytes()), "MODELDEF", bytes);
  return {given.loaded, found.account + given.account};
}

Outcome tryOnePieceCfg(Bytes bytes) {
  static const NamedFiles model{{"nonseg.md3", Md3File{.frames = 4}.bytes()}};
  return tryAdding(assembled(model), "animation.cfg", bytes);
}

// Whichever of a mesh and an animation the bytes are, they get the other.
Outcome tryMd5(Bytes bytes) {
  static const NamedFiles others{{"a.md5mesh", md5Seeds()[0].second},
                                 {"a.md5anim", md5Seeds()[1].second},
                                 {"a.md5scale", md5ScaleSeeds()[0].second}};
  return tryOpening("a.md5", bytes, others);
}

Outcome tryMd5Scale(Bytes bytes) {
  static const NamedFiles files{{"a.md5mesh", md5Seeds()[0].second},
                                {"a.md5anim", md5Seeds()[1].second}};
  return tryAdding(assembled(files), "a.md5scale", bytes);
}

Outcome tryIqm(Bytes bytes) {
  static const NamedFiles others{{"b.iqm", iqmSeeds()[0].second}, {"c.iqm", iqmSeeds()[1].second}};
  return tryOpening("a.iqm", bytes, others);
}

Outcome trySprite(Bytes bytes) {
  static const NamedFiles others{{"a.spr_1.pcx", PcxFile().bytes()}};
  return tryOpening("a.spr", bytes, others);
}

Outcome tryBsp(Bytes bytes) {
  static const NamedFiles light{{"a.lit", Writer().text("QLIT").i32({1}).zeros(27)}};
  return tryOpening("a.bsp", bytes, light);
}

// A damaged file that is not the model is only a warning. The model then wears itself.
template <NamedFiles (*FilesWith)(Bytes)>
Outcome trySource(Bytes bytes) {
  Host host(FilesWith(bytes));
  const FileRef model{host.files, 0};
  const Opened document = openWith({model, {{Choice::Kind::Wear, model}}});
  if (!document) return refused(document.error(), "a.mdl ");
  const Outcome outcome =
      shownWith(*document, {}, "inputs=move_x:.5,smile:.7&lod=1&guides=bones,hitboxes,attachments");
  return {(*document)->built.parts[0].faulty.empty(), outcome.account};
}

constexpr Trial kTrials[] = {
    {"model", tryModel, modelSeeds},
    {"halflife", tryHalfLife, halfLifeSeeds, 2000},
    {"edit", tryEditing, editSeeds, 1200, 0},
    {"pak", tryPak, pakSeeds},
    {"vpk", tryVpk, vpkSeeds},
    {"gma", tryGma, gmaSeeds},
    {"image", tryImage, imageSeeds},
    {"palette", tryPalette, paletteSeeds},
    {"clips", tryClips, clipSeeds},
    {"view", tryView, viewSeeds},
    {"md3", tryMd3, md3Seeds, 1000, 0},
    {"player", tryPlayer, playerSeeds, 0},  // "md3" sweeps the same fields
    {"animation-cfg", tryAnimationCfg, animationCfgSeeds},
    {"skin", trySkinFile, skinFileSeeds},
    {"shader", tryShader, shaderSeeds},
    {"mtr", tryMtr, mtrSeeds},
    {"modeldef", tryModeldef, modeldefSeeds},
    {"one-piece-cfg", tryOnePieceCfg, onePieceCfgSeeds},
    {"md5", tryMd5, md5Seeds},
    {"md5scale", tryMd5Scale, md5ScaleSeeds},
    {"iqm", tryIqm, iqmSeeds, 1000, 0},
    {"sprite", trySprite, spriteSeeds, 160, 0},
    {"bsp", tryBsp, bspSeeds, 1000, 0},
    {"source", trySource<withSourceModelFile>, sourceModelSeeds, 3000, 0},
    {"vmt", trySource<withVmt>, vmtSeeds},
    {"vtf", trySource<withVtf>, vtfSeeds, 104},
};

}  // namespace

std::span<const Trial> allTrials() {
  return kTrials;
}

}  // namespace mdl::test
