#include "material_fixtures.h"

namespace mdl::test {
namespace {

constexpr size_t kStatedLength = 104;

NamedFiles ogre(int frames, const std::string& stem = "ogre") {
  return {{join({"id1/progs/", stem, ".md3"}), Md3File{.frames = frames}.bytes()}};
}

// Its three entries are two of a walk, and a group of three poses.
File groupedMdl(uint32_t flags = 0) {
  const std::vector<QuakeFrame> frames{{{"walk1"}}, {{"walk2"}}, {numbered("flame", 3), {1, 2, 3}}};
  return QuakeFile{.flags = flags, .frames = frames}.bytes();
}

TEST(Md3, PositionsAreSigned64thsAndEachSurfaceHasItsOwnFrames) {
  const Md3Surface far{.vertices = {{-512, 0, 0}, {-512, 0, 0.25}, {-512, 511, 0}}};
  for (const bool shadersComeFirst : {false, true}) {
    const Md3File file{.frames = 2, .surfaces = {{}, far}, .shadersComeFirst = shadersComeFirst};
    const Viewer viewer = show(open(file.bytes()), "frame=1");
    EXPECT_EQ(placeOf(viewer, 1), "1 0 10");
    EXPECT_EQ(placeOf(viewer, 4), "-511 0 0.25");
    EXPECT_EQ(placeOf(viewer, 5), "-511 511 0");
    EXPECT_EQ(normalOf(viewer), "1 0 0");
    EXPECT_EQ(modelOf(viewer).details.normals, NormalSource::Stored);
    EXPECT_EQ(modelOf(viewer).meshes[1].indices, (std::vector<uint32_t>{0, 2, 1}));
    EXPECT_EQ(modelOf(viewer).meshes[1].corners[1].uv, glm::vec2(0.25, 0.5));
    EXPECT_EQ(materialOf(viewer).name, "paint");
  }
}

TEST(Md3, TheMagicDecidesAndCompanionsKeepTheRealName) {
  const Viewer viewer =
      opened(with({{"p/a.mdl", Md3File().bytes()}, {"p/a.mdl_0.skin", textFile("body,own")}},
                  imagesNamed("p/own.tga p/paint.tga")));
  EXPECT_STREQ(modelOf(viewer).details.format, "md3");
  EXPECT_EQ(wornBy(viewer), "p/own.tga");
  EXPECT_STREQ(open(QuakeFile().bytes(), "a.md3")->model.details.format, "quake-mdl");
}

TEST(Md3, TagsAloneAreAModelThatSaysSo) {
  for (const auto& surfaces : {std::vector<Md3Surface>(), {{.vertices = {}, .triangles = {}}}}) {
    const Viewer viewer = show(open(Md3File{2, {{"tag_weapon"}}, surfaces}.bytes()));
    EXPECT_EQ(codesOf(viewer), "invisible");
    EXPECT_TRUE(contains(warning(viewer.warnings(), "invisible"), "only 1 tag"));
    EXPECT_TRUE(modelOf(viewer).isCarrier);
  }
}

TEST(Md3, ASurfaceWithNoTrianglesDoesNotShiftTheOthers) {
  const Md3Surface bare{"bare", {"other"}, {{7, 7, 7}}, {}};
  const Viewer viewer = opened(with({{"a.md3", Md3File{.surfaces = {bare, {}}}.bytes()}},
                                    imagesNamed("paint.tga other.tga")));
  EXPECT_EQ(wornBy(viewer), "paint.tga");
  EXPECT_EQ(placeOf(viewer, modelOf(viewer).meshes[0].corners[1].vertex), "0 0 10");
}

TEST(Md3, ArraysAreHeldAgainstTheRealLengthAndNotTheStatedOne) {
  const File whole = Md3File().bytes();
  const auto length = static_cast<uint32_t>(whole.size());
  EXPECT_TRUE(load(patched(whole, kStatedLength, length - 1)).warnings.empty());
  EXPECT_EQ(load(Writer().bytes(whole).zeros(9)).details.trailingBytes, 9);
  EXPECT_TRUE(contains(loadError(patched(withoutLast(whole, 1), kStatedLength, length - 1)).message,
                       "ends in surface 1 of 1"));
}

TEST(Md3, AnotherVersionAndFalseCountsAreRefused) {
  EXPECT_STREQ(loadError(patched(Md3File().bytes(), 4, 16)).code, errors::kUnsupportedVersion);
  EXPECT_STREQ(loadError(patched(Md3File().bytes(), 76, 0)).code, errors::kInvalid);
  EXPECT_STREQ(loadError(patched(Md3File().bytes(), 80, 257)).code, errors::kTooLarge);
  EXPECT_STREQ(loadError(patched(Md3File().bytes(), 80, 200)).code, errors::kTruncated);
}

TEST(Md3, ASurfaceWithTooFewFramesStaysOnItsLast) {
  const Md3File file{.frames = 3, .surfaces = {{.frames = 2}, {}}};
  const Viewer viewer = show(open(file.bytes()), "frame=2");
  EXPECT_EQ(placeOf(viewer, 0), "1 0 0");
  EXPECT_EQ(placeOf(viewer, 3), "2 0 0");
  EXPECT_NE(warning(viewer.warnings(), "bad-surface"), "");
}

TEST(Md3, ASurfaceThatUnderstatesItsFramesIsReadByTheFilesCount) {
  for (const int stated : {0, 1, -1}) {
    const File whole = Md3File{.frames = 3, .surfaces = {{.magic = "NONE"}, {}}}.bytes();
    const auto document = open(patched(whole, asChars(whole).find("NONE") + 72, stated), "a.md3");
    EXPECT_EQ(placeOf(show(document, "frame=2")), "2 0 0");
    EXPECT_TRUE(contains(warning(document->warnings(), "bad-surface"), "by the file's count"));
    EXPECT_EQ(findingsOn(document),
              "vkquake: Surface header; qss: Surface header; darkplaces: Surface header; ");
  }
}

TEST(Md3Clips, ComeFromFrameNamesOnlyWhereThoseMeanSomething) {
  EXPECT_EQ(clipsOf(opened(ogre(4, "a"))), "frames:0+4");
  const Md3File named{.frames = 4, .frameNames = {"run1", "run2", "pain1", "pain2"}};
  EXPECT_EQ(describe(load(named.bytes()).clips), "run:0+2 pain:2+2");
}

TEST(Md3Clips, ComeFromFramegroupsThenTheReplacedModelThenTheStockTable) {
  std::vector<std::string> names = numbered("wait", 30);
  for (const std::string& name : numbered("die", 37)) names.push_back(name);
  const NamedFiles original{
      {"id1/progs/oldone.mdl", QuakeFile{.frames = framesNamed(names)}.bytes()}};
  const NamedFiles groups{{"id1/progs/oldone.md3.framegroups", textFile("0 67 10 1 // own\r")}};
  EXPECT_EQ(clipsOf(opened(ogre(67, "oldone"))), "old:0+46 shake:46+21");
  EXPECT_EQ(clipsOf(opened(with(ogre(67, "oldone"), original))), "wait:0+30 die:30+37");
  EXPECT_EQ(clipsOf(opened(with(with(ogre(67, "oldone"), original), groups))), "own:0+67");
}

TEST(Md3Clips, AFrameStandsForAnEntryOfTheReplacedModelIfTheCountsAgree) {
  const NamedFiles original{{"id1/progs/ogre.mdl", groupedMdl()}};
  EXPECT_EQ(clipsOf(opened(with(ogre(3), original))), "walk:0+2 flame:2+1");
  EXPECT_EQ(clipsOf(opened(with(ogre(5), original))), "frames:0+5");
  const File md2 = Md2File{.frames = {"run1", "run2", "run3"}}.bytes();
  EXPECT_EQ(clipsOf(opened(with(ogre(3), {{"id1/progs/ogre.md2", md2}}))), "run:0+3");
}

TEST(Md3Clips, ADroppedListOutlastsLaterFiles) {
  const auto document = dropped(with(ogre(3), {{"a.framegroups", textFile("0 3 5 1 own")},
                                               {"ogre.mdl", groupedMdl()},
                                               {"paint.tga", tgaFile(1, 1)}}));
  EXPECT_EQ(describe(document->model.clips), "own:0+3");
  EXPECT_TRUE(contains(drop(*document, "knight.mdl", groupedMdl()), "a model of its own"));
  EXPECT_TRUE(contains(drop(*document, "animation.cfg", textFile(animationCfg())), "for a player"));
  EXPECT_TRUE(drop(*document, "a.txt", textFile("words")).starts_with("a.txt "));
}

TEST(Replacements, TakeTheFlagsOfTheModelThatTheyReplace) {
  const NamedFiles spinning{{"id1/progs/ogre.md3", Md3File{.flags = 8}.bytes()}};
  EXPECT_TRUE(opened(spinning).isSpinning());
  EXPECT_FALSE(opened(with(spinning, {{"id1/progs/ogre.mdl", groupedMdl()}})).isSpinning());
  EXPECT_TRUE(opened(with(ogre(3), {{"id1/progs/ogre.mdl", groupedMdl(8)}})).isSpinning());
}

TEST(Replacements, AreAlternativesToTheirOriginalWithinOneGameFolder) {
  const Host host({{"id1/progs/a.md5mesh", Md5MeshFile().bytes()},
                   {"id1/progs/a.md3", Md3File().bytes()},
                   {"id1/progs/a.mdl", groupedMdl()},
                   {"mod/progs/a.mdl", groupedMdl()},
                   {"mod/progs/a.md2", Md2File().bytes()},
                   {"q2/tank/tris.md2", Md2File().bytes()},
                   {"q2/tank/md5/tris.md5mesh", Md5MeshFile().bytes()}});
  const FileIndex& index = host.files->index;
  const auto alternatives = [&](const char* path) {
    return host.pathsOf(alternativesOf(index, index.find(path).value()));
  };
  EXPECT_EQ(alternatives("id1/progs/a.md3"),
            "id1/progs/a.mdl id1/progs/a.md3 id1/progs/a.md5mesh ");
  EXPECT_EQ(alternatives("id1/progs/a.mdl"), alternatives("id1/progs/a.md5mesh"));
  EXPECT_EQ(alternatives("mod/progs/a.mdl"), "");
  EXPECT_EQ(alternatives("q2/tank/tris.md2"), "q2/tank/tris.md2 q2/tank/md5/tris.md5mesh ");
  EXPECT_EQ(alternatives("q2/tank/md5/tris.md5mesh"), alternatives("q2/tank/tris.md2"));
}

TEST(Replacements, SwapInAtTheSameFrameAndCamera) {
  const auto original = open(groupedMdl(), "ogre.mdl");
  const auto replacement = searched(with(ogre(3), {{"id1/progs/ogre.mdl", groupedMdl()}}));
  Viewer viewer = show(original, "frame=4");
  const glm::mat4 camera = viewer.scene(1).toClip;
  viewer.swap(replacement);
  EXPECT_EQ(viewer.position(), 2);
  EXPECT_EQ(viewer.playback(), Playback::Held);
  EXPECT_EQ(viewer.scene(1).toClip, camera);

  viewer.playClip("walk");
  viewer.advance(0.15);
  viewer.swap(original);
  EXPECT_EQ(viewer.clip().name, "walk");
  EXPECT_NEAR(viewer.position(), 1.5, 1e-3);
  EXPECT_TRUE(viewer.isPlaying());
}

TEST(Md3Checks, EachEngineHasItsOwnLimits) {
  const auto findings = [](const Md3File& file, const char* name = "a.md3") {
    return findingsOn(open(file.bytes(), name));
  };
  Md3Surface large;
  large.vertices.resize(999);
  large.triangles.resize(1999, {0, 1, 2});
  EXPECT_EQ(findings({.surfaces = {large}}), "");
  large.vertices.emplace_back();
  large.triangles.push_back({0, 1, 2});
  EXPECT_EQ(findings({.surfaces = {large}}),
            "ioquake3: Surface vertices; ioquake3: Surface triangles; ");
  EXPECT_EQ(findings({}, "a.mdl"), "ironwail: File name; ioquake3: File name; ");
  EXPECT_EQ(findings({.frames = 1025, .surfaces = {{.frames = 1}}}),
            "ironwail: Frames; vkquake: Surface header; qss: Surface header; qss: Frames; "
            "darkplaces: Surface header; ");
  EXPECT_EQ(findings({.surfaces = std::vector<Md3Surface>(33)}), "vkquake: Surfaces; ");
  EXPECT_EQ(findings({.surfaces = {}}), "ironwail: Surfaces; vkquake: Surfaces; qss: Surfaces; ");
  EXPECT_EQ(findings({.surfaces = {{.magic = "NONE"}}}),
            "vkquake: Surface header; qss: Surface header; darkplaces: Surface header; ");
}

TEST(Md3Checks, AReplacementIsHeldAgainstItsOriginal) {
  const NamedFiles original{{"id1/progs/ogre.mdl", groupedMdl()}};
  EXPECT_EQ(findingsOn(searched(ogre(3))), "no-original; ");
  EXPECT_EQ(findingsOn(searched(with(ogre(3), original))), "");
  EXPECT_EQ(findingsOn(searched(with(ogre(4), original))), "");
  EXPECT_EQ(findingsOn(searched(with(ogre(2), original))),
            "ironwail: Frame count; vkquake: Frame count; qss: Frame count; ");
}

TEST(Md3Checks, IronwailReadsNoShaderNames) {
  const NamedFiles pair = with(ogre(3), {{"id1/progs/ogre.mdl", groupedMdl()}});
  EXPECT_EQ(findingsOn(searched(with(pair, imagesNamed("id1/progs/paint.tga")))), "shader-names; ");
  EXPECT_EQ(findingsOn(searched(with(pair, imagesNamed("id1/progs/body_0.tga")))), "");
}

TEST(Md3Checks, IronwailNeedsEverySurfaceInASkinFileAndNothingElse) {
  const auto findings = [](const char* skin) {
    const Md3File file{.surfaces = {{"body"}, {"head"}}};
    return findingsOn(searched({{"a.md3", file.bytes()}, {"a.md3_0.skin", textFile(skin)}}));
  };
  EXPECT_EQ(findings("body,a\nhead,b"), "");
  EXPECT_EQ(findings("body,a\nhead,b\ntag_head,"), "ironwail: Skin file; ");
  EXPECT_EQ(findings("body,a"), "ironwail: Skin file; unlisted-surface; ");
  EXPECT_EQ(findings("body,a\nHEAD,b"), "ironwail: Skin file; unlisted-surface; ");
}

}  // namespace
}  // namespace mdl::test
