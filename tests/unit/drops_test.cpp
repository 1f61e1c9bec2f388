// What a drop on the page means.
#include "material_fixtures.h"
#include "page.h"

namespace mdl::test {
namespace {

using Kind = Change::Kind;

// The file of each material, between spaces.
std::string filesOf(const Model& model) {
  std::string files;
  for (const Material& material : model.materials) files += material.file + " ";
  return std::string(trim(files));
}

// Each picture that is in the model's files now, after the number of its skin or texture.
std::string repaintsOf(const Page& page) {
  std::string all;
  for (const Edit& edit : page.workspace.draft().edits)
    all += join({edit.shownAs, ":", edit.file->name(), " "});
  return page.errors + all;
}

const File kPcx = PcxFile().bytes();
const File kTga = tgaFile(1, 1);

File quake2Player(std::vector<std::string> skins = {}) {
  return Md2File{.skins = std::move(skins), .frames = numbered("frame", 198)}.bytes();
}

NamedFiles heroWithRailgun() {
  return {
      {"players/hero/tris.md2", quake2Player()},
      {"players/hero/skin.pcx", kPcx},
      {"players/hero/w_railgun.md2", Md2File{.skins = {"models/weapons/g_rail/skin.pcx"}}.bytes()}};
}

const studio::Studio kMan{.bones = {{"Bip01"}, {"Bip01 R Hand", 0}}, .textures = {{"face.bmp"}}};
const studio::Studio kGun{.bones = kMan.bones, .textures = {{"steel.bmp"}}};

File paletteOf(uint8_t grey) {
  File colours(size_t{3} * kPaletteSize, grey);
  return colours;
}

TEST(Drops, AGunDoesNotWearItsOwnersFace) {
  Page page(heroWithRailgun());
  EXPECT_EQ(filesOf(page.held()), "");
  page.pick("w_railgun.md2");
  EXPECT_EQ(page.codes(), "missing-skin");
  page.drop(with(heroWithRailgun(), {{"models/weapons/g_rail/skin.tga", kTga}}));
  EXPECT_EQ(filesOf(page.model()), "skin.tga");
}

TEST(Drops, NorDoesItInAShareOrByUrl) {
  Host shared({shareOf(*Page(heroWithRailgun()).workspace.built)});
  const Opened player = shared.open(shared.gathered.models);
  EXPECT_EQ(filesOf((*player)->model), "skin.pcx");
  EXPECT_EQ(filesOf((*player)->held()->model), "");
  EXPECT_EQ(filesOf((*openByUrl({heroWithRailgun()[2], heroWithRailgun()[1]}))->model), "");
}

TEST(Drops, TheSkinThatAWeaponLacksGoesOnTheWeapon) {
  Page page({{"tris.md2", quake2Player({"players/a/grunt.pcx"})},
             {"weapon.md2", Md2File{.skins = {"players/a/weapon.pcx"}}.bytes()}});
  page.drop({{"weapon.pcx", kPcx}});
  EXPECT_EQ(filesOf(page.model()), "");
  EXPECT_EQ(filesOf(page.held()), "weapon.pcx");
}

TEST(Drops, APlayersPortraitsDoNotBecomeSkins) {
  Page page({{"tris.md2", quake2Player()}});
  page.drop({{"a.pcx", kPcx},
             {"a_i.pcx", kPcx},
             {"b_i.pcx", kPcx},
             {"b.pcx", kPcx},
             {"weapon.pcx", kPcx}});
  EXPECT_EQ(filesOf(page.model()), "a.pcx b.pcx");
  EXPECT_EQ(page.errors, "");
  page.drop({{"a_i.pcx", kPcx}});
  EXPECT_EQ(page.errors, "a_i.pcx is a portrait, and not a skin.\n");
}

TEST(Drops, AHeldWeaponTakesTheImageThatItAsksFor) {
  Page page(with(
      Player().files(),
      imagesNamed(
          "models/players/a/l_legs.tga models/players/a/u_torso.tga models/players/a/h_head.tga")));
  page.drop({{"gun.md3", Md3File{1, {{"tag_flash"}}, {{"body", {"w/sight.tga"}}}}.bytes()}});
  EXPECT_EQ(page.codes(), "missing-skin");
  page.drop({{"sight.tga", kTga}});
  EXPECT_EQ(page.errors + page.codes(), "");
  EXPECT_EQ(filesOf(page.held()), "sight.tga");

  page.drop({{"man.mdl", kMan.bytes()}, {"p_gun.mdl", kGun.bytes()}});
  page.drop({{"steel.tga", kTga}});
  EXPECT_EQ(filesOf(page.model()) + "/" + filesOf(page.held()), "/steel.tga");
}

TEST(Drops, WhatIsLackingIsTakenFromAFolderUnlessSeveralFilesHaveItsName) {
  Page page(Player().files());
  page.drop({{"gun.md3", Md3File{1, {{"tag_flash"}}, {{"body", {"w/sight.tga"}}}}.bytes()}});
  page.drop({{"tex/a/sight.tga", kTga}, {"tex/b/sight.tga", kTga}});
  EXPECT_TRUE(contains(page.errors, "nothing that lower.md3 needs"));
  page.drop({{"tex/sight.tga", kTga}, {"tex/other.tga", kTga}});
  EXPECT_EQ(page.errors + filesOf(page.held()), "sight.tga");

  const studio::Studio split{.hasTextureFile = true};
  page.drop({{"a.mdl", split.bytes()}});
  page.drop({{"rest/aT.mdl", split.textureFile()}});
  EXPECT_EQ(page.errors + filesOf(page.model()), "aT.mdl");
}

TEST(Drops, AFolderThatIsCancelledLeavesNoFilesBehind) {
  const Page page({{"a.md2", Md2File().bytes()}});
  Change change(page.workspace, 0);
  change.drop(hostFiles({{"tex/skin.pcx", kPcx}}), "", 0, true);
  ASSERT_FALSE(change.next().empty());
  EXPECT_EQ(page.workspace.files->index.size(), 1);
}

// Changes the bytes of a file that has been dropped.
void save(const FileRef& file, const File& bytes) {
  static_cast<const MemoryFile&>(*file->slice.source).bytes = bytes;
}

TEST(Drops, ABadSaveLosesNothingOnceItIsMended) {
  const File model = Md2File().bytes();
  Page page({{"a.md2", model}, {"skin.pcx", kPcx}});
  page.drop({{"extra.tga", kTga}});
  const std::vector<FileRef> files = page.workspace.built->dependencies();
  for (const auto& [file, bytes] : {std::pair(files[1], kPcx), {files[2], kTga}}) {
    save(file, {});
    page.pick("a.md2");
    EXPECT_FALSE(contains(filesOf(page.model()), file.name()));
    save(file, bytes);
    page.pick("a.md2");
    EXPECT_EQ(page.codes() + filesOf(page.model()), "skin.pcx extra.tga");
  }
  save(files[0], {});
  EXPECT_EQ(page.pick("a.md2"), Kind::None);
  EXPECT_EQ(page.drop({{"a.md2", model}}), Kind::Again);
  EXPECT_EQ(filesOf(page.model()), "skin.pcx extra.tga");
}

TEST(Drops, APlayerHoldsTheWeaponThatComesWithHimWhicheverSortsFirst) {
  const File gun = Md3File{1, {{"tag_flash"}}}.bytes();
  const Page page(with({{"axe/axe.md3", gun}, {"axe/axe_1.md3", gun}, {"axe/axe_flash.md3", gun}},
                       Player().files("zed/")));
  EXPECT_EQ(page.model().path, "zed/lower.md3");
  EXPECT_EQ(page.held().path, "axe/axe.md3");
}

TEST(Drops, AnImageThatComesWithAPlayerAndAWeaponIsWorn) {
  const Page page({{"man.mdl", kMan.bytes()}, {"p_gun.mdl", kGun.bytes()}, {"face.tga", kTga}});
  EXPECT_EQ(filesOf(page.model()), "face.tga");
  EXPECT_EQ(page.held().path, "p_gun.mdl");
}

TEST(Drops, AModelThatIsDroppedAgainKeepsWhatItWasGiven) {
  studio::Studio man = kMan;
  man.hasTextureFile = true;
  man.textures = {{"face.bmp"}, {"coat.bmp"}};
  for (const bool comesWithIt : {false, true}) {
    const NamedFiles textures{{"manT.mdl", man.textureFile()}};
    Page page(with({{"man.mdl", man.bytes()}}, comesWithIt ? textures : NamedFiles()));
    if (!comesWithIt) page.drop(textures);
    page.drop({{"p_gun.mdl", kGun.bytes()}});
    page.drop({{"face.tga", kTga}});
    EXPECT_EQ(page.drop({{"man.mdl", man.bytes()}}), Kind::Again);
    EXPECT_EQ(repaintsOf(page), "0:face.tga ");
    EXPECT_EQ(filesOf(page.model()), "manT.mdl manT.mdl");
    EXPECT_EQ(page.held().path, "p_gun.mdl");
  }
}

TEST(Drops, AnotherModelOfTheSameNameStartsAfresh) {
  Page page({{"tris.md2", quake2Player()}});
  EXPECT_EQ(page.drop({{"tris.md2", quake2Player()}}), Kind::Again);
  const Md2File other{.shape = octahedron(), .frames = numbered("frame", 198)};
  EXPECT_EQ(page.drop({{"tris.md2", other.bytes()}}), Kind::Opened);
  EXPECT_EQ(page.drop({{"tris.md2", Md2File().bytes()}}), Kind::Opened);
  page.drop(Player().files("a/"));
  EXPECT_EQ(page.drop(Player().files("a/")), Kind::Again);
  EXPECT_EQ(page.drop(Player().files("b/")), Kind::Opened);
}

TEST(Drops, TheLatestPaletteIsOnEveryModel) {
  const NamedFiles mod{{"m/progs/a.mdl", QuakeFile().bytes()},
                       {"m/progs/b.mdl", QuakeFile().bytes()}};
  const File pcx = PcxFile().bytes();
  for (const NamedFiles& files : {mod, with(mod, {{"m/gfx/palette.lmp", paletteOf(1)}})}) {
    Page page(files);
    page.drop({{"first.pal", paletteOf(2)}});
    page.pick("b.mdl");
    EXPECT_EQ(page.model().paletteFile, "first.pal");
    page.drop({{"palette.pcx", pcx}});
    page.pick("a.mdl");
    EXPECT_EQ(page.model().paletteFile, "palette.pcx");
    const Opened thumbnail = openWith(page.workspace.recipeFor(page.workspace.models[1]));
    EXPECT_EQ((*thumbnail)->model.paletteFile, "palette.pcx");
  }
}

TEST(Drops, APictureThatIsNamedLikeAPaletteIsForOneModel) {
  Page page({{"m/a.md5mesh", Md5MeshFile().bytes()}, {"m/b.md5mesh", Md5MeshFile().bytes()}});
  page.drop({{"paint_00_00.lmp", lumpFile(20)}});
  EXPECT_EQ(page.codes(), "");
  page.pick("b.md5mesh");
  EXPECT_EQ(page.codes(), "missing-skin");
}

TEST(Drops, AModThatIsDroppedAgainOpensOnTheSameModel) {
  const NamedFiles mod{{"m/a.mdl", QuakeFile().bytes()}, {"m/b.mdl", QuakeFile().bytes()}};
  Page page(mod);
  page.pick("b.mdl");
  EXPECT_EQ(page.drop(mod), Kind::Again);
  EXPECT_EQ(page.model().path, "m/b.mdl");
}

TEST(Drops, WhateverIsExportedIsTakenBack) {
  const studio::Studio gun{.textures = {{"a.bmp"}, {"b.bmp"}}};
  Page page({{"ak.mdl", gun.bytes()}});
  page.drop({{"ak_1.png", pngFile()}});
  EXPECT_EQ(repaintsOf(page), "1:ak.mdl_1.png ");
  page.drop(
      {{"ak_skins.pak", pakFile({{"ak.mdl_0.png", pngFile()}, {"ak.mdl_1.png", pngFile()}})}});
  EXPECT_EQ(repaintsOf(page), "1:ak.mdl_1.png 0:ak.mdl_0.png ");

  page.drop({{"m4.mdl", gun.bytes()}, {"m4.png", pngFile()}});
  EXPECT_EQ(filesOf(page.model()), "") << "It may be a screenshot.";
  page.drop({{"m4.png", pngFile()}});
  EXPECT_EQ(repaintsOf(page), "0:m4.mdl_0.png ");

  page.drop({{"ogre.mdl", QuakeFile{.skins = {plainSkin(1), plainSkin(2)}}.bytes()}});
  page.drop({{"ogre_1.png", pngFile()}});
  EXPECT_EQ(page.model().skins.size(), 2);
  EXPECT_EQ(repaintsOf(page), "1:ogre.mdl_1.png ");
}

TEST(Drops, EachBadFileIsToldOfAndTheModelStays) {
  Page page({{"good.mdl", QuakeFile().bytes()}});
  EXPECT_EQ(page.drop({{"a.mdl", {}}, {"b.mdl", {}}, {"c.md2", {}}, {"d.md3", {}}}), Kind::None);
  EXPECT_EQ(split(page.errors, "\n").size(), 4);
  EXPECT_EQ(page.model().path, "good.mdl");
}

TEST(Drops, ATextureGoesByItsNameIfItHasThatOfAnother) {
  const studio::Studio gun{.textures = {{"hands.bmp"}, {"green.bmp"}}};
  const auto document = studio::documentOf(gun);
  ASSERT_TRUE(document->take("green.tga", kTga, Choice::Kind::Texture));
  EXPECT_EQ(filesOf(document->model), "green.tga");
  EXPECT_EQ(document->model.materials[0].file, "");
  // A share applies it in the same way, whichever release opens that.
  EXPECT_STREQ(document->built.ingredients().back().role, "added");

  const auto md3 = open(Md3File{.surfaces = {{"a", {"hands"}}, {"b", {"green"}}}}.bytes(), "a.md3");
  ASSERT_TRUE(md3->take("green.tga", kTga, Choice::Kind::Texture));
  EXPECT_EQ(wornBy(show(md3)), "none green.tga");
}

TEST(Drops, AModelWithNoHandSaysSo) {
  Page page({{"crab.mdl", studio::Studio{.bones = {{"Bip01"}}}.bytes()}});
  EXPECT_EQ(page.drop({{"p_gun.mdl", kGun.bytes()}}), Kind::None);
  EXPECT_EQ(page.errors, "crab.mdl has no hand for p_gun.mdl, so it cannot hold it.\n");

  Player player;
  std::erase_if(player.torso.tags, [](const Md3Tag& tag) { return tag.name == "tag_weapon"; });
  page.drop(player.files());
  EXPECT_EQ(page.drop(gunFiles()), Kind::None);
  EXPECT_TRUE(contains(page.errors, "has no hand for gun.md3"));
}

TEST(Drops, APackOpensOnItsMainModel) {
  const auto mainOf = [](std::string_view paths, const File& bytes, const NamedFiles& more = {}) {
    NamedFiles files = more;
    for (const std::string_view path : split(paths, " ")) files.emplace_back(path, bytes);
    return Page(files).model().path;
  };
  const File gun = kGun.bytes();
  const File small = QuakeFile().bytes();
  EXPECT_EQ(mainOf("h/a_grenade.md2 h/tris.md2 h/w_bfg.md2", quake2Player()), "h/tris.md2");
  EXPECT_EQ(mainOf("m/p_ak.mdl m/shell.mdl m/v_ak.mdl m/w_ak.mdl", gun), "m/v_ak.mdl");
  EXPECT_EQ(mainOf("m/p_ak.mdl m/p_m4.mdl m/player/x/x.mdl", gun), "m/player/x/x.mdl");
  EXPECT_EQ(mainOf("m/player/x/x.mdl m/v_ak.mdl", gun), "m/player/x/x.mdl");
  EXPECT_EQ(mainOf("m/a.mdl m/b.mdl m/v_axe.mdl", small), "m/a.mdl");
  const File large = QuakeFile{.frames = framesNamed(numbered("run", 1000))}.bytes();
  EXPECT_EQ(mainOf("m/gib1.mdl m/h_ogre.mdl", small, {{"m/ogre.mdl", large}}), "m/ogre.mdl");
  EXPECT_EQ(mainOf("m/v_axe.mdl", small, {{"m/zombie.mdl", large}}), "m/zombie.mdl");
}

TEST(Drops, AnArchiveByLinkStillOpensOnItsFirstModel) {
  const HostFile pak =
      hostFile("a.pak", pakFile({{"p_ak.mdl", kGun.bytes()}, {"v_ak.mdl", kGun.bytes()}}));
  Change change({}, 0);
  change.follow(pak, locateModel(pak, {}, false), "", {});
  run(change);
  EXPECT_EQ(change.after.document().name(), "p_ak.mdl");
}

TEST(Drops, AHalfLifePlayerIsOfferedTheWeaponsOfHisFolderAndCanPutOneDown) {
  Page page(with({{"m/player/x.mdl", kMan.bytes()},
                  {"m/crab.mdl", studio::Studio().bytes()},
                  {"m/p_a.mdl", kGun.bytes()},
                  {"m/p_b.mdl", kGun.bytes()}},
                 gunFiles()));
  for (const char* other : {"crab.mdl", "p_a.mdl"}) {
    page.pick(other);
    EXPECT_TRUE(page.workspace.weapons().empty()) << other;
  }
  page.pick("x.mdl");
  ASSERT_EQ(page.workspace.weapons().size(), 2);
  page.arm(page.workspace.weapons()[1]);
  EXPECT_EQ(page.held().path, "m/p_b.mdl");
  page.drop({{"p_c.mdl", kGun.bytes()}});
  EXPECT_EQ(page.workspace.weapon().value().name(), "p_c.mdl");
  page.arm(std::nullopt);
  EXPECT_FALSE(page.workspace.document().held());
}

TEST(Drops, AModelThatMemoryIsTooShortForIsRefusedWholeAndTheLastOneStays) {
  Page page({{"good.mdl", QuakeFile().bytes()}});
  const File large = tgaFile(400, 400);
  const NamedFiles files{{"m/a.md3", Md3File{.surfaces = {{"a", {"m/a"}}, {"b", {"m/b"}}}}.bytes()},
                         {"m/a.tga", large},
                         {"m/b.tga", large}};
  MemoryBudget::setLimit(limits::kMegabyte);
  const Kind kind = page.drop(files);
  MemoryBudget::setLimit(limits::kDecodedBytes);
  EXPECT_EQ(kind, Kind::None);
  EXPECT_EQ(page.errors,
            "a.md3 is too large: b.tga would unpack to more than the limit of 1 MB.\n");
  EXPECT_EQ(page.model().path, "good.mdl");
  EXPECT_EQ(page.drop(files), Kind::Opened);
  EXPECT_TRUE(checkRoom(uint64_t{1} << 32));
}

TEST(Drops, AFileThatIsOfNoUseSaysWhy) {
  Page page({{"a.md2", Md2File().bytes()}, {"skin.pcx", kPcx}});
  page.drop({{"a.pal", paletteOf(1)}});
  EXPECT_EQ(page.errors, "a.pal is of no use to a.md2, whose images have their own colours.\n");
  EXPECT_FALSE(page.workspace.palette);
  page.drop({{"b.webp", Writer().text("RIFF").i32({4}).text("WEBPVP8 ")}});
  EXPECT_TRUE(contains(page.errors, "b.webp is a kind of image that this viewer does not read"));
  page.drop({{"b.png", {}}});
  EXPECT_TRUE(page.errors.starts_with("b.png is empty"));
  EXPECT_EQ(filesOf(page.model()), "skin.pcx");
}

}  // namespace
}  // namespace mdl::test
