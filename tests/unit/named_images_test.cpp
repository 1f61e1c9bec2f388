// How a model that names a material for each mesh comes by its images.
#include "formats/game_rules.h"
#include "material_fixtures.h"

namespace mdl::test {
namespace {

const Md3File kTwoSurfaces{.surfaces = {{"body", {"paint"}}, {"head", {"face"}}}};

// Beside an image that has nothing to do with it, so that no other is the only one.
Viewer naming(const std::string& shader, std::string_view images, const NamedFiles& more = {}) {
  const NamedFiles model{{"mod/progs/a.md3", Md3File{.surfaces = {{"body", {shader}}}}.bytes()}};
  return opened(
      with(with(model, more), imagesNamed(join({"mod/progs/z.tga mod/progs/y.tga ", images}))));
}

Viewer skinned(const NamedFiles& skins, const Md3File& model = kTwoSurfaces) {
  return opened(with(with({{"a.md3", model.bytes()}}, skins),
                     imagesNamed("paint.tga face.tga x.tga y.tga z.tga")));
}

// Each image has to win over all those after it.
void expectOrder(const std::string& shader, std::string_view images) {
  for (const std::string_view first : split(images, " "))
    EXPECT_EQ(wornBy(naming(shader, images.substr(first.data() - images.data()))), first);
}

TEST(NamedImages, AreLookedForWhereEnginesLookAndThenEverywhere) {
  expectOrder("m/paint.tga",
              "mod/m/paint.tga mod/textures/m/paint.tga mod/progs/m/paint.tga mod/progs/paint.tga "
              "other/m/paint.tga other/paint.tga mod/progs/body.tga mod/progs/a.tga "
              "mod/progs/skin.tga");
}

TEST(NamedImages, FallBackOnThePatternsOfIronwailAndVkQuake) {
  expectOrder("none",
              "mod/progs/body_00_00.lmp mod/progs/body_0_0.tga mod/textures/body_0.tga "
              "mod/progs/a.md3_0_0_0.tga mod/progs/a.md3_0.tga mod/textures/body.tga");
}

TEST(NamedImages, APatternGivesMoreSkinsAndGroups) {
  Viewer viewer = naming("paint",
                         "mod/progs/body_0_0.tga mod/progs/body_0_1.tga "
                         "mod/progs/body_1.tga mod/progs/body_3.tga");
  EXPECT_EQ(modelOf(viewer).skins.size(), 2);
  EXPECT_EQ(materialOf(viewer).frames.size(), 2);
  EXPECT_EQ(wornBy(set(viewer, "skin=1")), "mod/progs/body_1.tga");
}

TEST(NamedImages, AnExtensionIsOnlyAHint) {
  EXPECT_EQ(wornBy(naming("m/paint.tga", "", {{"mod/m/paint.jpg", jpegFile(8, 1)}})),
            "mod/m/paint.jpg");
  EXPECT_EQ(wornBy(naming("m/paint.png", "mod/m/paint.tga", {{"mod/m/paint.png", pngFile()}})),
            "mod/m/paint.png");
}

TEST(NamedImages, AreFoundInAnyCaseAndOffTheAuthorsDisk) {
  EXPECT_EQ(wornBy(naming("M\\Paint.TGA", "mod/m/paint.tga mod/progs/paint.tga")),
            "mod/m/paint.tga");
  EXPECT_EQ(wornBy(naming("E:\\oa\\tele\\Circle", "mod/progs/circle.tga")), "mod/progs/circle.tga");
}

TEST(NamedImages, AreFoundInsideOtherText) {
  for (const char* name : {"oak.tgaWood", "Wood:oak.tga", "oak.png.001", "progs/oak.tga3"}) {
    const Viewer viewer = naming(name, "mod/progs/oak.tga");
    EXPECT_EQ(wornBy(viewer) + codesOf(viewer), "mod/progs/oak.tga") << name;
  }
  EXPECT_EQ(wornBy(naming("oak.tga3", "mod/progs/oak.tga mod/progs/oak.tga3.tga")),
            "mod/progs/oak.tga3.tga");
  const NamedFiles script{{"mod/scripts/a.shader", textFile("m/oak { { map progs/y } }")}};
  EXPECT_EQ(wornBy(naming("m/oak.tga3", "", script)), "mod/progs/y.tga");
  const NamedFiles server{{"a.iqm", IqmFile{.meshes = {{"body", "Wood:oak.tga"}}}.bytes()}};
  EXPECT_EQ(wornBy(show(*openByUrl(with(server, imagesNamed("oak.tga"))))), "oak.tga");
}

TEST(NamedImages, OneThatOnlyEndsTheNameIsAGuess) {
  const Viewer viewer = naming("Woodredoak.tga", "mod/progs/oak.tga mod/progs/redoak.tga");
  EXPECT_EQ(wornBy(viewer) + " " + codesOf(viewer), "mod/progs/redoak.tga guessed-skin");
}

TEST(NamedImages, OneThatIsThereAndCannotBeReadIsNamedForWhatItIs) {
  const auto warningOn = [](const char* name, const char* content, const char* code) {
    return warning(naming("paint.tga", "", {{name, textFile(content)}}).warnings(), code);
  };
  EXPECT_TRUE(warningOn("mod/progs/paint.ktx", "\xABKTX 11\xBB", "unread-texture")
                  .starts_with("paint.ktx is a KTX image"));
  EXPECT_TRUE(warningOn("mod/progs/paint.psd", "8BPS", "unread-texture")
                  .starts_with("paint.psd is a kind of image"));
  EXPECT_TRUE(warningOn("mod/progs/paint.tga", "version https://git-lfs.github.com/spec/v1",
                        "bad-skin-file")
                  .starts_with("paint.tga is a Git LFS pointer"));
  EXPECT_TRUE(warningOn("mod/progs/paint.tga", "MDLX and so on", "bad-skin-file")
                  .starts_with("paint.tga is not a PCX"));
}

TEST(NamedImages, OneThatCannotBeFoundIsNamedAndSoIsItsStandIn) {
  EXPECT_EQ(warning(naming("Material.001", "").warnings(), "missing-skin"),
            "The skin Material.001 was not found.");
  const Viewer lone = opened(
      with({{"m/a.md3", Md3File().bytes()}}, imagesNamed("m/b.tga m/b_norm.tga m/icon_b.tga")));
  EXPECT_EQ(warning(lone.warnings(), "guessed-skin"),
            "The skin paint was not found, so b.tga stands in for it.");
}

TEST(NamedImages, OneFromAfarHasToBeTheOnlyOneAndToHaveARareName) {
  EXPECT_EQ(wornBy(naming("paint", "b/paint.tga")), "b/paint.tga");
  EXPECT_EQ(wornBy(naming("paint", "b/paint.tga c/paint.tga")), "none");
  EXPECT_EQ(wornBy(naming("skin", "b/skin.tga")), "none");
}

TEST(NamedImages, EachShaderNameOfASurfaceIsASkin) {
  Viewer viewer = skinned({}, {.surfaces = {{"body", {"x", "y"}}, {"head", {"face"}}}});
  EXPECT_EQ(wornBy(set(viewer, "skin=1")), "y.tga face.tga");
}

TEST(NamedImages, BringTheirLayers) {
  const auto layersOf = [](const char* images) {
    const Viewer viewer = naming("paint", images);
    std::string present;
    for (const Image& layer : materialOf(viewer).frames.at(0).layers)
      present += layer.empty() ? "-" : "x";
    return present;
  };
  EXPECT_EQ(layersOf("mod/progs/paint.tga mod/progs/paint_glow.tga"), "x--");
  EXPECT_EQ(layersOf("mod/textures/paint.tga mod/textures/paint_luma.tga"), "x--");
  EXPECT_EQ(layersOf("mod/progs/paint.tga mod/progs/paint_shirt.tga"), "-x-");
  EXPECT_EQ(layersOf("mod/progs/paint.tga mod/progs/paint_pants.tga"), "--x");
}

TEST(NamedImages, BlendByTheirPixelsAndNotByTheirHeader) {
  const auto blendOf = [](int alpha) {
    return materialOf(naming("paint", "", {{"mod/progs/paint.tga", alphaTgaFile(alpha)}})).blend;
  };
  EXPECT_EQ(blendOf(255), Blend::CutOut);
  EXPECT_EQ(blendOf(128), Blend::Blended);
}

TEST(NamedImages, ADroppedOneGoesByItsNameOrWhereOneIsMissing) {
  const auto document = dropped(with({{"a.md3", kTwoSurfaces.bytes()}}, imagesNamed("face.tga")));
  EXPECT_EQ(wornBy(show(document)), "none face.tga");
  EXPECT_EQ(drop(*document, "odd.tga", tgaFile(1, 1)), "");
  EXPECT_EQ(drop(*document, "face.tga", tgaFile(4, 4)), "");
  EXPECT_EQ(wornBy(show(document)), "odd.tga face.tga");
  EXPECT_EQ(materialOf(show(document), 1).frames[0].image.width, 4);
  EXPECT_TRUE(contains(drop(*document, "spare.tga", tgaFile(1, 1)), "such as paint"));
  EXPECT_TRUE(drop(*document, "face.tga", {}).starts_with("face.tga "));
}

TEST(NamedImages, AStatedTextureCoversAllThatLackOne) {
  const auto document = open(kTwoSurfaces.bytes(), "a.md3");
  const File bytes = tgaFile(1, 1);
  ASSERT_TRUE(document->take("any.tga", bytes, Choice::Kind::Texture));
  EXPECT_EQ(wornBy(show(document)), "any.tga any.tga");
}

TEST(NamedImages, AreAskedForFromTheGameFolderAndBesideTheModel) {
  const Md3File file{.frames = 2, .surfaces = {{"body", {"C:\\q3\\models\\x\\paint.jpg"}}}};
  const auto document = open(file.bytes(), "q/progs/a.md3");
  for (const char* list : {"\nq/models/x/paint.jpg q/progs/paint.jpg q/models/x/paint.tga ",
                           "\nq/progs/a.mdl\n", "\nq/progs/a.md3_0.skin q/progs/a_0.skin\n",
                           "\nq/progs/a.md3.framegroups\n", " q/progs/body_0.tga "})
    EXPECT_TRUE(contains(guessesOf(*document), list)) << list << guessesOf(*document);
  EXPECT_EQ(drop(*document, "paint.tga", tgaFile(1, 1)), "");
  EXPECT_FALSE(contains(guessesOf(*document), "paint.jpg"));
  EXPECT_TRUE(contains(guessesOf(*document), "\nq/progs/paint_glow.tga\n"));
}

TEST(SkinFiles, HaveTheNamesOfEveryEngine) {
  for (const char* name :
       {"a.md3_0.skin", "a_0.skin", "a.md3.skin", "a.skin", "A_Default.skin", "a_0.skin.txt"})
    EXPECT_EQ(wornBy(skinned({{name, textFile("body,x")}})), "x.tga face.tga") << name;
  EXPECT_EQ(wornBy(skinned({{"ab_0.skin", textFile("body,x")}})), "paint.tga face.tga");
}

TEST(SkinFiles, AreReadInEveryForm) {
  for (const File& skin :
       {textFile("tag_a,\r\ntag_b\r\nBODY,x.tga\r\nhead,y"),
        textFile(" body , \"x\" // z\rhead,y\r"),
        textFile("replace body x\nreplace \"head\" \"y\"\n,z"), utf16File("body,x\nhead,y")})
    EXPECT_EQ(wornBy(skinned({{"a_0.skin", skin}})), "x.tga y.tga") << asChars(skin);
  EXPECT_EQ(wornBy(skinned({{"a_0.skin", textFile("body,\nhead,y")}})), "paint.tga y.tga");
}

TEST(SkinFiles, TheNumberInTheNameIsTheSkins) {
  Viewer viewer = skinned({{"a.md3_1.skin", textFile("body,y")}});
  EXPECT_EQ(wornBy(viewer), "paint.tga face.tga");
  EXPECT_EQ(wornBy(set(viewer, "skin=1")), "y.tga face.tga");
}

TEST(SkinFiles, OneWithNoNumberHasAColumnForEachSkin) {
  Viewer viewer = skinned({{"a.skin", textFile("body,x,y\nhead,z")}});
  EXPECT_EQ(wornBy(viewer), "x.tga z.tga");
  EXPECT_EQ(wornBy(set(viewer, "skin=1")), "y.tga z.tga");
}

TEST(SkinFiles, FurtherLinesOfOneWithNoNumberAreAGroupInEachSkin) {
  Viewer viewer = skinned({{"a.md3.skin", textFile("body,x,y\nhead,face\nbody,z,paint")}});
  EXPECT_EQ(modelOf(viewer).skins.size(), 2);
  EXPECT_EQ(materialOf(viewer).frames.size(), 2);
  EXPECT_EQ(wornBy(set(viewer, "skin=1")), "y.tga face.tga");
  EXPECT_EQ(materialOf(viewer).frames.size(), 2);
}

TEST(SkinFiles, ARepeatIsAGroupInANumberedOneAndNotInANamedOne) {
  const File twice = textFile("body,x\nbody,y");
  EXPECT_EQ(materialOf(skinned({{"a_0.skin", twice}})).frames.size(), 2);
  EXPECT_EQ(materialOf(skinned({{"a_red.skin", twice}})).frames.size(), 1);
}

TEST(SkinFiles, ALineDressesEverySurfaceOfItsName) {
  const Md3File twins{
      .surfaces = {{"body", {"paint"}}, {"body", {"face"}}, {"body_2"}, {"body_3"}}};
  EXPECT_EQ(wornBy(skinned({{"a_0.skin", textFile("body,x\nbody_3,y")}}, twins)),
            "x.tga x.tga x.tga y.tga");
}

TEST(SkinFiles, NodrawHidesASurfaceInThatSkin) {
  Viewer viewer = skinned({{"a_0.skin", textFile("body,textures/common/nodraw\nhead,nodraw")},
                           {"a_1.skin", textFile("body,x\nhead,common/nodraw")}});
  EXPECT_EQ(wornBy(viewer), "hidden hidden");
  EXPECT_EQ(wornBy(set(viewer, "skin=1")), "x.tga hidden");
  EXPECT_FALSE(modelOf(viewer).meshes[0].isHidden);
  EXPECT_TRUE(modelOf(viewer).meshes[1].isHidden);
}

TEST(SkinFiles, ADroppedOneMayHaveAnyNameAndHasToFit) {
  const auto document =
      dropped({{"a.md3", kTwoSurfaces.bytes()}, {"Camo.skin", textFile("body,x")}});
  EXPECT_EQ(document->model.skins[0].name, "camo");
  EXPECT_EQ(drop(*document, "b.skin", textFile("arm,x")),
            "b.skin names none of the surfaces of a.md3.");
}

}  // namespace
}  // namespace mdl::test
