// Patching Quake's and Hexen II's models.
#include "edit_fixtures.h"
#include "export/textures.h"

namespace mdl::test {
namespace {

using Kind = Edit::Kind;
using Size = RepaintOptions::Size;
using Places = std::vector<size_t>;

constexpr uint32_t kHoley = 0x4000;

File skinOf(const File& indices) {
  return Writer().i32({0}).bytes(indices);
}

File inColours(const File& indices, int width = 4) {
  std::vector<uint32_t> colours;
  for (const uint8_t index : indices) colours.push_back(argbOf(quakePalette()[index]));
  return paintedFile(width, colours);
}

File allOf(uint32_t colour, int width = 4, int height = 2) {
  return paintedFile(width, std::vector<uint32_t>(size_t{1} * width * height, colour));
}

// The first skin, once a picture has replaced it.
File repaint(const QuakeFile& file, const File& picture, RepaintOptions options = {}) {
  return indicesOf(load(bytesIn(draftOf(file.bytes(), {replacing("0", picture, options)}))));
}

TEST(QuakeSaving, NoEditsGiveTheSameBytes) {
  const File file = Writer()
                        .bytes(QuakeFile{.skins = {plainSkin(3), skinGroup(7, {1, 2})}}.bytes())
                        .text("QMEX..");
  EXPECT_EQ(bytesIn(draftOf(file, {})), file);
  const File rapo = QuakeFile{.magic = "RAPO", .version = 50}.bytes();
  EXPECT_EQ(bytesIn(draftOf(rapo, {})), rapo);
}

TEST(QuakeSaving, AFlagChangesOnlyItsOwnBits) {
  const File file = QuakeFile{.flags = 0x00F00001}.bytes();
  const File changed = bytesIn(draftOf(file, {flagging("+rotate,-rocket")}));
  EXPECT_EQ(differences(file, changed), Places{76});
  EXPECT_EQ(load(changed).details.flags, 0x00F00008U);
  EXPECT_EQ(notesOf(draftOf(file, {flagging("+grenade")})).substr(0, 14), "flags-conflict");
  EXPECT_TRUE(refusalFor(file, {flagging("+shiny")}).starts_with("a.mdl has no flag \"shiny\"."));
  EXPECT_EQ(refusalFor(file, {flagging("0", "+masked")}),
            "a.mdl has skins, which have no flags of their own.");
}

TEST(QuakeSaving, HolesAreCountedWhenTheFlagIsSet) {
  const File file = QuakeFile{.skins = {skinOf({1, 1, 255, 255, 255, 1, 1, 1})}}.bytes();
  EXPECT_EQ(warning(draftOf(file, {flagging("+holey")}).notes, "new-holes"),
            "Index 255 is now a hole, and the skins have 3 such texels.");
}

TEST(QuakeSaving, WhatWasNotRepaintedKeepsItsIndex) {
  // Each of these has the colour of another index, which means something else.
  const File twins{16, 175, 111, 192, 76, 247, 48, 255};
  EXPECT_EQ(repaint({.skins = {skinOf(twins)}}, inColours(twins)), twins);
}

TEST(QuakeSaving, FullbrightsAndPlayerColoursAreTakenOnlyWhenAllowed) {
  const File picture = paintedFile(4, {0xFFFFFFFF, 0xFFFF0000, 0xFFC87832, 0xFF644B1E, 0xFF00FF00,
                                       0xFF000000, 0xFF000000, 0xFF000000});
  EXPECT_EQ(repaint({}, picture), (File{15, 79, 95, 118, 63, 0, 0, 0}));
  EXPECT_EQ(repaint({}, picture, {.allowsPlayerColours = true}),
            (File{15, 79, 107, 26, 63, 0, 0, 0}));
  EXPECT_EQ(repaint({}, picture, {.allowsFullbrights = true, .allowsPlayerColours = true}),
            (File{254, 251, 107, 26, 63, 0, 0, 0}));
  // They are allowed too where the old texel was one.
  EXPECT_EQ(repaint({.skins = {skinOf({230, 230, 100, 20, 1, 1, 1, 1})}}, picture),
            (File{254, 251, 107, 26, 63, 0, 0, 0}));
}

TEST(QuakeSaving, WhatIsLostIsSaidAndAShirtCanBeKept) {
  const QuakeFile file{.skins = {skinOf({20, 20, 20, 20, 230, 230, 1, 1})}};
  const Draft draft = draftOf({{"player.mdl", file.bytes()}}, {replacing("0", allOf(0xFF00FF00))});
  EXPECT_EQ(warning(draft.allNotes(), "lost-fullbrights"),
            "2 texels will no longer glow in the dark.");
  EXPECT_EQ(warning(draft.allNotes(), "lost-player-colours"),
            "4 texels will no longer take the player's colours.");
  EXPECT_NE(warning(draft.allNotes(), "changed-player"), "");
  EXPECT_EQ(repaint(file, allOf(0xFF00FF00), {.confinesPlayerColours = true})[0] / 16, 1);
}

TEST(QuakeSaving, ClearTexelsAreHolesOnlyWithTheFlag) {
  const File picture = paintedFile(4, {0x7FFFFFFF, 0x80FFFFFF, 0, 0, 0, 0, 0, 0});
  EXPECT_EQ(repaint({.flags = kHoley}, picture), (File{255, 15, 255, 255, 255, 255, 255, 255}));
  EXPECT_EQ(repaint({}, picture), (File{15, 15, 0, 0, 0, 0, 0, 0}));
  EXPECT_NE(
      warning(draftOf(QuakeFile().bytes(), {replacing("0", picture)}).allNotes(), "alpha-ignored"),
      "");
  // The flag counts wherever it is in the list.
  const Draft draft = draftOf(QuakeFile().bytes(), {replacing("0", picture), flagging("+holey")});
  EXPECT_EQ(indicesOf(load(bytesIn(draft)))[0], 255);
}

TEST(QuakeSaving, DitheringMixesColoursAndIsRepeatable) {
  const QuakeFile file{.width = 16, .height = 16, .skins = {skinOf(File(256, 1))}};
  const File grey = allOf(0xFF858585, 16, 16);  // between indices 8 and 9
  const File plain = repaint(file, grey);
  EXPECT_EQ(plain, File(256, plain[0]));
  const File dithered = repaint(file, grey, {.dithers = true});
  double sum = 0;
  for (const uint8_t index : dithered) sum += quakePalette()[index].g;
  EXPECT_NEAR(sum / 256, 0x85, 1);
  EXPECT_EQ(repaint(file, grey, {.dithers = true}), dithered);
}

TEST(QuakeSaving, AnIndexedPictureKeepsItsIndicesOnlyInTheModelsPalette) {
  const File indices{16, 175, 111, 192, 76, 247, 48, 224};
  const Model painted = load(QuakeFile{.skins = {skinOf(indices)}}.bytes());
  EXPECT_EQ(repaint({}, encodeIndexedBmp(exportedTextures(painted, 0).at(0).image)), indices);
  EXPECT_EQ(repaint({}, lumpFile(230)), File(8, 230));

  const File foreign = bmpFile(4, indices);
  EXPECT_NE(repaint({}, foreign), indices);
  EXPECT_EQ(notesOf(draftOf(QuakeFile().bytes(), {replacing("0", foreign)})).substr(0, 13),
            "other-palette");
  EXPECT_EQ(repaint({}, foreign, {.keepsIndices = true}), indices);
}

TEST(QuakeSaving, APictureOfAnotherSizeIsResampledUnlessTheModelIsToFollow) {
  const QuakeFile file{.skins = {plainSkin(1), skinOf({1, 2, 3, 4, 5, 6, 7, 8})},
                       .firstCoordinate = {32, 1, 1}};
  const File large = allOf(0xFFFFFFFF, 12, 6);
  const Draft kept = draftOf(file.bytes(), {replacing("0", large)});
  EXPECT_EQ(bytesIn(kept).size(), file.bytes().size());
  EXPECT_EQ(warning(kept.allNotes(), "resampled"), "paint.tga was resampled from 12 × 6 to 4 × 2.");

  const Model before = load(file.bytes());
  const Model after =
      load(bytesIn(draftOf(file.bytes(), {replacing("0", large, {.size = Size::Picture})})));
  EXPECT_EQ(after.details.skinWidth, 12U);
  EXPECT_EQ(indicesOf(after, 1)[12 * 4 + 7], 7);
  for (uint32_t vertex = 0; vertex < 3; ++vertex)
    EXPECT_LT(glm::distance(texelOf(after, vertex), texelOf(before, vertex)), 1e-4F);
}

TEST(QuakeSaving, ANewWidthIsAMultipleOfFourAndAWorseVerdictIsSaid) {
  const File tall = allOf(0xFFFFFFFF, 6, 600);
  const Draft draft = draftOf(QuakeFile().bytes(), {replacing("0", tall, {.size = Size::Picture})});
  EXPECT_EQ(load(bytesIn(draft)).details.skinWidth, 8U);
  EXPECT_TRUE(contains(warning(draft.worse, "worse-verdict"),
                       "loads the original, but not the changed model."));
  const Draft safe = draftOf(QuakeFile().bytes(), {replacing("0", tall, {.size = Size::Safe})});
  EXPECT_EQ(load(bytesIn(safe)).details.skinHeight, 480U);
  EXPECT_EQ(warning(safe.worse, "worse-verdict"), "");
}

TEST(QuakeSaving, SkinsAreAddedAndRemoved) {
  const File file = QuakeFile{.skins = {plainSkin(1), skinGroup(7, {1, 2})}}.bytes();
  const Edit add = withPicture({.kind = Kind::AddSkin}, lumpFile(40));
  EXPECT_EQ(indicesOf(load(bytesIn(draftOf(file, {add}))), 2), File(8, 40));
  EXPECT_EQ(bytesIn(draftOf(file, {add, {.kind = Kind::RemoveSkin, .name = "2"}})), file);
  const Draft removed = draftOf(file, {add, {.kind = Kind::RemoveSkin, .name = "0"}});
  EXPECT_EQ(bytesIn(removed), (QuakeFile{.skins = {skinGroup(7, {1, 2}), plainSkin(40)}}.bytes()));
  EXPECT_EQ(notesOf(removed), "skins-renumbered");
  EXPECT_EQ(removed.edits[0].shownAs, 1);
  EXPECT_EQ(refusalFor(QuakeFile().bytes(), {{.kind = Kind::RemoveSkin, .name = "0"}}),
            "a.mdl has only one skin, and the game needs one.");
}

TEST(QuakeSaving, OneImageOfAGroupIsReplaced) {
  const File file = QuakeFile{.skins = {skinGroup(7, {1, 2})}}.bytes();
  const Model model = load(bytesIn(draftOf(file, {replacing("0_1", lumpFile(40))})));
  EXPECT_EQ(indicesOf(model, 0, 0), File(8, 7));
  EXPECT_EQ(indicesOf(model, 0, 1), File(8, 40));
  EXPECT_EQ(notesOf(draftOf(file, {replacing("0", lumpFile(40))})).substr(0, 10), "skin-group");
  EXPECT_EQ(refusalFor(file, {replacing("0_2", lumpFile(4))}),
            "a.mdl has no image 2 in skin 0, which has 2.");
  EXPECT_EQ(refusalFor(file, {replacing("1", lumpFile(4))}),
            "a.mdl has no skin 1. It has 1 skin, and the first is number 0.");
  EXPECT_EQ(refusalFor(file, {replacing("face", lumpFile(4))}),
            "a.mdl has no skin \"face\". Its skins go by number, from 0.");
}

TEST(QuakeSaving, QmesBlockGoesOnlyWhenItIsOutdated) {
  const File file = Writer().bytes(QuakeFile().bytes()).text("QMEX....");
  EXPECT_TRUE(asChars(bytesIn(draftOf(file, {replacing("0", lumpFile(4))}))).ends_with("QMEX...."));
  const Draft added = draftOf(file, {{.kind = Kind::AddSkin}});
  EXPECT_EQ(bytesIn(added), (QuakeFile{.skins = {plainSkin(1), plainSkin(1)}}.bytes()));
  EXPECT_EQ(notesOf(added), "trailer-dropped");
}

TEST(QuakeSaving, StrayFullbrightsGoAndHolesStay) {
  const File file =
      QuakeFile{.flags = kHoley, .skins = {skinOf({254, 251, 255, 20, 1, 1, 1, 1})}}.bytes();
  const Draft draft = draftOf(file, {{.kind = Kind::RemoveFullbrights}});
  EXPECT_EQ(indicesOf(load(bytesIn(draft))), (File{15, 79, 255, 20, 1, 1, 1, 1}));
  EXPECT_EQ(draft.edits[0].notes.at(0).message,
            "2 fullbright texels took the nearest ordinary colour.");
}

TEST(QuakeSaving, HexenHasItsOwnBlackAndItsOwnHole) {
  const QuakeFile rapo{.magic = "RAPO", .version = 50, .skins = {plainSkin(40)}};
  EXPECT_EQ(repaint(rapo, allOf(0xFF000000)), File(8, 1));
  QuakeFile holey = rapo;
  holey.flags = kHoley;
  EXPECT_EQ(repaint(holey, paintedFile(4, {0, 0xFF000000, 0, 0, 0, 0, 0, 0})),
            (File{0, 1, 0, 0, 0, 0, 0, 0}));

  QuakeFile translucent = rapo;
  translucent.flags = 0x1000;
  EXPECT_TRUE(contains(refusalFor(translucent.bytes(), {replacing("0", allOf(0xFF00FF00))}),
                       "has to be an indexed image"));
  const Rgba own = load(rapo.bytes()).palette[40];
  EXPECT_EQ(repaint(translucent, allOf(argbOf(own))), File(8, 40));
}

TEST(QuakeSaving, WhatCannotBeSavedSaysWhy) {
  EXPECT_TRUE(refusalFor(Md2File().bytes(), {})
                  .starts_with("a.mdl cannot be saved, because its format is "));
  for (const File& file : {GameStudioFile().bytes(), QuakeFile{.version = 3}.bytes(),
                           QuakeFile{.magic = "MD16"}.bytes()})
    EXPECT_TRUE(refusalFor(file, {}).starts_with("a.mdl cannot be saved, because "));
  const File cut = withoutLast(QuakeFile{.frames = framesNamed({"a", "b"})}.bytes(), 3);
  EXPECT_TRUE(refusalFor(cut, {}).starts_with("a.mdl cannot be saved, because it is damaged. "));
  EXPECT_TRUE(
      refusalFor(QuakeFile().bytes(), {replacing("0", textFile("Hello, this is no picture."))})
          .starts_with("paint.tga "));
}

}  // namespace
}  // namespace mdl::test
