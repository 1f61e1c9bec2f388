#include "material_fixtures.h"
#include "view/surface.h"

namespace mdl::test {
namespace {

NamedFiles replacement(const std::string& stem, int frames = 4) {
  return {{stem + ".md5mesh", Md5MeshFile().bytes()},
          {stem + ".md5anim", md5Slide(frames, 60).bytes()}};
}

File original() {
  return QuakeFile{.frames = framesNamed({"run1", "run2", "pain1", "pain2"})}.bytes();
}

NamedFiles pistol() {
  return {{"m/pistol.md5mesh", Md5MeshFile().bytes()},
          {"m/pistol-reload.md5anim", md5Slide(3, 30).bytes()},
          {"m/idle.md5anim", md5Slide(2, 20).bytes()},
          {"m/dog.md5mesh", Md5MeshFile{{{"tail"}}}.bytes()},
          {"m/wag.md5anim", Md5AnimFile{{{.name = "tail", .mask = 1}}}.bytes()},
          {"m/rifle.md5mesh", Md5MeshFile().bytes()},
          {"m/rifle.md5anim", md5Slide(5).bytes()}};
}

TEST(Md5InQuake, TakesTheOriginalsClipsAtTenFramesASecond) {
  Viewer viewer = opened(with(replacement("id1/progs/a"), {{"id1/progs/a.mdl", original()}}));
  EXPECT_EQ(clipsOf(viewer), "run:0+2 pain:2+2");
  viewer.advance(0.05);
  EXPECT_EQ(placeOf(viewer), "0.5 0 0");
}

TEST(Md5InQuake, AloneTakesTheStockTableOrElseItsOwnRate) {
  Viewer stock = opened(replacement("progs/oldone", 67));
  EXPECT_EQ(clipsOf(stock), "old:0+46 shake:46+21");
  stock.advance(0.2);
  EXPECT_EQ(placeOf(stock), "2 0 0");
  EXPECT_EQ(opened(replacement("progs/a")).clip().fps, 60);
}

TEST(Md5InQuake, PairsWithNoOriginalFromAnotherGameFolder) {
  EXPECT_EQ(clipsOf(opened(with(replacement("id1/progs/a"), {{"mod/progs/a.mdl", original()}}))),
            "a:0+4");
}

TEST(Md5InQuake, SkinsAreLumpsThatAreNamedAfterTheShader) {
  Viewer viewer = opened(with(replacement("id1/progs/a"),
                              imagesNamed("id1/progs/paint_00_00.lmp id1/progs/paint_01_00.lmp "
                                          "id1/progs/paint_01_01.lmp id1/progs/paint_03_00.lmp "
                                          "id1/progs/paint.tga")));
  EXPECT_EQ(codesOf(viewer), "");
  EXPECT_EQ(wornBy(viewer), "id1/progs/paint_00_00.lmp");
  EXPECT_EQ(modelOf(viewer).skins.size(), 2);
  EXPECT_EQ(materialOf(set(viewer, "skin=1")).frames.size(), 2);
  const Image& image = materialOf(viewer).frames[0].image;
  EXPECT_TRUE(image.usesModelPalette() && image.width == 4 && image.pixels == File(8, 20));
  EXPECT_TRUE(hasPlayerColours(modelOf(viewer)));
}

TEST(Md5InQuake, APaletteOrAColormapIsNoSkin) {
  for (const size_t size : {768, 16384, 16385}) {
    const NamedFiles lump{{"paint_00_00.lmp", File(size, 1)}};
    EXPECT_EQ(wornBy(opened(with(replacement("a"), lump))), "none") << size;
  }
  const auto document = dropped(with(replacement("a"), imagesNamed("paint_00_00.lmp")));
  EXPECT_EQ(drop(*document, "palette.lmp", File(768, 9)), "");
  EXPECT_EQ(document->model.paletteFile, "palette.lmp");
  EXPECT_EQ(wornBy(show(document)), "paint_00_00.lmp");
}

TEST(Md5InQuake2, TakesClipsAndSkinsFromTheMd2AboveAndAppliesItsScales) {
  const Md2File md2{.skins = {"models/tank/skin.pcx", "models/tank/pain.pcx"},
                    .frames = {"run1", "run2", "run3"}};
  Viewer viewer = opened(
      with(with(replacement("baseq2/models/tank/md5/tris"),
                {{"baseq2/models/tank/tris.md2", md2.bytes()},
                 {"baseq2/models/tank/md5/tris.md5scale", textFile(R"({"root": {"2": 0}})")}}),
           imagesNamed("baseq2/models/tank/skin.tga baseq2/models/tank/md5/skin.tga "
                       "baseq2/models/tank/md5/pain.tga baseq2/models/tank/md5/paint.tga")));
  EXPECT_EQ(clipsOf(viewer), "run:0+3 extra:3+1");
  EXPECT_EQ(wornBy(viewer), "baseq2/models/tank/md5/skin.tga");
  EXPECT_EQ(wornBy(set(viewer, "skin=1")), "baseq2/models/tank/md5/pain.tga");
  EXPECT_EQ(placeOf(set(viewer, "frame=2"), 1), "2 0 0");
}

TEST(Md5Animations, ThoseInTheFolderThatFitAreClipsAtTheirOwnRates) {
  Viewer viewer = opened(pistol());
  EXPECT_EQ(clipsOf(viewer), "idle:0+2 reload:2+3");
  set(viewer, "clip=reload").advance(0.05);
  EXPECT_EQ(placeOf(viewer), "1.5 0 0");
}

TEST(Md5Animations, OneThatIsNamedAsTheMeshHidesTheOthersOnlyInAReplacement) {
  const NamedFiles files = with(replacement("m/a"), {{"m/a_walk.md5anim", md5Slide(2).bytes()},
                                                     {"m/bite.md5anim", md5Slide(1030).bytes()}});
  const auto document = searched(files);
  EXPECT_EQ(describe(document->model.clips), "a:0+4 walk:4+2 bite:6+1,030");
  EXPECT_EQ(describe(shared(*document)->model.clips), describe(document->model.clips));
  EXPECT_EQ(findingsOn(document), "");
  EXPECT_EQ(clipsOf(opened(with(files, {{"m/a.mdl", original()}}))), "run:0+2 pain:2+2");
}

TEST(Md5Animations, ALimitThatLeavesSomeOutIsNamed) {
  NamedFiles files{replacement("m/a")[0]};
  for (const std::string& name : numbered("m/c", limits::kAnimationFiles + 1))
    files.emplace_back(name + ".md5anim", md5Slide(1).bytes());
  const Viewer viewer = opened(files);
  EXPECT_EQ(viewer.clips().clips.size(), limits::kAnimationFiles);
  EXPECT_TRUE(contains(warning(viewer.warnings(), "too-large"), "513 animation files"));

  const File huge = textFile(replaced(md5Slide(1).text(), "numFrames 1", "numFrames 100001"));
  EXPECT_TRUE(warning(opened({files[0], {"m/long.md5anim", huge}}).warnings(), "too-large")
                  .starts_with("Left out 1 animation file. long.md5anim "));
}

TEST(Md5Animations, AreNotListedAndOpenWithTheirMesh) {
  Host host(pistol());
  EXPECT_EQ(host.pathsOf(host.gathered.models), "m/dog.md5mesh m/pistol.md5mesh m/rifle.md5mesh ");
  const auto meshFor = [&](const char* entry) {
    const FileId file = findEntry(host.files->index, host.gathered.models, entry).value();
    return (*host.open({file}))->built.ingredients().at(1).file.path() + " ";
  };
  EXPECT_EQ(meshFor("pistol-reload.md5anim"), "m/pistol.md5mesh ");
  EXPECT_EQ(meshFor("rifle.md5anim"), "m/rifle.md5mesh ");
  EXPECT_EQ(meshFor("wag.md5anim"), "m/dog.md5mesh ");
}

TEST(Md5Animations, OneAloneShowsItsJointsUntilItsMeshIsDropped) {
  const NamedFiles files = replacement("a");
  const auto document = dropped({files[1]});
  EXPECT_NE(warning(document->warnings(), "missing-mesh"), "");
  EXPECT_TRUE(contains(findingsOn(document), "vkquake: Mesh; "));
  EXPECT_TRUE(guessesOf(*document).starts_with("\na.md5mesh"));
  EXPECT_EQ(drop(*document, files[0].first, files[0].second), "");
  EXPECT_EQ(warning(document->warnings(), "missing-mesh"), "");
  EXPECT_EQ(placeOf(show(document, "frame=3")), "3 0 0");
  EXPECT_TRUE(contains(drop(*document, files[1].first, files[1].second), "already"));
  EXPECT_TRUE(contains(drop(*open(original()), files[1].first, files[1].second), "only animation"));
}

TEST(Md5Files, EachThatComesSuggestsTheNext) {
  const NamedFiles files = with(replacement("a"), imagesNamed("paint_00_00.lmp"));
  EXPECT_TRUE(guessesOf(*dropped({files[0]})).starts_with("\na.md5anim "));
  EXPECT_TRUE(contains(guessesOf(*dropped({files[0]})), "\npaint_00_00.lmp "));
  for (const char* name : {"\na.mdl\n", "\npaint_00_01.lmp\n", "\npaint_01_00.lmp\n"})
    EXPECT_TRUE(contains(guessesOf(*dropped(files)), name)) << name;
  EXPECT_TRUE(contains(guessesOf(*dropped(replacement("tris"))), "\ntris.md5scale\n"));
}

TEST(Md5Files, AMeshThatNamesNoImageWearsTheUsualOneBesideIt) {
  const NamedFiles mesh{{"m/a.md5mesh", Md5MeshFile{.meshes = {{""}}}.bytes()}};
  EXPECT_EQ(wornBy(opened(with(mesh, imagesNamed("m/b.tga m/diffuse.tga")))), "m/diffuse.tga");
  EXPECT_TRUE(
      contains(warning(searched(with(mesh, imagesNamed("m/b.tga")))->warnings(), "guessed-skin"),
               "names no skin"));
}

TEST(Md5Checks, EachEngineHasItsOwnDemands) {
  EXPECT_EQ(findingsOn(searched({replacement("a")[0]})), "ironwail: Animation; q2pro: Animation; ");
  EXPECT_EQ(findingsOn(searched(replacement("a", 1025))), "q2pro: Frames; ");
  EXPECT_EQ(findingsOn(searched(with(replacement("a", 5), {{"a.mdl", original()}}))), "");
  EXPECT_EQ(findingsOn(searched(with(replacement("a", 3), {{"a.mdl", original()}}))),
            "ironwail: Frame count; vkquake: Frame count; qss: Frame count; few-frames; ");
}

TEST(Md5Checks, IronwailComparesParentsOrderAndShortenedNamesAndVkQuakeParents) {
  const auto findings = [](const std::vector<Md5Joint>& mesh, const std::vector<Md5Joint>& moved) {
    return findingsOn(searched({{"a.md5mesh", Md5MeshFile{mesh}.bytes()},
                                {"a.md5anim", Md5AnimFile{moved, {{}}}.bytes()}}));
  };
  const std::vector<Md5Joint> fork{{}, {"a", 0}, {"b", 0}};
  EXPECT_EQ(findings(fork, fork), "");
  EXPECT_EQ(findings(fork, {{}, {"a", 0}, {"b", 1}}),
            "ironwail: Joint parents; vkquake: Joint parents; qss: Joint parents; ");
  EXPECT_EQ(findings(fork, {{}, {"b", 0}, {"a", 0}}),
            "ironwail: Animation joints; qss: Animation joints; ");
  for (const size_t length : {31, 32}) {
    const std::vector<Md5Joint> one{{std::string(length, 'j')}};
    EXPECT_EQ(findings(one, one), length == 31 ? "" : "ironwail: Joint name bytes; ");
  }
}

TEST(Md5Checks, OneWithNoOriginalIsNotedInProgs) {
  EXPECT_EQ(findingsOn(searched(replacement("progs/a"))), "no-original; ");
}

}  // namespace
}  // namespace mdl::test
