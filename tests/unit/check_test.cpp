#include <gtest/gtest.h>

#include "check/engines.h"
#include "material_fixtures.h"

namespace mdl::test {
namespace {

// "glquake:Vertices ", for each broken rule of an engine that reads the format.
std::string failures(const File& file) {
  std::string text;
  for (const Verdict& verdict : checkEngines(load(file))) {
    if (!verdict.rules[0].passes) continue;
    for (const Rule& rule : verdict.rules) {
      if (!rule.passes) text += std::string(verdict.engine) + ":" + rule.name + " ";
    }
  }
  return text;
}

std::string loadsIn(const File& file) {
  std::string text;
  for (const Verdict& verdict : checkEngines(load(file))) {
    if (verdict.passes()) text += std::string(verdict.engine) + " ";
  }
  return text;
}

std::string notes(const File& file) {
  std::string text;
  for (const Diagnostic& note : likelyMistakes(load(file))) text += std::string(note.code) + " ";
  return text;
}

File withVertices(size_t count) {
  Shape shape;
  shape.vertices.resize(count, shape.vertices[0]);
  return QuakeFile{.shape = shape}.bytes();
}

// The last `marked` texels have `index`, and the rest are black.
QuakeFile withSkin(int width, int height, int marked = 0, int index = 0) {
  File skin = Writer().i32({0});
  skin.resize(4 + static_cast<size_t>(width) * height, 0);
  std::fill_n(skin.rbegin(), marked, index);
  return {.width = width, .height = height, .skins = {skin}};
}

}  // namespace

TEST(Check, EachFormatLoadsOnlyInItsOwnEngines) {
  EXPECT_EQ(loadsIn(QuakeFile().bytes()), "winquake glquake quakespasm ironwail ");
  EXPECT_EQ(loadsIn(Md2File().bytes()), "quake2 ");
  EXPECT_EQ(loadsIn(GameStudioFile().bytes()), "");
}

TEST(Check, Xash3DIsNotSaidToRefuseQuakesModelsOrSprites) {
  const auto verdictOn = [](const File& file) -> std::string {
    for (const Verdict& verdict : checkEngines(load(file))) {
      if (verdict.engine == std::string_view("xash3d")) return verdict.passes() ? "pass" : "fail";
    }
    return "none";
  };
  EXPECT_EQ(verdictOn(QuakeFile().bytes()), "none");
  EXPECT_EQ(verdictOn(SpriteFile().bytes()), "none");
  EXPECT_EQ(verdictOn(SpriteFile{.version = 32, .entries = {{{{{1, 2, 3, 4}, 1, 1}}}}}.bytes()),
            "none");
  EXPECT_EQ(verdictOn(SpriteFile{.version = 2}.bytes()), "pass");
  EXPECT_EQ(verdictOn(Md2File().bytes()), "fail");
}

TEST(Check, WhoeverNamesIronwailIsToldOnceThatThereIsNoOriginal) {
  const auto count = [](const NamedFiles& files, const char* named) {
    const std::vector<Diagnostic> all = likelyMistakes(searched(files)->model, named);
    return std::count_if(all.begin(), all.end(), [](const Diagnostic& note) {
      return note.code == std::string_view("no-original");
    });
  };
  for (const NamedFiles& files : {NamedFiles{{"m/a.md3", Md3File().bytes()}},
                                  NamedFiles{{"m/a.md5mesh", Md5MeshFile().bytes()}}}) {
    EXPECT_EQ(count(files, "qss ironwail"), 1);
    EXPECT_EQ(count(files, "qss"), 0);
    EXPECT_EQ(count(with(files, {{"m/a.mdl", QuakeFile().bytes()}}), "ironwail"), 0);
    EXPECT_EQ(count(with(files, {{"m/a.md2", Md2File().bytes()}}), "ironwail"), 1);
  }
  EXPECT_EQ(count({{"progs/a.md3", Md3File().bytes()}}, "ironwail"), 1);
}

TEST(Check, ALimitItselfPassesAndOneMoreFails) {
  EXPECT_EQ(failures(withVertices(1024)), "");
  EXPECT_EQ(failures(withVertices(1025)), "glquake:Vertices ");
  EXPECT_EQ(loadsIn(withVertices(2001)), "ironwail ");
  EXPECT_EQ(failures(QuakeFile{.frames = framesNamed(numbered("a", 256))}.bytes()), "");
  EXPECT_EQ(failures(QuakeFile{.frames = framesNamed(numbered("a", 257))}.bytes()),
            "glquake:Poses ");
  EXPECT_EQ(failures(withSkin(4, 480).bytes()), "");
  EXPECT_EQ(failures(withSkin(4, 481).bytes()), "winquake:Skin height glquake:Skin height ");
}

TEST(Check, WinQuakeAlignsTheWidthAndGLQuakeTheArea) {
  EXPECT_EQ(failures(withSkin(6, 2).bytes()), "winquake:Skin width ");
  EXPECT_EQ(failures(withSkin(6, 3).bytes()), "winquake:Skin width glquake:Skin area ");
}

TEST(Check, AFewFullbrightsAreStraysAndManyAreAGlow) {
  EXPECT_EQ(notes(withSkin(32, 32).bytes()), "");
  EXPECT_EQ(notes(withSkin(32, 32, 3, 240).bytes()), "stray-fullbrights ");
  EXPECT_EQ(notes(withSkin(32, 32, 200, 240).bytes()), "");
}

TEST(Check, MuchOfIndex255WantsTheFlagForHoles) {
  QuakeFile file = withSkin(32, 32, 500, 255);
  EXPECT_EQ(notes(file.bytes()), "unflagged-holes ");
  file.flags = 0x4000;
  EXPECT_EQ(notes(file.bytes()), "holes ");
}

TEST(Check, NotesWhatEnginesDisagreeOn) {
  const std::vector<File> black{plainSkin(0)};
  EXPECT_EQ(notes(QuakeFile{.skins = black, .firstCoordinate = {1, 0, 0}}.bytes()), "seam-marker ");
  EXPECT_EQ(notes(QuakeFile{.skins = black, .firstCoordinate = {0x20, 0, 0}}.bytes()), "");
  EXPECT_EQ(notes(QuakeFile{.skins = {skinGroup(1, {1, 2, 3})}}.bytes()), "skin-group-size ");
  EXPECT_EQ(notes(QuakeFile{.skins = black, .frames = {{numbered("a", 2), {0.1F, 0.5F}}}}.bytes()),
            "uneven-group ");
  EXPECT_EQ(notes(QuakeFile{.skins = black, .frames = {{numbered("a", 2), {0.1F, 0.1F}}}}.bytes()),
            "group-times ");
  EXPECT_EQ(notes(Md2File().bytes()), "no-draw-list missing-skin ");
}

TEST(Check, NotesWhatTheGameWouldMakeOfAnMd2sSkin) {
  const auto notesWith = [](const std::string& path, const File& image) {
    Host host({{"mod/models/a/tris.md2", Md2File{.skins = {"models/a/hull.pcx"}}.bytes()},
               {path, image}});
    std::string text;
    for (const Diagnostic& note : likelyMistakes((*host.open({0}))->model)) {
      if (std::string_view(note.code).starts_with("skin")) text += std::string(note.code) + " ";
    }
    return text;
  };
  EXPECT_EQ(notesWith("mod/models/a/hull.pcx", PcxFile{}.bytes()), "");
  EXPECT_EQ(notesWith("mod/models/hull.pcx", PcxFile{}.bytes()), "skin-path ");
  EXPECT_EQ(notesWith("mod/models/a/hull.tga", tgaFile(4, 2)), "skin-format ");
}

TEST(Check, ADrawListWithAVertexThatDoesNotExistFails) {
  const File list = Writer().i32({3, 0, 0, 0, 0, 0, 1, 0, 0, 9999, 0});
  EXPECT_EQ(failures(Md2File{.drawList = list}.bytes()), "quake2:Draw list ");
}

TEST(Check, NotesNormalsThatTheViewerHadToMend) {
  Shape shape = octahedron();
  for (auto& vertex : shape.vertices) vertex[3] = 0;
  EXPECT_EQ(notes(QuakeFile{.skins = {plainSkin(0)}, .shape = shape}.bytes()), "bad-normals ");
}

}  // namespace mdl::test
