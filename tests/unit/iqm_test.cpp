#include "material_fixtures.h"

namespace mdl::test {
namespace {

const IqmPlace kStill = iqmPlace({0, 0, 0});

// A root, and an arm 5 units along X from it. The triangle is on the arm.
IqmFile arm(const std::vector<std::vector<IqmPlace>>& frames = {}) {
  IqmFile file{.joints = {{}, {"arm", 0, iqmPlace({5, 0, 0})}}, .frames = frames};
  file.arrays[IqmArray::kIndices].values.assign(12, 1);
  return file;
}

// Frame number n moves the one joint n units along X.
IqmFile slide(int frames, const std::vector<IqmAnimation>& animations = {}) {
  IqmFile file{.animations = animations};
  for (int i = 0; i < frames; ++i) file.frames.push_back({iqmPlace(glm::vec3(i, 0, 0))});
  return file;
}

// A second triangle, 7 units along X, in a mesh of its own.
IqmFile twoMeshes() {
  IqmFile file{.meshes = {{}, {"body", "face", 3, 3, 1, 1}}, .triangles = {{0, 1, 2}, {3, 4, 5}}};
  for (IqmArray& array : file.arrays) {
    const std::vector<double> first = array.values;
    array.values.insert(array.values.end(), first.begin(), first.end());
  }
  for (const size_t x : {9, 12, 15}) file.arrays[IqmArray::kPositions].values[x] = 7;
  return file;
}

Viewer showIqm(const IqmFile& file, std::string_view fragment = "") {
  return show(open(file.bytes(), "a.iqm"), fragment);
}

TEST(Iqm, TheMagicDecidesAndCompanionsKeepTheRealName) {
  for (const std::string name : {"m/v_x.md3", "m/v_x.vvm"}) {
    const Viewer viewer =
        opened(with({{name, IqmFile().bytes()}, {name + "_0.skin", textFile("body,own")}},
                    imagesNamed("m/own.tga m/paint.tga")));
    EXPECT_STREQ(modelOf(viewer).details.format, "iqm");
    EXPECT_EQ(wornBy(viewer), "m/own.tga");
  }
}

TEST(Iqm, TriangleIndicesCountThroughAllTheVertices) {
  const Viewer viewer = showIqm(twoMeshes());
  const Mesh& second = modelOf(viewer).meshes.at(1);
  EXPECT_EQ(placeOf(viewer, second.corners[second.indices[1]].vertex), "7 10 0");
  EXPECT_EQ(second.corners[1].uv, glm::vec2(0.25, 0.5));
}

TEST(Iqm, ASkinLineDressesEveryMeshOfItsName) {
  const NamedFiles files =
      with({{"a.iqm", twoMeshes().bytes()}}, imagesNamed("x.tga t/m/paint.tga face.tga"));
  EXPECT_EQ(wornBy(opened(files)), "t/m/paint.tga face.tga");
  EXPECT_EQ(wornBy(opened(with(files, {{"a.iqm_0.skin", textFile("body,x")}}))), "x.tga x.tga");
}

TEST(Iqm, BothPosesAreChainedThroughTheParentsWithTheirScale) {
  for (const int version : {1, 2}) {
    IqmFile file = arm({{iqmPlace({0, 0, 1}, 90, 6), iqmPlace({5, 0, 0})},
                        {iqmPlace({0, 0, 0}, 0, 2), iqmPlace({6, 0, 0})}});
    file.version = version;
    file.joints[0].rest = iqmPlace({0, 0, 0}, 0, 2);
    EXPECT_EQ(placeOf(showIqm(file), 2), "-30 0 1") << version;
    EXPECT_EQ(normalOf(showIqm(file)), "0 1 0");
    EXPECT_EQ(placeOf(showIqm(file, "frame=1"), 2), "2 10 0");
  }
}

TEST(Iqm, AllFourWeightsBlendByTheirRealSumAndAVertexWithNoneStays) {
  IqmFile file{.joints = std::vector<IqmJoint>(4),
               .frames = {{iqmPlace({1, 0, 0}), iqmPlace({0, 1, 0}), iqmPlace({0, 0, 1}), kStill}}};
  file.arrays[IqmArray::kIndices].values = {0, 1, 2, 3, 0, 0, 0, 0, 0, 200, 200, 200};
  file.arrays[IqmArray::kWeights].values = {10, 20, 30, 40, 0, 0, 0, 0, 255, 0, 0, 0};
  const Viewer viewer = showIqm(file);
  EXPECT_EQ(placeOf(viewer, 0), "0.1 0.2 0.3");
  EXPECT_EQ(placeOf(viewer, 1), "0 0 10");
  EXPECT_EQ(placeOf(viewer, 2), "1 10 0");
}

TEST(Iqm, JointsBlendAlongTheShorterArcAndNothingShrinks) {
  for (const double degrees : {90, -270}) {
    const IqmFile file{.frames = {{kStill}, {iqmPlace({0, 0, 0}, degrees)}}};
    EXPECT_EQ(placeOf(showIqm(file, "frame=0.5"), 2), "-7.07 7.07 0") << degrees;
  }
}

TEST(Iqm, AScaleOfZeroHidesAPartAndLeavesItsNormalsWhole) {
  const auto document = open(IqmFile{.frames = {{kStill}, {iqmPlace({1, 0, 0}, 0, 0)}}}.bytes());
  EXPECT_EQ(placeOf(show(document, "frame=1"), 2), "1 0 0");
  EXPECT_EQ(normalOf(show(document, "frame=1")), "1 0 0");
  EXPECT_EQ(findingsOn(document), "joint-scale; ");
}

TEST(Iqm, AnUnevenScaleTurnsNormalsByItsInverse) {
  IqmFile file{.frames = {{{0, 0, 0, 0, 0, 0, 1, 3, 4, 1}}}};
  file.arrays[IqmArray::kNormals].values[1] = 1;
  EXPECT_EQ(normalOf(showIqm(file)), "0.8 0.6 0");
}

TEST(Iqm, ANumberThatIsNoneIsRefusedEvenUnderAScaleOfZero) {
  const IqmPlace nothing = iqmPlace({0, 0, 0}, 0, 0);
  IqmFile file = arm({{nothing, iqmPlace({123, 0, 0})}});
  File bytes = file.bytes();
  const File marker = Writer().f32({123});
  const size_t at = asChars(bytes).find(asChars(marker));
  EXPECT_STREQ(loadError(patched(bytes, at, NAN)).code, errors::kInvalid);
  file.joints[0].rest = nothing;
  file.joints[1].rest[0] = NAN;
  EXPECT_STREQ(loadError(file.bytes()).code, errors::kInvalid);
}

TEST(Iqm, RubbishInAJointThatMovesNoVertexDoesNoHarm) {
  IqmPlace rubbish;
  rubbish.fill(1e16);
  IqmFile file = arm({{kStill, iqmPlace({6, 0, 0}), rubbish}});
  file.joints.push_back({"spare", 1});
  EXPECT_EQ(placeOf(showIqm(file), 1), "1 0 10");
  EXPECT_EQ(load(file.animationBytes()).poseCount(), 1);
  file.joints[2].rest = rubbish;
  EXPECT_EQ(placeOf(showIqm(file), 1), "1 0 10");
  EXPECT_TRUE(isUsablePoint(load(file.bytes()).bones()[2].rest.position));
  file.frames[0][0] = rubbish;
  EXPECT_STREQ(loadError(file.bytes()).code, errors::kInvalid);
}

TEST(IqmArrays, AreReadInEveryFormatAndUnknownOnesAreSkipped) {
  for (int number = IqmArray::kI8; number <= IqmArray::kDouble; ++number) {
    IqmFile file = arm({{kStill, iqmPlace({6, 0, 0})}});
    for (IqmArray& array : file.arrays) array.format = static_cast<IqmArray::Format>(number);
    const bool isSigned = number % 2 == 0 || number == IqmArray::kFloat;
    file.arrays[IqmArray::kPositions].values[3] = isSigned ? -3 : 200;
    file.arrays[IqmArray::kWeights].values.assign(12, 1);
    file.arrays.push_back({IqmArray::kCustom, IqmArray::kU8, 99, {}});
    EXPECT_EQ(placeOf(showIqm(file), 1), isSigned ? "-2 0 10" : "201 0 10") << number;
  }
}

TEST(IqmArrays, PositionsAloneAreAModelWithComputedNormals) {
  IqmFile file{.joints = {}};
  file.arrays.erase(file.arrays.begin() + 1, file.arrays.end());
  EXPECT_EQ(placeOf(showIqm(file), 1), "0 0 10");
  EXPECT_EQ(normalOf(showIqm(file)), "1 0 0");
  EXPECT_EQ(findingsOn(open(file.bytes())), "darkplaces: Vertex arrays; ioquake3: Vertex arrays; ");
  file.arrays[0].kind = IqmArray::kNormals;
  EXPECT_TRUE(contains(loadError(file.bytes()).message, "no positions"));
}

TEST(IqmClips, AreItsAnimationsAndLoopAtASpeedThatIsNeverZero) {
  Viewer viewer = showIqm(slide(5, {{"a.run", 0, 2, 0}, {"a.idle", 2, 9, 4}, {"gone", 5, 1}}));
  EXPECT_EQ(clipsOf(viewer), "a.run:0+2 a.idle:2+3");
  EXPECT_EQ(viewer.clip().name, "a.idle");
  viewer.advance(1);
  EXPECT_EQ(placeOf(viewer), "3 0 0");
  EXPECT_EQ(set(viewer, "clip=a.run").clip().fps, 20);
}

TEST(IqmClips, AreReplacedByFramegroups) {
  const File groups = textFile("/* a\rnote */\r0 3 10 1 // walk\r2 4 5 0 // fall\r");
  EXPECT_EQ(clipsOf(opened(
                {{"a.iqm", slide(5, {{"all", 0, 5}}).bytes()}, {"a.iqm.framegroups", groups}})),
            "walk:0+3 fall:2+3");
}

TEST(IqmAnimations, ChannelsWithoutJointsAreAnAnimationAndNoDamage) {
  const auto document = open(slide(3, {{"run", 0, 3}}).animationBytes());
  EXPECT_EQ(describe(document->model.clips), "run:0+3");
  EXPECT_TRUE(contains(warning(document->warnings(), "missing-mesh"), "only animation"));
  EXPECT_EQ(findingsOn(document), "qss: Meshes; ");
}

TEST(IqmAnimations, ThoseInTheFolderMoveAMeshWhoseJointsMatch) {
  IqmFile flat = arm({{kStill, kStill}});
  flat.joints[1].parent = -1;
  IqmFile wave = arm({{kStill, iqmPlace({5, 3, 0})}});
  wave.animations = {{"take"}};
  const NamedFiles files{{"m/man.iqm", arm().bytes()},
                         {"m/flat.iqm", flat.animationBytes()},
                         {"m/hello.iqm", wave.animationBytes()},
                         {"m/short.iqm", slide(2).animationBytes()},
                         {"m/wave.iqm", wave.animationBytes()}};
  const Host host(files);
  EXPECT_EQ(host.pathsOf(host.gathered.models), "m/man.iqm ");
  EXPECT_EQ(clipsOf(opened(files)), "take:0+1 wave:1+1");
  EXPECT_EQ(placeOf(opened(files)), "0 3 0");
  EXPECT_EQ(placeOf(opened({files[2], files[0]})), "0 3 0");
}

TEST(IqmAnimations, OwnOnesForOtherJointsAreLeftOutWithAWarning) {
  const Viewer viewer = showIqm(arm({{kStill}, {kStill}}));
  EXPECT_EQ(clipsOf(viewer), "rest:0+1");
  EXPECT_NE(warning(viewer.warnings(), "bad-sequences"), "");
}

TEST(Iqm, ACarrierForASkeletonShowsItsJoints) {
  EXPECT_FALSE(load(IqmFile().bytes()).isCarrier);
  EXPECT_TRUE(load(IqmFile{.joints = std::vector<IqmJoint>(9)}.bytes()).isCarrier);
  const Viewer hidden = showIqm({.meshes = {{"body", "nodraw"}}});
  EXPECT_TRUE(modelOf(hidden).isCarrier);
  EXPECT_TRUE(contains(warning(hidden.warnings(), "invisible"), "only 1 joint"));
}

TEST(Iqm, AFileThatContradictsItselfIsRefused) {
  constexpr size_t kFrameValues = 96;
  EXPECT_STREQ(loadError(IqmFile{.version = 3}.bytes()).code, errors::kUnsupportedVersion);
  EXPECT_STREQ(loadError(withoutLast(slide(2).bytes(), 1)).code, errors::kTruncated);
  EXPECT_TRUE(contains(loadError(patched(slide(2).bytes(), kFrameValues, 2)).message, "2 values"));
  EXPECT_TRUE(contains(loadError(IqmFile{.joints = {{"a", 0}}}.bytes()).message, "its parent"));
  EXPECT_TRUE(contains(loadError(IqmFile{.meshes = {{.triangles = 2}}}.bytes()).message,
                       "triangles that do not exist"));
}

TEST(IqmChecks, EachEngineHasItsOwnLimits) {
  EXPECT_EQ(findingsOn(open(slide(2).bytes())), "");
  EXPECT_EQ(findingsOn(open(IqmFile{.version = 1}.bytes())), "qss: Version; ioquake3: Version; ");
  EXPECT_EQ(findingsOn(open(IqmFile{.joints = std::vector<IqmJoint>(129)}.bytes())),
            "ioquake3: Joints; ");
  EXPECT_EQ(findingsOn(open(Writer().bytes(IqmFile().bytes()).zeros(1))), "fte: File length; ");
}

TEST(IqmChecks, Ioquake3TakesOnlySomeFormatsOfArray) {
  const auto findings = [](IqmArray::Kind kind, IqmArray::Format format) {
    IqmFile file;
    file.arrays[kind].format = format;
    return findingsOn(open(file.bytes()));
  };
  EXPECT_EQ(findings(IqmArray::kUvs, IqmArray::kHalf), "ioquake3: Array formats; ");
  EXPECT_EQ(findings(IqmArray::kNormals, IqmArray::kI8), "ioquake3: Array formats; ");
  EXPECT_EQ(findings(IqmArray::kIndices, IqmArray::kU16), "ioquake3: Array formats; ");
  EXPECT_EQ(findings(IqmArray::kTangents, IqmArray::kDouble), "ioquake3: Array formats; ");
  EXPECT_EQ(findings(IqmArray::kIndices, IqmArray::kI32), "");
  EXPECT_EQ(findings(IqmArray::kWeights, IqmArray::kFloat), "");
}

}  // namespace
}  // namespace mdl::test
