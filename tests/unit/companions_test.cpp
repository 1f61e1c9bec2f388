#include <gtest/gtest.h>

#include "animation/clip_files.h"
#include "companions/skin_lookup.h"
#include "fixtures.h"
#include "formats/load_model.h"
#include "view/viewer.h"

namespace mdl::test {
namespace {

// Opens the first of `files` among the rest.
std::shared_ptr<OpenDocument> openAmong(const NamedFiles& files) {
  Host host(files);
  const Opened opened = openWith({{host.files, 0}});
  if (!opened) throw std::runtime_error(opened.error().message);
  return *opened;
}

std::string skinFiles(const Document& document) {
  std::string names;
  for (const Material& skin : document.model.materials)
    names += (skin.file.empty() ? "-" : skin.file) + " ";
  return std::string(trim(names));
}

std::string found(const char* stored, const std::vector<const char*>& paths) {
  FileIndex index;
  for (const char* path : paths)
    index.add(path, "",
              isModelName(path) ? FileIndex::Listing::Model : FileIndex::Listing::Companion);
  SearchLimit limit;
  const auto skin = findStoredSkin(index, "game/models/tank/tris.md2", stored, true, limit);
  return skin ? index.path(skin->file) : "";
}

}  // namespace

TEST(SkinLookup, FindsANameHoweverItIsSpelt) {
  for (const char* stored :
       {"models/tank/hull.pcx", "MODELS\\Tank\\HULL.PCX", "E:/quake2/baseq2/models/old/hull.bmp",
        "hull", ".hull", "../tank/hull.pcx", "../../../../../hull.tga", "/hull.pcx"}) {
    EXPECT_EQ(found(stored, {"game/models/jeep/hull.pcx", "game/models/tank/Hull.png"}),
              "game/models/tank/Hull.png")
        << stored;
  }
}

TEST(SkinLookup, TheStoredPathBeatsAnImageOfItsNameBesideTheModel) {
  const std::vector<const char*> paths{"game/models/tank/skin.pcx", "game/models/jeep/skin.pcx",
                                       "game/models/jeep/skin.tga"};
  EXPECT_EQ(found("models/jeep/skin.pcx", paths), "game/models/jeep/skin.pcx");
  EXPECT_EQ(found("../jeep/skin.pcx", paths), "game/models/jeep/skin.pcx");
}

TEST(SkinLookup, LooksFurtherAfieldButNeverTakesAnotherModelsSkin) {
  EXPECT_EQ(found("models/tank/skin.pcx", {"baseq2/models/tank/skin.pcx"}),
            "baseq2/models/tank/skin.pcx");
  EXPECT_EQ(found("c:\\art\\hull.pcx", {"game/textures/hull.jpg"}), "game/textures/hull.jpg");
  EXPECT_EQ(
      found("models/tank/skin.pcx", {"game/models/jeep/skin.pcx", "game/models/jeep/tris.md2"}),
      "");
}

TEST(Companions, AnMd2WithNoNamesTakesAnImageOfItsNameOrImagesOfItsSize) {
  const File model = Md2File{.skins = {}}.bytes();
  EXPECT_EQ(skinFiles(*openAmong(
                {{"cat.md2", model}, {"a.tga", tgaFile(4, 2)}, {"CAT.tga", tgaFile(1, 1)}})),
            "CAT.tga");
  EXPECT_EQ(skinFiles(*openAmong({{"cat.md2", model},
                                  {"a.tga", tgaFile(3, 3)},
                                  {"b.tga", tgaFile(4, 2)},
                                  {"c.pcx", PcxFile{}.bytes()}})),
            "b.tga c.pcx");
}

TEST(Companions, MissingGuessedAndBrokenSkinsAreNamed) {
  const File model = Md2File{.skins = {"a/red.pcx", "a/blue.pcx"}}.bytes();
  const auto warningFor = [&](const char* name, const File& image, const char* code) {
    return warning(openAmong({{"tris.md2", model}, {name, image}})->warnings(), code);
  };
  EXPECT_EQ(warningFor("blue.tga", tgaFile(4, 2), "missing-skin"),
            "The skin a/red.pcx was not found.");
  EXPECT_TRUE(
      contains(warningFor("green.tga", tgaFile(4, 2), "guessed-skin"), "green.tga stands in"));
  EXPECT_TRUE(
      warningFor("red.pcx", textFile("oops"), "bad-skin-file").starts_with("red.pcx is not"));

  Viewer viewer;
  viewer.show(openAmong({{"tris.md2", model}, {"blue.tga", tgaFile(4, 2)}}));
  EXPECT_EQ(viewer.skin(), 1);
}

TEST(Companions, APlayerGetsItsSkinsItsTableAndItsWeapon) {
  const auto player = openAmong(
      {{"bob/tris.md2", Md2File{.skins = {"c:/old.pcx"}, .frames = numbered("pose", 198)}.bytes()},
       {"bob/weapon.md2", Md2File{.frames = numbered("pose", 173)}.bytes()},
       {"bob/w_rail.md2", {}},
       {"bob/weapon.pcx", PcxFile{}.bytes()},
       {"bob/grunt.pcx", PcxFile{}.bytes()},
       {"bob/Grunt_I.pcx", PcxFile{}.bytes()},
       {"bob/large.tga", tgaFile(8, 4)},
       {"bob/screenshot.tga", tgaFile(5, 5)}});
  EXPECT_EQ(skinFiles(*player), "grunt.pcx large.tga");
  EXPECT_TRUE(describe(player->model.clips)
                  .ends_with("crdeath:173+5 death1:178+6 death2:184+6 death3:190+8"));

  Viewer viewer;
  viewer.show(player);
  viewer.setParameter("frame", "41.5");
  EXPECT_EQ(viewer.scene(1).parts[1].document->name(), "weapon.md2");
  EXPECT_EQ(viewer.scene(1).parts[1].poses, (PoseBlend{41, 42, 0.5F}));
  viewer.setParameter("frame", "173");
  EXPECT_EQ(viewer.scene(1).parts[1].isShown, false);
}

TEST(Companions, ReplacementSkinsTakeTheirSlots) {
  const auto ogre =
      openAmong({{"Ogre.mdl", QuakeFile{.skins = {plainSkin(1), skinGroup(1, {1, 2})}}.bytes()},
                 {"ogre.mdl_0.pcx", PcxFile{}.bytes()},
                 {"ogre.mdl_0.tga", tgaFile(8, 8)},
                 {"ogre.mdl_0_luma.tga", tgaFile(2, 2)},
                 {"ogre.mdl_0_norm.tga", tgaFile(3, 3)},
                 {"ogre.mdl_1_1.tga", tgaFile(5, 5)},
                 {"ogre.mdl_2.tga", tgaFile(6, 6)}});
  const std::vector<Material>& skins = ogre->model.materials;
  ASSERT_EQ(skinFiles(*ogre), "ogre.mdl_0.tga ogre.mdl_1_1.tga ogre.mdl_2.tga");
  EXPECT_EQ(skins[0].frames[0].layers[static_cast<size_t>(Layer::Glow)].width, 2);
  EXPECT_EQ(skins[1].frames[0].image.width, 4);
  EXPECT_EQ(skins[1].frames[1].image.width, 5);
  EXPECT_EQ(texelOf(ogre->model, 2), glm::vec2(2, 0));
}

TEST(Companions, TheNearestPaletteIsUsed) {
  NamedFiles files{{"quake/mod/progs/a.mdl", QuakeFile{}.bytes()},
                   {"quake/other/gfx/palette.lmp", File(768, 1)}};
  EXPECT_EQ(openAmong(files)->model.palette, quakePalette());
  files.emplace_back("quake/id1/gfx/palette.lmp", File(768, 2));
  EXPECT_EQ(openAmong(files)->model.palette[0].r, 2);
  files.emplace_back("quake/mod/GFX/Palette.lmp", File(768, 3));
  EXPECT_EQ(openAmong(files)->model.palette[0].r, 3);
}

TEST(Companions, Hexen2IsKnownByItsLightingTable) {
  const auto document = openAmong({{"models/imp.mdl", QuakeFile{.flags = 0x4000}.bytes()},
                                   {"gfx/palette.lmp", File(768)},
                                   {"gfx/colormap.lmp", File(16385, 1)}});
  EXPECT_EQ(holesOf(document->model), "0 ");
  EXPECT_TRUE(document->warnings().empty());
}

TEST(Companions, FrameGroupsBeatQuakeCWhichBeatsNames) {
  NamedFiles files{
      {"mod/progs/rat.mdl", QuakeFile{.frames = framesNamed(numbered("run", 2))}.bytes()},
      {"mod/src/rat.qc", textFile("void() f;")}};
  EXPECT_TRUE(openAmong(files)->warnings().empty());
  files[1].second = textFile("$frame a b");
  EXPECT_EQ(describe(openAmong(files)->model.clips), "a:0+1 b:1+1");
  files.emplace_back("mod/progs/RAT.MDL.framegroups", textFile("0 2 5 1 c"));
  EXPECT_EQ(describe(openAmong(files)->model.clips), "c:0+2");
}

TEST(Companions, QuakeCFromOutsideTheModMustFitExactly) {
  const auto source = [](const char* text) {
    const File model = QuakeFile{.frames = framesNamed(numbered("run", 2))}.bytes();
    return openAmong({{"all/id1/progs/rat.mdl", model}, {"all/qcsrc/rat.qc", textFile(text)}})
        ->model.clips.source;
  };
  EXPECT_EQ(source("$frame a"), &kFromNames);
  EXPECT_EQ(source("$frame a b"), &kFromQuakeC);
}

TEST(Additions, AnImageFillsItsOwnSlotThenAMissingOneThenANewOne) {
  const auto document = open(Md2File{.skins = {"a.pcx", "b.pcx"}}.bytes());
  const File image = tgaFile(1, 1);
  std::vector<int> slots;
  for (const char* name : {"B.tga", "x.tga", "y.tga", "x.tga"}) {
    slots.push_back(*document->take(name, image));
  }
  EXPECT_EQ(slots, (std::vector<int>{1, 0, 2, 0}));
}

}  // namespace mdl::test
