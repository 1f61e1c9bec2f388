// Patching Half-Life's models, and the files that hold their parts.
#include <set>

#include "edit_fixtures.h"
#include "export/textures.h"

namespace mdl::test::studio {
namespace {

using Size = RepaintOptions::Size;

constexpr uint32_t kMasked = 0x40;

const Image& imageOf(const Model& model, size_t texture = 0) {
  return model.materials.at(texture).frames.at(0).image;
}

// The texture's colours as 0xAARRGGBB, with its holes as they are stored.
std::vector<uint32_t> coloursOf(const Model& model) {
  std::vector<uint32_t> colours;
  for (const uint8_t index : imageOf(model).pixels)
    colours.push_back(argbOf((*imageOf(model).palette)[index]));
  return colours;
}

Model repaint(const Studio& studio, const File& picture, RepaintOptions options = {}) {
  return load(bytesIn(draftOf(studio.bytes(), {replacing("0", picture, options)})));
}

// 32 × 32, and no two of its texels are alike.
std::vector<uint32_t> gradient() {
  std::vector<uint32_t> colours;
  for (uint32_t i = 0; i < 1024; ++i)
    colours.push_back(0xFF000000 | (i % 32 * 8) << 16 | (i / 32 * 8) << 8);
  return colours;
}

// An indexed PNG of 4 × 2, in which index n is (n, 0, 9), and index 1 is clear.
File indexedPng(const File& indices) {
  Writer file;
  const auto chunk = [&](const char* name, const File& data) {
    file.u8({0, 0, 0, static_cast<int>(data.size())}).text(name).bytes(data).zeros(4);
  };
  file.text("\x89PNG\r\n\x1a\n");
  chunk("IHDR", {0, 0, 0, 4, 0, 0, 0, 2, 8, 3, 0, 0, 0});
  chunk("PLTE", {0, 0, 9, 1, 0, 9, 2, 0, 9, 2, 0, 9});
  chunk("tRNS", {255, 0});
  chunk("IDAT", Writer()
                    .u8({0x78, 1, 1})
                    .u16({10, ~10})
                    .u8({0})
                    .bytes({indices.begin(), indices.begin() + 4})
                    .u8({0})
                    .bytes({indices.begin() + 4, indices.end()})
                    .zeros(4));
  chunk("IEND", {});
  return file;
}

const Studio kInThreeFiles{.sequences = {{}, {.name = "run", .group = 1}}, .hasTextureFile = true};
const NamedFiles kSet{{"man.mdl", kInThreeFiles.bytes()},
                      {"manT.mdl", kInThreeFiles.textureFile()},
                      {"man01.mdl", kInThreeFiles.sequenceFile(1)}};

TEST(HalfLifeSaving, NoEditsAndAnExportedTextureGiveTheSameBytes) {
  const Studio studio{.textures = {{.flags = kMasked, .indices = {kRed, 255, 7, 9}}}};
  const File file = studio.bytes();
  EXPECT_EQ(bytesIn(draftOf(file, {})), file);
  const ExportedTexture exported = exportedTextures(load(file), 0).at(0);
  EXPECT_EQ(exported.stem, "skin");
  EXPECT_EQ((*exported.image.palette)[255].a, 0);
  EXPECT_EQ(bytesIn(draftOf(file, {replacing("SKIN.png", encodeIndexedBmp(exported.image))})),
            file);
  EXPECT_EQ(bytesIn(draftOf(file, {replacing("skin.bmp", paintedFile(4, coloursOf(load(file))))})),
            file);
}

TEST(HalfLifeSaving, AFlagChangesOnlyItsOwnBits) {
  const File file = Studio{.textures = {{"a.bmp"}, {"b.bmp", 0x3}}}.bytes();
  const Draft draft = draftOf(file, {flagging("b", "+masked,-chrome")});
  EXPECT_EQ(differences(file, bytesIn(draft)).size(), 1U);
  EXPECT_EQ(load(bytesIn(draft)).materials[1].flags, 0x41U);
  EXPECT_TRUE(notesOf(draft).starts_with("new-holes lost-chrome"));
  EXPECT_EQ(differences(file, bytesIn(draftOf(file, {flagging("+rotate")}))),
            std::vector<size_t>{136});
  EXPECT_EQ(refusalFor(file, {flagging("c", "+masked")}),
            "a.mdl has no texture \"c\". It has a.bmp, b.bmp.");
  EXPECT_TRUE(refusalFor(file, {flagging("2", "+masked")}).starts_with("a.mdl has no texture 2."));
  EXPECT_TRUE(
      contains(refusalFor(file, {{.kind = Edit::Kind::AddSkin}}), "no skins to add or remove"));
}

TEST(HalfLifeSaving, AnIndexedPictureKeepsItsIndicesAndItsPalette) {
  const File indices{9, 8, 7, 255, 0, 1, 2, 3};
  const Model model = repaint({}, bmpFile(4, indices));
  EXPECT_EQ(indicesOf(model), indices);
  EXPECT_EQ((*imageOf(model).palette)[77], Rgba::opaque(0xC8644D));
  // Two of these have one colour, which a decoder of colours would not tell apart.
  EXPECT_EQ(indicesOf(repaint({}, indexedPng({0, 1, 2, 3, 3, 2, 1, 0}))),
            (File{0, 1, 2, 3, 3, 2, 1, 0}));
}

TEST(HalfLifeSaving, APngsClearEntryBecomesTheHole) {
  const Model model =
      repaint({.textures = {{.flags = kMasked}}}, indexedPng({0, 1, 2, 3, 3, 2, 1, 0}));
  EXPECT_EQ(indicesOf(model), (File{0, 255, 2, 3, 3, 2, 255, 0}));
  EXPECT_EQ((*imageOf(model).palette)[255], Rgba::opaque(0x010009));
}

TEST(HalfLifeSaving, APaletteThatAnEditorHasRebuiltKeepsItsHolesOrSaysSo) {
  // The mask's colour is (200, 100, 50), which is index 50 of the picture.
  const Studio leaf{.textures = {{.flags = kMasked, .indices = {255, kRed}}}};
  EXPECT_EQ(indicesOf(repaint(leaf, bmpFile(4, {50, 1, 50, 1, 50, 1, 2, 1}))),
            (File{255, 1, 255, 1, 255, 1, 2, 1}));
  EXPECT_EQ(notesOf(draftOf(leaf.bytes(), {replacing("0", bmpFile(4, File(8, 1)))})), "lost-holes");
  const Studio player{.textures = {{"DM_Base.bmp", 0, 4, 2, {170}}}};
  EXPECT_EQ(notesOf(draftOf(player.bytes(), {replacing("0", bmpFile(4, File(8, 1)))})),
            "player-colours");
}

TEST(HalfLifeSaving, FewColoursAreExactAndManyAreNear) {
  const std::vector<uint32_t> few{0xFF010203, 0xFF010204, 0xFFFFFFFF, 0xFF000000,
                                  0xFF010203, 0xFF445566, 0xFF778899, 0xFF0000FF};
  EXPECT_EQ(coloursOf(repaint({}, paintedFile(4, few))), few);
  const std::vector<uint32_t> many = gradient();
  const std::vector<uint32_t> reduced = coloursOf(repaint({}, paintedFile(32, many)));
  for (size_t i = 0; i < many.size(); ++i) {
    for (const int shift : {8, 16})
      EXPECT_NEAR(reduced.at(i) >> shift & 255, many[i] >> shift & 255, 4);
  }
}

TEST(HalfLifeSaving, AMaskKeepsTheLastIndexForHoles) {
  std::vector<uint32_t> colours = gradient();
  colours[5] = 0x10FFFFFF;
  const File indices =
      indicesOf(repaint({.textures = {{.flags = kMasked}}}, paintedFile(32, colours)));
  EXPECT_EQ(indices[5], 255);
  EXPECT_EQ(std::count(indices.begin(), indices.end(), 255), 1);

  // Without alpha, a new mask's holes are pure blue.
  colours[5] = 0xFF0000FF;
  const Draft draft = draftOf(Studio().bytes(),
                              {replacing("0", paintedFile(32, colours)), flagging("0", "+masked")});
  EXPECT_EQ(indicesOf(load(bytesIn(draft)))[5], 255);
  EXPECT_EQ(notesOf(draftOf(bytesIn(draft), {flagging("0", "-masked")})), "lost-holes");
}

TEST(HalfLifeSaving, AnAdditiveTextureKeepsPureBlack) {
  EXPECT_NE(coloursOf(repaint({}, paintedFile(32, gradient())))[0], 0xFF000000);
  EXPECT_EQ(coloursOf(repaint({.textures = {{.flags = 0x20}}}, paintedFile(32, gradient())))[0],
            0xFF000000);
}

TEST(HalfLifeSaving, APlayersColoursStayWhereTheyWere) {
  const Studio player{.textures = {{"DM_Base.bmp", 0, 32, 32, {170, 200, 5, 6}}}};
  const File indices = indicesOf(repaint(player, paintedFile(32, gradient())));
  for (size_t i = 0; i < indices.size(); ++i) {
    const int area = indices[i] / 32 == 5 ? 0 : indices[i] / 32 == 6 ? 1 : 2;
    EXPECT_EQ(area, std::min<int>(i % 4, 2)) << i;
  }
}

TEST(HalfLifeSaving, ANewSizeMovesTheCoordinatesAndTheTexturesThatShareThem) {
  const Studio studio{
      .textures = {{"a.bmp"}, {"b.bmp", 0, 4, 2, {kRed, kBlue}}, {"c.bmp", 0, 2, 2, {kGreen}}},
      .families = {{0}, {1}}};
  const Draft draft = draftOf(
      studio.bytes(), {replacing("a", paintedFile(8, std::vector<uint32_t>(32, 0xFF102030)))});
  const File file = bytesIn(draft);
  const Model model = load(file);
  EXPECT_EQ(imageOf(model, 1).size(), glm::uvec2(8, 4));
  EXPECT_EQ(indicesOf(model, 1)[2], kBlue);
  EXPECT_EQ(indicesOf(model, 2), File(4, kGreen));
  for (uint32_t vertex = 0; vertex < 3; ++vertex)
    EXPECT_EQ(model.meshes[0].corners[vertex].uv,
              load(studio.bytes()).meshes[0].corners[vertex].uv * 2.0F);
  // The images lie last and back to back, and the header has the true length.
  EXPECT_EQ(Reader(file).at(72).u32(), file.size());
  EXPECT_EQ(file.size() - Reader(file).at(188).u32(), 32 + 32 + 4 + 3 * 768U);
  EXPECT_TRUE(contains(warning(draft.allNotes(), "resized"), "had to follow"));
}

TEST(HalfLifeSaving, ASizeThatTheGameWouldRefuseIsMendedOrSaid) {
  const auto sizeAfter = [](const Studio& studio, int width, int height, Size size = Size::Usual) {
    return imageOf(repaint(studio, tgaFile(width, height), {.size = size})).size();
  };
  EXPECT_EQ(sizeAfter({}, 5, 3), glm::uvec2(8, 3));
  EXPECT_EQ(sizeAfter({}, 16, 16, Size::Model), glm::uvec2(4, 2));
  EXPECT_EQ(sizeAfter({}, 1024, 8, Size::Safe), glm::uvec2(512, 4));
  EXPECT_EQ(sizeAfter({.textures = {{"a.bmp", 0x2, 64, 64}}}, 16, 16), glm::uvec2(64));
  EXPECT_NE(warning(draftOf(Studio().bytes(), {replacing("0", tgaFile(1024, 600))}).worse,
                    "worse-verdict"),
            "");
  // Whatever lies after the images would be lost if they moved.
  const File longer = Writer().bytes(Studio().bytes()).text("more data");
  EXPECT_EQ(bytesIn(draftOf(longer, {replacing("0", tgaFile(16, 16))})).size(), longer.size());
}

TEST(HalfLifeSaving, OnlyTheFilesThatAnEditIsAboutChange) {
  const auto changedBy = [](const Edit& edit) {
    const Draft draft = draftOf(kSet, {edit});
    std::string names;
    for (size_t i = 0; i < draft.files.size(); ++i)
      names += draft.files[i].bytes != draft.stored[i].bytes ? draft.files[i].name + " " : "";
    return names;
  };
  EXPECT_EQ(changedBy(replacing("skin", tgaFile(4, 2))), "manT.mdl ");
  EXPECT_EQ(changedBy(replacing("skin", tgaFile(8, 4))), "man.mdl manT.mdl ");
  EXPECT_EQ(changedBy(flagging("+rotate")), "man.mdl ");
  EXPECT_EQ(refusalFor(kInThreeFiles.bytes(), {replacing("skin", tgaFile(4, 2))}),
            "a.mdl has no textures to change without aT.mdl.");
}

TEST(HalfLifeSaving, ThePartsFollowANewName) {
  const Draft draft = draftOf(kSet, {}, "hero.mdl");
  std::set<std::string> names;
  for (const ModelFile& file : draft.files) names.insert(file.name);
  EXPECT_EQ(names, (std::set<std::string>{"hero.mdl", "heroT.mdl", "hero01.mdl"}));
  EXPECT_TRUE(contains(asChars(draft.files[0].bytes), std::string_view("hero01.mdl\0", 11)));
  EXPECT_FALSE(contains(asChars(draft.files[0].bytes), "stored01"));
  EXPECT_EQ(bytesIn(draftOf(kSet, {}, "man.mdl")), kInThreeFiles.bytes());
  EXPECT_EQ(notesOf(draftOf({kSet[0]}, {}, "hero.mdl")), "missing-part missing-part");
  EXPECT_TRUE(
      contains(edited(kSet, {}, std::string(60, 'x') + ".mdl").error().message, "so long a name"));
}

TEST(TextureExport, NamesAreSafeAndDistinct) {
  const Model model = load(Studio{
      .textures = {
          {"../../up.bmp"},
          {"twin.bmp"},
          {"TWIN.tga"},
          {"con.bmp"},
          {"a:b.bmp"},
          {""},
          {"a.mdl_0.bmp"}}}.bytes());
  std::string stems;
  for (size_t i = 0; i < model.materials.size(); ++i)
    stems += exportedTextures(model, i).at(0).stem + " ";
  const std::string own(path::name(model.path));
  EXPECT_EQ(stems, join({"up ", own, "_1 ", own, "_2 ", own, "_3 ", own, "_4 ", own, "_5 ",
                         own == "a.mdl" ? "a.mdl_6" : "a.mdl_0", " "}));
}

TEST(TextureExport, ABmpHasTheFormThatCompilersTake) {
  const Result<Image> picture = decode(
      paintedFile(3, {0xFF010203, 0xFF040506, 0xFF010203, 0xFF070809, 0xFF070809, 0xFF070809}));
  const File bmp = encodeIndexedBmp(*picture);
  EXPECT_EQ(File(bmp.begin(), bmp.begin() + 54), File(Writer()
                                                          .text("BM")
                                                          .i32({1086, 0, 1078, 40, 3, 2})
                                                          .u16({1, 8})
                                                          .i32({0, 8, 0, 0, 256, 0})));
  const Image again = *decode(bmp);
  EXPECT_EQ((*again.palette)[again.pixels[1]], Rgba::opaque(0x040506));
  EXPECT_EQ((*again.palette)[again.pixels[3]], Rgba::opaque(0x070809));
}

}  // namespace
}  // namespace mdl::test::studio
