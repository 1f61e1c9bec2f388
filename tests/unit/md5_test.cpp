#include "material_fixtures.h"

namespace mdl::test {
namespace {

// With a negative w, this is a quarter turn about Z, clockwise from above.
const glm::vec3 kQuarter(0, 0, std::sqrt(0.5F));

// A root, and an arm 5 units along X from it. The triangle is on the arm.
const Md5MeshFile kArm{
    {{"root", -1, {0, 0, 2}}, {"arm", 0, {5, 0, 2}}},
    {{.vertices = {
          {Md5Weight{{0, 0, 0}, 1}}, {Md5Weight{{0, 0, 9}, 1}}, {Md5Weight{{0, 9, 0}, 1}}}}}};

std::shared_ptr<OpenDocument> pairOf(const Md5MeshFile& mesh, const Md5AnimFile& animation) {
  return dropped({{"a.md5mesh", mesh.bytes()}, {"a.md5anim", animation.bytes()}});
}

// One frame, which is the base frame.
Md5AnimFile still(const std::vector<Md5Joint>& joints) {
  return {joints, {{}}};
}

Diagnostic errorOf(const std::string& text) {
  return loadError(textFile(text));
}

TEST(Md5, AMeshsJointsAreAbsoluteAndAnAnimationsRelative) {
  const Viewer bound = show(open(kArm.bytes()));
  EXPECT_EQ(placeOf(bound), "5 0 2");
  EXPECT_EQ(clipsOf(bound), "rest:0+1");
  EXPECT_EQ(modelOf(bound).meshes[0].indices, (std::vector<uint32_t>{0, 2, 1}));
  EXPECT_EQ(modelOf(bound).meshes[0].corners[0].uv, glm::vec2(0, 1));
  EXPECT_EQ(placeOf(show(pairOf(kArm, still({{"root", -1, {0, 0, 3}}, {"arm", 0, {5, 0, 0}}})))),
            "5 0 3");
}

TEST(Md5, ARotationsWIsNegative) {
  EXPECT_EQ(placeOf(show(open(Md5MeshFile{{{.rotation = kQuarter}}}.bytes())), 2), "10 0 0");
  const Viewer turned =
      show(pairOf(kArm, still({{"root", -1, {0, 0, 0}, kQuarter}, {"arm", 0, {5, 0, 0}}})));
  EXPECT_EQ(placeOf(turned), "0 -5 0");
  EXPECT_EQ(normalOf(turned), "0 -1 0");
  EXPECT_EQ(placeOf(show(open(Md5MeshFile{{{.rotation = {0, 0, 1.001}}}}.bytes())), 2), "0 -10 0");
}

TEST(Md5, AFrameReplacesOnlyItsMaskedValuesOfTheBaseFrame) {
  const auto document = pairOf({}, {{{.position = {1, 2, 3}, .mask = 0b101}}, {{7, 8}}});
  EXPECT_EQ(placeOf(show(document)), "7 2 8");
  EXPECT_TRUE(contains(warning(document->warnings(), "base-frame"), "Ironwail and QSS"));
  EXPECT_EQ(findingsOn(document), "ironwail: Base frame; qss: Base frame; base-frame; ");
  EXPECT_EQ(findingsOn(pairOf({}, {})), "");
}

TEST(Md5, JointsPairByNameWithTheAnimationsOwnHierarchy) {
  const auto document = pairOf(
      kArm, still({{"extra", -1, {0, 1, 0}}, {"arm", 0, {0, 1, 0}}, {"root", -1, {9, 9, 9}}}));
  EXPECT_EQ(placeOf(show(document)), "0 2 0");
}

TEST(Md5, AJointThatTheAnimationLacksFollowsItsParent) {
  const auto document = pairOf(kArm, md5Slide(2));
  EXPECT_EQ(placeOf(show(document, "frame=1")), "6 0 0");
  EXPECT_NE(warning(document->warnings(), "joints-differ"), "");
  EXPECT_EQ(findingsOn(document),
            "ironwail: Animation joints; qss: Animation joints; q2pro: Animation joints; "
            "joints-differ; ");
}

TEST(Md5, JointsPairByPositionWhereOnlyTheirNamesDiffer) {
  const auto document = pairOf(kArm, {{{}, {.name = "eyes", .parent = 0, .mask = 2}}, {{4}}});
  EXPECT_EQ(placeOf(show(document)), "0 4 0");
  EXPECT_EQ(findingsOn(document),
            "ironwail: Animation joints; qss: Animation joints; joints-differ; ");
  EXPECT_EQ(drop(*document, "b.md5anim", still({{"tail"}}).bytes()),
            "b.md5anim moves 1 joint, which are not the 2 of a.md5mesh.");
}

TEST(Md5, EveryWeightCountsHoweverManyThereAre) {
  Md5MeshFile mesh{std::vector<Md5Joint>(5)};
  Md5AnimFile animation{std::vector<Md5Joint>(5), {{10}}};
  mesh.meshes[0].vertices[0].clear();
  for (int i = 0; i < 5; ++i)
    mesh.meshes[0].vertices[0].push_back({{0, 0, 0}, i, i < 4 ? 0.225 : 0.1});
  animation.joints[4].mask = 1;
  const auto document = pairOf(mesh, animation);
  EXPECT_EQ(placeOf(show(document)), "1 0 0");
  EXPECT_EQ(findingsOn(document), "many-weights; ");
}

TEST(Md5, WeightsThatDisagreeInTheBindPoseEachFollowTheirOwnJoint) {
  Md5MeshFile mesh{{{}, {"b"}}};
  mesh.meshes[0].vertices[0] = {{{4, 0, 0}, 0, 0.5}, {{-4, 0, 0}, 1, 0.5}};
  EXPECT_EQ(placeOf(show(pairOf(mesh, still({{}, {.name = "b", .rotation = kQuarter}})))), "2 2 0");
}

TEST(Md5, BiasesThatDoNotAddUpAreUsedAsStoredAndWarnedOf) {
  Md5MeshFile mesh;
  mesh.meshes[0].vertices[1][0].bias = 0.5;
  const Viewer viewer = show(pairOf(mesh, md5Slide(3)), "frame=2");
  EXPECT_EQ(placeOf(viewer, 1), "1 0 5");
  EXPECT_TRUE(contains(warning(viewer.warnings(), "weights-sum"), "1 of the vertices"));
}

TEST(Md5, VerticesInOnePlaceShareANormalSoThatSeamsDoNotShow) {
  Md5MeshFile mesh;
  for (const glm::vec3& corner : {glm::vec3(0, 0, 0), {10, 0, 0}, {0, 0, 10}})
    mesh.meshes[0].vertices.push_back({{corner}});
  mesh.meshes[0].triangles.push_back({3, 4, 5});
  const Viewer viewer = show(open(mesh.bytes()));
  EXPECT_EQ(normalOf(viewer, 0), "0.71 0.71 0");
  EXPECT_EQ(normalOf(viewer, 3), "0.71 0.71 0");
  EXPECT_EQ(normalOf(viewer, 2), "1 0 0");
}

TEST(Md5, APartThatFliesAwayDoesNotShrinkThePicture) {
  Md5MeshFile mesh{{{}, {"magazine"}}, {{}, kArm.meshes[0]}};
  for (std::vector<Md5Weight>& weights : mesh.meshes[1].vertices) weights[0].offset /= 3;
  const auto heightWith = [&](double furthest) {
    const Md5AnimFile reload{{{}, {.name = "magazine", .mask = 4}}, {{0}, {0}, {furthest}, {0}}};
    return show(pairOf(mesh, reload)).camera(1).halfHeight();
  };
  EXPECT_LT(heightWith(-5000), 4 * heightWith(0));
}

TEST(Md5Text, IsReadInEveryEncodingAndLayout) {
  const std::string text = kArm.text();
  std::string windows;
  for (const char letter : text) windows += letter == '\n' ? "\r\n" : std::string(1, letter);
  for (const File& file :
       {textFile("\xEF\xBB\xBF" + windows), utf16File(windows),
        textFile("// a licence\n/* numFrames */ " + text),
        textFile(replaced(text, "commandline \"\"", "")),
        textFile(replaced(text, "commandline \"\"", "commandline \"a // \\ {\"")),
        textFile(replaced(text, " ( 5 0 2 ) ", "(0.5e1\n0\t2)")),
        textFile(replaced(text, "shader \"paint\"", "name \"a\""))})
    EXPECT_EQ(placeOf(show(open(file))), "5 0 2") << asChars(file);
}

TEST(Md5Text, RecordsGoToTheirStatedIndices) {
  const std::string text =
      replaced(replaced(Md5MeshFile().text(), "weight 2", "weight  1"), "weight 1", "weight 2");
  EXPECT_EQ(placeOf(show(open(textFile(text))), 1), "0 10 0");
}

TEST(Md5Text, AMistakeIsPlacedAndToldFromACut) {
  const std::string text = kArm.text();
  EXPECT_STREQ(errorOf(replaced(text, "10", "6")).code, errors::kUnsupportedVersion);
  EXPECT_STREQ(errorOf(text.substr(0, text.find("numtris") + 3)).code, errors::kTruncated);
  EXPECT_STREQ(errorOf(replaced(text, "numverts 3", "numverts 900000")).code, errors::kTruncated);
  EXPECT_EQ(errorOf(replaced(text, "numMeshes", "meshes")).message,
            "test.mdl is damaged: line 4 has \"meshes\" in place of \"numMeshes\".");
  for (const auto& [from, to, reason] : {std::array{"\"arm\" 0", "\"arm\" 1", "before its parent"},
                                         {"weight 0 1", "weight 0 2", "names joint 2"},
                                         {") 2 1", ") 2 2", "weights that do not exist"},
                                         {"( 5 0", "( nan 0", "a usable number"}})
    EXPECT_TRUE(contains(errorOf(replaced(text, from, to)).message, reason)) << reason;
  EXPECT_TRUE(contains(errorOf(replaced(Md5AnimFile().text(), "-1 1 0", "-1 3 0")).message,
                       "more numbers than a frame has"));
}

TEST(Md5Scale, ScalesAJointsOwnVerticesAndMayMoveIt) {
  const Md5AnimFile animation{{{}, {"arm", 0, {5, 0, 0}}}, {{}, {}, {}}};
  const auto placeWith = [&](const char* json, const char* frame) {
    const auto document = pairOf(kArm, animation);
    EXPECT_EQ(drop(*document, "a.md5scale", textFile(json)), "");
    return placeOf(show(document, frame), 1);
  };
  EXPECT_EQ(placeWith(R"({"arm": {"1": 0.5}})", "frame=1"), "5 0 4.5");
  EXPECT_EQ(placeWith(R"({"arm": {"1": 0.5}})", "frame=0"), "5 0 9");
  EXPECT_EQ(placeWith(R"({"arm": {"1": 0.5}})", "frame=2"), "5 0 9");
  EXPECT_EQ(placeWith(R"({"arm":{"scale_positions":true,"2":0.5,"1":0}})", "frame=2"), "2.5 0 4.5");
  EXPECT_EQ(placeWith(R"({"root": {"1": 0}, "tail": {"1": 0}})", "frame=1"), "5 0 9");
}

TEST(Md5Scale, OneThatIsNoSuchJsonOrComesSecondIsRefused) {
  const auto document = pairOf(kArm, md5Slide(2));
  EXPECT_TRUE(contains(drop(*document, "a.md5scale", textFile("{\n\"arm\": 1}")), "line 2"));
  EXPECT_EQ(drop(*document, "a.md5scale", textFile(R"({"arm": {"1": 2}})")), "");
  EXPECT_TRUE(contains(drop(*document, "b.md5scale", textFile("{}")), "after another"));
}

}  // namespace
}  // namespace mdl::test
