#include "fuzz/seeds.h"

#include "support/mdl7_file.h"
#include "support/source_archives.h"
#include "support/studio_file.h"

namespace mdl::test {
namespace {

using namespace mdl7_parts;

File redBlock() {
  return Writer().u16({0xF800, 0x1F}).i32({0b11100100});
}

File riggedMdl7() {
  const File paint = Writer().u8({1, 2, 3}).bytes(material(1, 0.5));
  const Group group{.skins = {skin(0x14, 1, 1, paint), skin(7, 1, 1, {0})},
                    .skinNumber = 0,
                    .frames = {frame("a1", {vertex({5, 5, 5}, 1)}, {turn(0)}), frame("a2", {})},
                    .deformers = 1};
  const File deformer = Writer().i32({0, 0, 1, 0, 0}).zeros(20).i32({1, 2}).f32({3});
  return mdl7({group}, {kNoBone, 0}, deformer);
}

File groupedMdl7() {
  const File dds = ddsFile("DXT1", redBlock());
  const Group first{.skins = {skin(6, static_cast<int>(dds.size()), 1, dds), skin(1, 0, 0, {})}};
  return mdl7({first, {.skinNumber = 1}});
}

}  // namespace

NamedFiles modelSeeds() {
  const File skin565 = Writer().i32({2}).u16({0xF800}).zeros(14);
  const File drawList = Writer().i32({3, 0, 0, 0, 0, 0, 1, 0, 0, 2, 0});
  const std::vector<QuakeFrame> frames{{numbered("a", 2), {0.1F, 0.2F}}, {}};
  const File sizedSkin = Writer().i32({4, 1, 1}).u8({1, 2, 3});
  return {
      {"quake", QuakeFile{.skins = {skinGroup(1, {1, 2})}, .frames = frames}.bytes()},
      {"closed", QuakeFile{.flags = 0x4008, .shape = octahedron()}.bytes()},
      {"rapo", QuakeFile{.magic = "RAPO", .version = 50, .flags = 0x8000}.bytes()},
      {"md16", QuakeFile{.magic = "MD16"}.bytes()},
      {"qtest", QuakeFile{.version = 3, .frames = frames}.bytes()},
      {"mdl2", QuakeFile{.magic = "MDL2", .version = 0, .skins = {skin565}}.bytes()},
      {"md2", Md2File{.drawList = drawList, .frames = {"a1", "a2"}}.bytes()},
      {"md2-draw-list", Md2File{.hasCoordinates = false, .drawList = drawList}.bytes()},
      {"mdl4", GameStudioFile{.magic = "MDL4", .frameTypes = {0, 2}}.bytes()},
      {"mdl5", GameStudioFile{.magic = "MDL5", .skins = {sizedSkin}}.bytes()},
      {"mdl7-rigged", riggedMdl7()},
      {"mdl7-grouped", groupedMdl7()},
  };
}

NamedFiles editSeeds() {
  return {
      {"quake", QuakeFile{.skins = {skinGroup(1, {1, 2})}, .firstCoordinate = {32, 1, 1}}.bytes()},
      {"halflife", studio::Studio().bytes()}};
}

NamedFiles halfLifeSeeds() {
  using namespace studio;
  const File held = Writer().u8({1, 2}).u16({9}).bytes(runOf({30}));
  const Studio player{
      .bones = {{"Bip01 Pelvis"}, {"Bip01 Spine", 0, {0, 0, 5}, {1, -1, -1, -1, -1, 0}}},
      .sequences = {{.name = "aim",
                     .frames = 3,
                     .tracks = {{1, kYaw, held, 4}, {0, kX, runOf({1, 2, 3}), 5}},
                     .blends = 9,
                     .motionType = 4,
                     .events = {{1, 5004}}}},
      .bodyGroups = {{{.vertices = {}},
                      {.vertices = {{{0, 0, 0}}, {{0, 0, 9}, 1}, {{0, 9, 0}}, {{0, 9, 9}, 1}}}}},
      .textures = {{"Remap1_000_100_255.bmp", 0x40, 2, 2, {kRed, 255}}},
      .controllers = {{}, {1, 0, 3, 4}},
      .hitboxes = 1,
      .attachments = 1};
  const std::array shares{128, 100, 0, 0, 0, 1, -1, -1};
  const Studio split{.bones = {{}, {"b", -1, {0, 4, 0}}},
                     .sequences = {{.frames = 3, .tracks = {{1, kRoll, held}}, .group = 1}},
                     .bodyGroups = {{{.vertices = {{{0, 0, 0}, 0, shares},
                                                   {{0, 0, 9}, 0, shares},
                                                   {{0, 9, 0}, 1, shares}},
                                      .isFan = true}}},
                     .textures = {{"glass.bmp", 0x80000022, 2, 2}},
                     .hasTextureFile = true,
                     .isWeighted = true};
  return {{"player", player.bytes()},
          {"split",
           Writer().bytes(split.bytes()).bytes(split.sequenceFile(1)).bytes(split.textureFile())}};
}

NamedFiles pakSeeds() {
  const File tga = tgaFile(1, 1);
  return {{"mod", pakFile({{"progs/a.mdl", QuakeFile{}.bytes()},
                           {"progs/a.mdl_0_glow.tga", tga},
                           {"progs/a.mdl.framegroups", textFile("0 1")},
                           {"progs/a.pal", textFile("JASC-PAL\n0100\n1\n1 2 3")}})},
          {"player", pakFile({{"players/a/tris.md2", Md2File{.skins = {}}.bytes()},
                              {"players/a/weapon.md2", Md2File{}.bytes()},
                              {"players/a/skin.tga", tga}})}};
}

static NamedFiles addonFiles() {
  return {{"models/a.md2", Md2File{.skins = {"a.tga"}}.bytes()},
          {"models/a.tga", tgaFile(1, 1)},
          {"readme", textFile("x")}};
}

static NamedFiles vpkSet() {
  return VpkFiles{.files = addonFiles(), .preload = 5, .parts = 2}.named("game/a");
}

NamedFiles vpkSeeds() {
  return {{"one", VpkFiles{.files = addonFiles(), .version = 1}.bytes()},
          {"preloads", VpkFiles{.files = addonFiles(), .preload = 5}.bytes()},
          {"set", vpkSet()[0].second}};
}

NamedFiles vpkParts() {
  const NamedFiles set = vpkSet();
  return {set.begin() + 1, set.end()};
}

NamedFiles gmaSeeds() {
  return {{"first", gmaFile(addonFiles(), 1)}, {"third", gmaFile(addonFiles())}};
}

NamedFiles imageSeeds() {
  const PcxFile planes{.width = 2, .height = 1, .planes = 3, .bytesPerLine = 2, .runs = {0xC6, 9}};
  return {{"pcx", PcxFile().bytes()},
          {"pcx-planes", planes.bytes()},
          {"tga", tgaFile(2, 2)},
          {"tga-runs", Writer().u8({0, 0, 10}).zeros(9).u16({2, 2}).u8({24, 0, 0x83, 1, 2, 3})},
          {"bmp", Writer().text("BM").i32({58, 0, 54, 40, 1, 1}).u16({1, 24}).zeros(28)},
          {"bmp-indexed", bmpFile(3, {1, 2, 3, 4, 5, 6})},
          {"png", pngFile()},
          {"jpeg", jpegFile(8, 1)},
          {"dxt1", ddsFile("DXT1", redBlock())},
          {"dxt5", ddsFile("DXT5", Writer().i32({70, 0}).bytes(redBlock()))},
          {"dds-masks", ddsFile("", File(32, 0x7C))}};
}

NamedFiles paletteSeeds() {
  return {{"jasc", textFile("JASC-PAL\r\n0100\r\n2\r\n1 2 3\r\n4 5 6\r\n")},
          {"jasc-utf16", utf16File("JASC-PAL\n0100\n1\n1 2 3")},
          {"riff", Writer().text("RIFF", 8).text("PAL data", 12).u16({0x300, 1}).u8({1, 2, 3, 0})},
          {"pcx", PcxFile().bytes()},
          {"raw", File(768, 9)}};
}

NamedFiles clipSeeds() {
  return {{"framegroups", textFile("// a note\n0 3 10 1 stand\n3 4 5.5 0 // fall\n7 1\n")},
          {"framegroups-utf16", utf16File("0 2 1e1\r\n")},
          {"quakec", textFile("/* a */ $frame stand1 stand2 // b\ns = \"/*\";\n$frame run1\n")}};
}

NamedFiles viewSeeds() {
  return {
      {"time", textFile("#clips=a:0-3,b:4-9@12&ranges=c:2-5&clip=b&fps=8&speed=2&time=1.5")},
      {"held", textFile("frame=2.5&paused&blend=off&loop=off&skin=0&shirt=4&pants=13&overlay")},
      {"camera", textFile("camera=30,10,1&pan=1,0,.5&projection=ortho&spin&light=5,45&level=9")},
      {"look", textFile("lighting=flat&filter=linear&background=%23369&wireframe&camera=top&"
                        "guides=grid,player,axes&projection=first-person")},
      {"skeleton",
       textFile("body=0&topcolor=9&bottomcolor=8&aim=0,1&controllers=0,0&mouth=1&fov=9&mirror"
                "&lod=0&inputs=")}};
}

}  // namespace mdl::test
