#include "check/engines.h"
#include "document/facts.h"
#include "formats/games.h"
#include "material_fixtures.h"
#include "support/host.h"

namespace mdl::test::studio {
namespace {

const Studio kSplit{
    .sequences = {{"own"},
                  {.name = "walk", .frames = 2, .tracks = {{0, kX, runOf({1, 2})}}, .group = 1},
                  {.name = "run", .frames = 2, .tracks = {{0, kX, runOf({3, 4})}}, .group = 1},
                  {.name = "idle", .tracks = {{0, kX, runOf({9})}}, .group = 2}},
    .textures = {{}, {}},
    .families = {{0}, {1}},
    .hasTextureFile = true};

Viewer opened(const NamedFiles& files) {
  Host host(files);
  const Opened result = host.open(*candidates(*host.files, host.gathered, ""));
  if (!result) throw std::runtime_error(result.error().message);
  EXPECT_TRUE((*result)->refusals.empty() && (*result)->recipe.choices.empty());
  return show(*result);
}

Diagnostic refusal(std::string_view name, const File& file) {
  const auto document = openDocument(name, file);
  return document ? Diagnostic{"", "it opened"} : document.error();
}

TEST(HalfLifeParts, AreFoundInAnyCaseOrByTheStoredNameAndBringTheSkinTable) {
  Viewer viewer = opened({{"m/Man.mdl", kSplit.bytes()},
                          {"m/mant.MDL", kSplit.textureFile()},
                          {"m/MAN01.mdl", kSplit.sequenceFile(1)},
                          {"m/stored02.mdl", kSplit.sequenceFile(2)}});
  EXPECT_EQ(codesOf(viewer), "");
  EXPECT_EQ(viewer.document()->model.skins.size(), 2);
  EXPECT_EQ(placeOf(viewer), "9 0 0");
  EXPECT_EQ(placeOf(set(viewer, "clip=run")), "3 0 0");
}

TEST(HalfLifeParts, AreToldFromModelsByContent) {
  const Host host({{"m/turret.mdl", Studio().bytes()},
                   {"m/turretT.mdl", kSplit.textureFile()},
                   {"m/bench01.mdl", Studio().bytes()},
                   {"m/bench02.mdl", kSplit.sequenceFile(1)}});
  EXPECT_EQ(host.pathsOf(host.gathered.models), "m/bench01.mdl m/turret.mdl ");
}

TEST(HalfLifeParts, LeftoversAndPortraitsAreIgnored) {
  const Viewer viewer = opened({{"a.mdl", Studio().bytes()},
                                {"aT.mdl", kSplit.textureFile()},
                                {"a01.mdl", kSplit.sequenceFile(1)},
                                {"a.bmp", {}}});
  EXPECT_EQ(viewer.document()->model.skins.size(), 1);
}

TEST(HalfLifeParts, OneAloneNamesItsModel) {
  EXPECT_EQ(
      refusal("manT.mdl", kSplit.textureFile()).message,
      "manT.mdl holds only the textures of a Half-Life model. Open man.mdl together with it.");
  EXPECT_TRUE(contains(refusal("man01.mdl", kSplit.sequenceFile(1)).message,
                       "animations of a Half-Life model. Open man.mdl"));
  EXPECT_TRUE(contains(refusal("null.mdl", kSplit.textureFile()).message,
                       "textures of a Half-Life model. Open the model"));
}

TEST(HalfLifeParts, OneThatIsMissingCostsOnlyItsOwnAndIsNamed) {
  const auto document = documentOf(kSplit, "man.mdl");
  Viewer viewer = show(document);
  ASSERT_EQ(codesOf(viewer), "missing-textures missing-sequences");
  EXPECT_TRUE(contains(viewer.warnings()[0].message, "manT.mdl"));
  EXPECT_EQ(viewer.warnings()[1].message,
            "3 sequences cannot be played without man01.mdl, man02.mdl.");
  EXPECT_EQ(viewer.clip().name, "own");

  const File bytes = kSplit.sequenceFile(1);
  ASSERT_TRUE(document->take("renamed.mdl", bytes));
  EXPECT_EQ(placeOf(set(viewer, "clip=walk")), "1 0 0");
}

TEST(HalfLifeParts, OneOfAnotherVersionCostsOnlyItsOwnAndIsNamed) {
  Studio other = kSplit;
  other.families = {{7}};
  Viewer viewer = opened({{"m/a.mdl", kSplit.bytes()},
                          {"m/aT.mdl", other.textureFile()},
                          {"m/a01.mdl", withoutLast(kSplit.sequenceFile(1), 1)},
                          {"m/a02.mdl", withoutLast(kSplit.sequenceFile(2), 9)}});
  ASSERT_EQ(codesOf(viewer),
            "bad-companion bad-companion missing-textures bad-sequences missing-sequences");
  EXPECT_TRUE(viewer.warnings()[0].message.starts_with("aT.mdl does not have"));
  EXPECT_TRUE(viewer.warnings()[1].message.starts_with("a02.mdl does not fit a.mdl"));
  EXPECT_TRUE(viewer.warnings()[3].message.starts_with("1 sequence in a01.mdl"));
  EXPECT_EQ(set(viewer, "clip=walk").clip().name, "walk");
}

TEST(HalfLifeParts, RunsForMoreFramesAreAnotherVersions) {
  Studio longer = kSplit;
  longer.sequences[3].tracks[0].runs = runOf({9, 9});
  const Viewer viewer =
      opened({{"m/a.mdl", kSplit.bytes()}, {"m/a02.mdl", longer.sequenceFile(2)}});
  EXPECT_TRUE(viewer.warnings()[0].message.starts_with("a02.mdl does not fit"));
}

TEST(HalfLifeParts, ANewTextureFileTakesThePlaceOfTheLast) {
  Studio halves = kSplit;
  halves.textures[0] = {.flags = 0x80000000, .width = 3, .height = 3};
  const auto document = documentOf(kSplit);
  for (const File& bytes : {halves.textureFile(), kSplit.textureFile()}) {
    ASSERT_TRUE(document->take("aT.mdl", bytes));
  }
  EXPECT_EQ(codesOf(show(document)), "missing-sequences");
  EXPECT_EQ(document->model.meshes[0].corners[0].uv, glm::vec2(0, 1));
}

TEST(HalfLifeParts, AStrangersIsRefusedAndAnImageReplacesTheTextureOfItsName) {
  const auto document = documentOf({});
  const auto add = [&](std::string_view name, const File& bytes) {
    const Result<int> added = document->take(name, bytes);
    return added ? "" : added.error().message;
  };
  EXPECT_EQ(add("aT.mdl", kSplit.textureFile()), "aT.mdl holds textures, and a.mdl has its own.");
  EXPECT_EQ(add("bT.mdl", kSplit.textureFile()),
            "bT.mdl holds the textures of b.mdl, and this is a.mdl.");
  EXPECT_EQ(add("b01.mdl", kSplit.sequenceFile(1)),
            "b01.mdl holds animations, and a.mdl asks for no such file.");
  EXPECT_TRUE(contains(add("b.mdl", Studio().bytes()), "a model of its own"));
  EXPECT_TRUE(contains(add("a.qc", textFile("$frame a")), "of no use"));
  EXPECT_TRUE(contains(add("other.tga", tgaFile(2, 2)), "such as skin.bmp"));
  EXPECT_EQ(add("Skin.tga", tgaFile(2, 2)), "");
  EXPECT_EQ(document->model.materials[0].frames[0].image.width, 2);
}

TEST(HalfLifeFiles, OtherVersionsAreNamed) {
  const std::pair<int, const char*> cases[] = {{6, "alpha"},
                                               {9, "before Half-Life's release"},
                                               {11, "Nexon"},
                                               {20, "Counter-Strike Online"},
                                               {21, "Counter-Strike Online"},
                                               {3, "unknown"}};
  for (const auto& [version, what] : cases)
    EXPECT_TRUE(contains(refusal("a.mdl", patched(Studio().bytes(), 4, version)).message, what))
        << version;
  EXPECT_TRUE(contains(refusal("a.dol", Studio().bytes()).message, "PlayStation 2"));
  const Viewer dreamcast = show({.textures = {{"a.pvr"}}});
  EXPECT_EQ(codesOf(dreamcast), "unread-texture");
  EXPECT_TRUE(dreamcast.document()->model.materials[0].frames.empty());
}

TEST(HalfLifeFiles, BytesAfterTheEndAreAcceptedAndACutTextureIsGrey) {
  const Viewer longer =
      show(*openDocument("a.mdl", File(Writer().bytes(Studio().bytes()).text("\r\n"))));
  EXPECT_EQ(codesOf(longer), "");
  EXPECT_EQ(longer.document()->model.details.trailingBytes, 2);
  EXPECT_EQ(codesOf(show(*openDocument("a.mdl", withoutLast(Studio().bytes(), 9)))), "truncated");
  EXPECT_STREQ(refusal("a.mdl", withoutLast(Studio().bytes(), 1000)).code, errors::kTruncated);
}

TEST(HalfLifeFiles, NumbersThatNameNothingAreWarnedOf) {
  const Submodel stray{.vertices = {{{0, 0, 0}, 9}, {{0, 0, 1}}, {{0, 1, 0}}, {{0, 1, 1}}}};
  EXPECT_EQ(codesOf(show({.bodyGroups = {{stray}}})), "bad-triangles");
  EXPECT_EQ(codesOf(show({.bodyGroups = {{{.slot = 3}}}})), "bad-skin-table");
  EXPECT_EQ(codesOf(show({.families = {{0}, {5}}})), "bad-skin-table");
  EXPECT_EQ(codesOf(show({.families = {{0, 5}}})), "");
}

std::string findings(const Studio& studio) {
  return findingsOn(documentOf(studio));
}

TEST(HalfLifeChecks, EachEngineHasItsOwnLimits) {
  EXPECT_EQ(findings({.attachments = 4}), "");
  EXPECT_EQ(findings({.attachments = 5}), "goldsrc: Attachments; ");
  EXPECT_EQ(findings({.bones = std::vector<Bone>(129)}),
            "goldsrc: Bones; xash3d: Bones; svencoop: Bones; ");
  EXPECT_EQ(findings({.sequences = std::vector<Sequence>(257)}), "many-sequences; ");
  EXPECT_EQ(findings({.sequences = std::vector<Sequence>(2049)}),
            "goldsrc: Sequences; svencoop: Sequences; many-sequences; ");
  EXPECT_EQ(findings({.textures = {{.width = 1024, .height = 1024}}}),
            "goldsrc: Texture texels; large-texture; ");
  EXPECT_EQ(findings({.textures = {{.flags = 0x80000004}}}),
            "goldsrc: Coordinates; svencoop: Coordinates; fullbright; ");
  EXPECT_EQ(findings({.sequences = {{.frames = 2049, .fps = 0}}}), "compiler-limit; zero-rate; ");
  EXPECT_TRUE(findings(kSplit).starts_with("goldsrc: Texture file; goldsrc: Sequence files; "));
}

TEST(HalfLifeChecks, Xash3DCountsTheCornersOfASubmodel) {
  // The one mesh is pointed at a list of loose triangles, which all use the same three vertices.
  const auto findingsWith = [](int triangles) {
    const File whole = Studio().bytes();
    const Reader file(whole);
    const uint32_t submodel = file.at(file.at(208).u32() + 72).u32();
    Writer longer;
    longer.bytes(
        patched(whole, file.at(submodel + 76).u32() + 4, static_cast<uint32_t>(whole.size())));
    for (int i = 0; i < triangles; ++i) longer.u16({3, 0, 0, 0, 0, 1, 1, 1, 0, 2, 2, 0, 1});
    return findingsOn(open(longer.u16({0})));
  };
  EXPECT_EQ(findingsWith(5461), "");
  EXPECT_EQ(findingsWith(5462), "xash3d: Submodel corners; ");
}

TEST(HalfLifeChecks, AModelIsDrawnWithoutATableThatIsDamagedAndFails) {
  const File whole = Studio{.controllers = {{}}, .hitboxes = 1, .attachments = 1}.bytes();
  // The offsets of the controllers, hitboxes, skin table and attachments, and then their counts.
  const std::pair<size_t, int> faults[] = {{152, 1 << 24}, {160, 1 << 24}, {200, 1 << 24},
                                           {216, 1 << 24}, {148, -1},      {156, 1 << 24},
                                           {196, 0},       {192, 0}};
  for (const auto& [offset, value] : faults) {
    const auto document = open(patched(whole, offset, value));
    EXPECT_EQ(codesOf(show(document)), "bad-table") << offset;
    EXPECT_EQ(materialOf(show(document)).name, "skin.bmp");
    EXPECT_EQ(findingsOn(document), "goldsrc: Tables; xash3d: Tables; svencoop: Tables; ");
  }
}

TEST(HalfLifeChecks, ATextureWithNoPixelsIsGreyAndFails) {
  const Studio studio{.textures = {{}, {"none.bmp", 0, 0, 0}}, .families = {{0, 1}}};
  const Viewer viewer = show(studio);
  EXPECT_EQ(codesOf(viewer), "bad-table");
  EXPECT_TRUE(contains(warning(viewer.warnings(), "bad-table"), "none.bmp has no pixels"));
  EXPECT_EQ(materialOf(viewer).frames.size(), 1);
  EXPECT_EQ(findings(studio), "goldsrc: Tables; xash3d: Tables; svencoop: Tables; ");
}

TEST(HalfLifeFiles, ASequenceMayThrowABoneFarAway) {
  const Submodel eyes{.vertices = {{{0, 0, 1}, 1}, {{0, 0, 2}, 1}, {{0, 1, 1}, 1}}};
  const Studio studio{.bones = {{}, {"eyes", 0}},
                      .sequences = {{.frames = 2, .tracks = {{1, kX, runOf({0, 32767})}}}},
                      .bodyGroups = {{Submodel()}, {eyes}}};
  const size_t scale = 244 + 112 + 88;
  const auto document = open(patched(studio.bytes(), scale, 300'000.0F));
  EXPECT_EQ(codesOf(show(document)), "");
  EXPECT_EQ(placeOf(show(document, "frame=0"), glm::vec3(0, 0, 2)), "0 0 2");
  EXPECT_EQ(placeOf(show(document, "frame=1"), glm::vec3(0, 0, 2)), "1000000 0 2");
  EXPECT_STREQ(refusal("a.mdl", patched(studio.bytes(), scale, NAN)).code, errors::kInvalid);
}

TEST(HalfLifeChecks, AnOddTextureShowsAndWarns) {
  const Studio odd{.textures = {{.width = 3, .height = 3}}};
  EXPECT_EQ(codesOf(show(odd)), "odd-texture-size");
  EXPECT_EQ(findings(odd), "goldsrc: Texture area; ");
}

TEST(HalfLifeWords, NumbersHaveTheirMeanings) {
  const auto document = documentOf({.sequences = {{.movement = 5, .events = {{9, 5004}, {0, 7}}},
                                                  {.activity = 4},
                                                  {.activity = 36}},
                                    .textures = {{"DM_Base.bmp", 0x1022}}});
  const Model& model = document->model;
  const std::vector<mdl::Sequence>& sequences = model.sequences;
  const GameChecks& game = checksOf(model);
  EXPECT_EQ(describeEvent(model, sequences[0].events[0]), "sound (5004): a.wav");
  EXPECT_EQ(describeEvent(model, sequences[0].events[1]), "event 7: a.wav");
  EXPECT_EQ(describeSkin(model, model.materials[0]),
            "DM_Base.bmp (4 × 2, chrome, additive, 0x1000, player colours)");
  EXPECT_EQ(game.describeActivity(76) + game.describeActivity(0) + game.describeActivity(77),
            "ACT_FLINCH_RIGHTLEGactivity 77");
  EXPECT_EQ(game.describeHitGroup(1) + game.describeHitGroup(8), "headgroup 8");
  EXPECT_TRUE(game.isGait(sequences[0]) && game.isGait(sequences[1]) && !game.isGait(sequences[2]));
}

}  // namespace
}  // namespace mdl::test::studio
