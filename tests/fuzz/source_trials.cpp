#include "fuzz/source_trials.h"

#include "support/source_file.h"

namespace mdl::test {
namespace {

using namespace source;

const SourceFile& character() {
  static const SourceFile kModel{
      .bones = {{}, {"hand", 0, {0, 0, 5}}},
      .animations = {{.frames = 4,
                      .tracks = {{1, {{1, 2, 3}}, {{0, 0, 9}, {0, 0, 20}}}},
                      .sectionFrames = 2,
                      .isInAni = true},
                     {.frames = 2,
                      .flags = 0x44,
                      .keys = Writer().i32({28, 40, 6, 0, 0, 0}).u8({0x44, 0x01, 0, 0}).zeros(24)}},
      .sequences = {{.grid = {0, 1},
                     .parameters = {0, -1},
                     .layers = {{1, 0x40, {0, 0.2F, 0.5F, 1}}},
                     .events = {{0.5F, "AE", "x"}}},
                    {"aim", {1}, 0x1C}},
      .parameters = {{"move_x", -1, 1}},
      .includes = {"models/b.mdl"},
      .parts = {{{{.weights = {{0, 0.5F}, {1, 0.5F}},
                   .isEye = true,
                   .flexes = {{.target = 3, .secondTarget = 1, .side = 9}}}}}},
      .attachments = {"eyes"},
      .targets = {"a", "b", "c", "d"},
      .controllers = {{"smile"}},
      .rules = {{2, {{2, 0}, {1, 1}, {6}}}},
      .hasLids = true,
      .lods = 2,
      .hasFixups = true};
  return kModel;
}

constexpr const char* kEveryMap =
    "$bumpmap t $phong 1 $phongexponenttexture t $rimlight 1 $envmap t $detail t $lightwarptexture "
    "t $translucent 1 "
    "Proxies { AnimatedTexture { animatedTextureVar $basetexture } }";

}  // namespace

NamedFiles withSourceModelFile(Bytes bytes) {
  static const NamedFiles kFiles =
      character().files() + paintFiles("$iris Models/Things/Base", {}, "Eyes");
  const std::string_view magic = asChars(bytes).substr(0, 4);
  NamedFiles files = kFiles;
  files[magic == "IDST"   ? 0
        : magic == "IDSV" ? 1
        : magic == "IDAG" ? 3
                          : 2]
      .second.assign(bytes.begin(), bytes.end());
  // It includes a copy of itself.
  files.emplace_back("models/b.mdl", files[0].second);
  return files;
}

NamedFiles withVmt(Bytes bytes) {
  static const NamedFiles kFiles =
      SourceFile().files() +
      NamedFiles{{"materials/t.vtf", VtfFile{.flags = kVtfHasAlpha, .frames = 2}.bytes()},
                 {"materials/b.vmt", textFile("Eyes { $basetexture t $iris t }")}};
  return kFiles +
         NamedFiles{{"materials/models/things/paint.vmt", File(bytes.begin(), bytes.end())}};
}

NamedFiles withVtf(Bytes bytes) {
  static const NamedFiles kFiles = SourceFile().files() + NamedFiles{paintFiles(kEveryMap)[0]};
  const File copy(bytes.begin(), bytes.end());
  return kFiles + NamedFiles{{"materials/t.vtf", copy}, {"materials/models/things/base.vtf", copy}};
}

NamedFiles sourceModelSeeds() {
  const SourceFile& model = character();
  return {{"mdl", model.mdl()}, {"vvd", model.vvd()}, {"vtx", model.vtx()}, {"ani", model.ani()}};
}

NamedFiles vmtSeeds() {
  return {
      {"lit",
       textFile(R"(x { $basetexture t $bumpmap t $phong 1 $phongexponent 5 $phongboost 2 $rimlight 1
$envmap t $color2 "{2 5 7}" $alpha .5 $detail t $detailscale 3 $detailblendmode 2 [$WIN32] $frame 1
$basetexturetransform "scale 2 1 rotate 9" ">=DX90" { $selfillum 1 } Proxies { TextureScroll {
textureScrollVar $basetexturetransform textureScrollRate 1 } } })")},
      {"patch", textFile("patch { include materials/b.vmt insert { ldr?$alphatest 1 } }")}};
}

NamedFiles vtfSeeds() {
  return {
      {"frames",
       VtfFile{.minorVersion = 2, .flags = kVtfHasAlpha, .mipmaps = 2, .frames = 2}.bytes()},
      {"dxt", VtfFile{.format = 15, .side = 4, .mipmaps = 3, .texel = File(16, 99)}.bytes()},
      {"cube", VtfFile{.format = 5, .side = 1, .flags = 0x4000, .faces = 7, .texel = {9}}.bytes()}};
}

}  // namespace mdl::test
