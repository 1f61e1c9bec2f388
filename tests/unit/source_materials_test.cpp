// Source's materials and textures, from their text to the pixels that the CPU draws.
#include "base/encoding.h"
#include "games/source/vmt.h"
#include "games/source/vtf.h"
#include "source_fixtures.h"

namespace mdl::test::source {
namespace {

using mdl::source::KeyValue;
using mdl::source::parseKeyValues;
using mdl::source::Vmt;
using mdl::source::Vtf;

Vmt vmtOf(std::string_view text) {
  const KeyValue parsed = parseKeyValues(text);
  return Vmt({&parsed, 1});
}

std::string words(Rgba colour) {
  return join({colour.r, " ", colour.g, " ", colour.b, " ", colour.a});
}

Result<Image> imageOf(const File& file, uint32_t level = 0, uint32_t frame = 0, uint32_t face = 0) {
  const Result<Vtf> vtf = Vtf::read(file, file.size());
  return vtf ? Result(vtf->image(file, level, frame, face)) : vtf.error();
}

std::string texelOf(const VtfFile& file, uint32_t level = 0, uint32_t frame = 0,
                    uint32_t face = 0) {
  const Result<Image> image = imageOf(file.bytes(), level, frame, face);
  if (!image) return image.error().message;
  const Image decoded = image->decoded();
  const Rgba texel = image->stored->texelAt(0, {0, 0});
  EXPECT_EQ(words({decoded.pixels[0], decoded.pixels[1], decoded.pixels[2], decoded.pixels[3]}),
            words(texel));
  return words(texel);
}

// A texture all of one colour.
NamedFiles map(const std::string& name, File texel, int flags = 0) {
  return {
      {"materials/" + name + ".vtf", VtfFile{.flags = flags, .texel = std::move(texel)}.bytes()}};
}

// The middle of the square, seen from in front over nothing. It is premultiplied by its opacity.
Rgba drawn(const NamedFiles& materials, std::string_view view = "", const SourceFile& model = {},
           glm::uvec2 place = {8, 8}) {
  const Viewer viewer = show(model.files() + materials,
                             join({"camera=front&projection=ortho&background=transparent&", view}));
  const Image picture = rasterise(viewer.stillScene(1), 16, 16);
  const uint8_t* at = &picture.pixels[4 * (place.y * 16 + place.x)];
  return {at[0], at[1], at[2], at[3]};
}

const VtfFile kGrey{.texel = {128, 128, 128, 255}};
const VtfFile kFaintGrey{.flags = kVtfHasAlpha, .texel = {128, 128, 128, 64}};
const VtfFile kBlack{.flags = kVtfHasAlpha, .texel = {0, 0, 0, 255}};

int litRed(const std::string& keys, const NamedFiles& more = {}, const VtfFile& base = kGrey,
           std::string_view view = "") {
  return drawn(paintFiles(keys, base) + more, view).r;
}

// What a light of this strength makes of kGrey.
int greyIn(double light) {
  return static_cast<int>(std::lround(255 * (1.055 * std::pow(0.21586 * light, 1 / 2.4) - 0.055)));
}

// The light is 35° above the square's normal.
constexpr double kFacing = 0.81915;

TEST(SourceVmt, ReadsTokensAndNotLines) {
  const Vmt vmt = vmtOf(R"(// A comment.
    "SDK_Eyes_DX9"{$BaseTexture "a\n\b"// more
    %keywords x $path a//b/*c "$phong"1 "$phong" 0 empty{} $last <x>} } $after 1)");
  EXPECT_EQ(vmt.shader, "eyes");
  EXPECT_EQ(join({vmt.text("$basetexture"), " ", vmt.text("$path"), " ", vmt.text("$last")}),
            R"(a\n\b a//b/*c <x>)");
  EXPECT_TRUE(vmt.isOn("$phong"));
  EXPECT_FALSE(vmt.has("$after"));
}

TEST(SourceVmt, KeepsWhatComesBeforeAMistake) {
  for (const char* rest : {"", R"("$b" "open })", "$b {", "$b }}}", R"("$envmaptint" .4 .4 .4 })"})
    EXPECT_EQ(vmtOf(join({"x { $a 1 ", rest})).text("$a"), "1") << rest;
  EXPECT_EQ(vmtOf("x { $a 1 " + std::string(100'000, '{')).text("$a"), "1");
}

TEST(SourceVmt, ReadsNumbersAndVectorsAsPeopleWriteThem) {
  const Vmt vmt = vmtOf(R"(x { $a ".35f" $off ".9" $on -1 $v "[1 .5" $c "{ 255 51 0 }" $one 2 })");
  EXPECT_FLOAT_EQ(vmt.number("$a", 0), 0.35F);
  EXPECT_TRUE(!vmt.isOn("$off") && vmt.isOn("$on"));
  EXPECT_EQ(studio::words(vmt.vector("$v", glm::vec3(7))), "1 0.5 7");
  EXPECT_EQ(studio::words(vmt.vector("$c", {})), "1 0.2 0");
  EXPECT_EQ(studio::words(vmt.vector("$one", {})), "2 2 2");
}

TEST(SourceVmt, ChoosesAsAWindowsPcWould) {
  const Vmt vmt =
      vmtOf(R"(Eyes { $a no [$X360] $a yes [!$OSX && $WIN32] $b yes "360?$b" no "!hdr?$c" yes $c no
    $d no ">=DX90" { $d yes } Eyes_dx8 { $a no } Eyes_DX9 [$PS3] { $b no } eyes_dx9 { $e yes } Proxies { x { $f no } } })");
  EXPECT_EQ(join({vmt.text("$a"), vmt.text("$b"), vmt.text("$c"), vmt.text("$d"), vmt.text("$e"),
                  vmt.text("$f")}),
            "yesyesyesyesyes");
}

NamedFiles patch(const std::string& name, const std::string& included,
                 const std::string& keys = "") {
  return {{"materials/models/things/" + name + ".vmt",
           textFile(join(
               {"patch { include \"Materials\\Models/Things/", included, ".VMT\" ", keys, "}"}))}};
}

TEST(SourceVmt, APatchChangesTheMaterialThatItIncludes) {
  NamedFiles base = paintFiles("$alpha 0");
  base[0].first = "materials/models/things/first.vmt";
  const NamedFiles files = base + patch("second", "first", "insert { $alpha .5 $nocull 1 }") +
                           patch("paint", "second", "replace { $alpha 1 }");
  EXPECT_EQ(words(drawn(files, "lighting=flat&camera=back")), "200 100 50 255");
}

TEST(SourceVmt, PatchesInALoopEndWithAMessage) {
  const Viewer viewer =
      show(SourceFile().files() + patch("paint", "other") + patch("other", "paint"));
  EXPECT_EQ(warning(viewer.warnings(), "bad-patch"),
            "paint.vmt is a patch whose includes form a loop, or go more than 10 deep.");
}

TEST(SourceVmt, IsReadHoweverItWasSavedAndNeverCostsTheModel) {
  NamedFiles files = paintFiles();
  files[0].second = utf16File(asChars(files[0].second));
  EXPECT_EQ(words(drawn(files, "lighting=flat")), "200 100 50 255");
  for (const File& bad :
       {textFile("<html>"), textFile("patch { include . }"), File(300'000, '{')}) {
    files[0].second = bad;
    EXPECT_EQ(codesOf(show(SourceFile().files() + files)), "bad-companion");
  }
}

TEST(SourceVmt, APathThatIsTooLongIsStillText) {
  const auto document =
      opened(SourceFile().files() + paintFiles("$bumpmap x" + std::string(300, '\xE9')));
  EXPECT_EQ(document->wants.at(0), toUtf8(document->wants[0]));
}

TEST(SourceVtf, ReadsEveryFormat) {
  const File four{1, 2, 3, 4};
  const File colour{0x00, 0xF8, 0, 0, 0, 0, 0, 0};
  const std::tuple<int, File, const char*> formats[] = {
      {0, four, "1 2 3 4"},
      {1, four, "4 3 2 1"},
      {2, {1, 2, 3}, "1 2 3 255"},
      {3, {1, 2, 3}, "3 2 1 255"},
      {4, {0x1F, 0}, "255 0 0 255"},
      {5, {9}, "9 9 9 255"},
      {6, {9, 7}, "9 9 9 7"},
      {8, {7}, "0 0 0 7"},
      {9, {0, 0, 255}, "0 0 0 0"},
      {10, {0, 0, 255}, "255 0 0 255"},
      {11, four, "4 1 2 3"},
      {12, four, "3 2 1 4"},
      {13, colour, "255 0 0 255"},
      {14, Writer().u8({5}).zeros(7).bytes(colour), "255 0 0 85"},
      {15, Writer().u8({77}).zeros(7).bytes(colour), "255 0 0 77"},
      {16, four, "3 2 1 255"},
      {17, {0x1F, 0}, "0 0 255 255"},
      {18, {0, 0x7C}, "255 0 0 255"},
      {19, {0x21, 0x43}, "51 34 17 68"},
      {20, {0, 0, 0, 0, 3, 0, 0, 0}, "0 0 0 0"},
      {21, {0xE0, 0x03}, "0 255 0 0"},
      {22, {1, 2}, "1 2 0 255"},
      {23, four, "1 2 3 4"},
      {24, Writer().u16({0x3C00, 0, 0x4400, 0x3800}), "255 0 255 128"},
      {25, Writer().u16({0xFFFF, 0x8080, 0, 0xFFFF}), "255 128 0 255"},
      {26, four, "1 2 3 4"},
      {70, four, "is a VTF in format 70, which this viewer does not read."}};
  for (const auto& [format, texel, expected] : formats)
    EXPECT_EQ(texelOf({.format = format, .texel = texel}), expected) << format;
}

TEST(SourceVtf, HasItsFullPictureLast) {
  for (const int version : {0, 2, 3, 5}) {
    const VtfFile file{.minorVersion = version, .side = 8, .mipmaps = 4, .frames = 3};
    EXPECT_EQ(texelOf(file), "200 100 50 255");
    EXPECT_EQ(texelOf(file, 2, 1), "221 100 50 255");
  }
}

TEST(SourceVtf, ACubeMapHasSevenFacesOrSix) {
  for (const int faces : {6, 7})
    EXPECT_EQ(texelOf({.side = 4, .flags = 0x4000, .mipmaps = 3, .faces = faces}, 0, 0, 5),
              "205 100 50 255");
}

TEST(SourceVtf, NamesWhatItDoesNotRead) {
  const File good = VtfFile().bytes();
  const auto errorOf = [](const File& file) { return imageOf(file).error().message; };
  EXPECT_EQ(errorOf(patched(good, 3, 'X')),
            "is a texture for a console (VTFX), which this viewer does not read.");
  EXPECT_EQ(errorOf(patched(patched(good, 80, 0x435841), 100, 9)),
            "is a compressed texture of Strata Source (VTF 7.6), which this viewer does not read.");
  EXPECT_EQ(errorOf(withoutLast(good, 1)),
            "has 119 bytes, and its image needs 120. It may be an incomplete download.");
  const Viewer viewer = show(SourceFile().files() + paintFiles("", {.format = 70}));
  EXPECT_EQ(warning(viewer.warnings(), "bad-companion"),
            "base.vtf is a VTF in format 70, which this viewer does not read.");
}

TEST(SourceVtf, StaysCompressedAndStartsFromASmallerMipmapWhereMemoryIsShort) {
  const NamedFiles files =
      SourceFile().files() +
      paintFiles("", {.format = 13, .side = 1024, .mipmaps = 11, .texel = File(8)});
  const Image whole = opened(files)->model.materials[0].frames[0].image;
  EXPECT_TRUE(whole.width == 1024 && whole.pixels.empty() && whole.stored->blocks == Blocks::Dxt1);
  MemoryBudget::setLimit(limits::kMegabyte);
  const auto document = opened(files);
  MemoryBudget::setLimit(limits::kDecodedBytes);
  EXPECT_EQ(document->model.materials[0].frames[0].image.width, 512U);
  EXPECT_EQ(warning(document->warnings(), "skin-scaled"),
            "To save memory, the model has 1 texture scaled down to 512 pixels.");
}

TEST(SourceOpacity, BaseAlphaIsAMaskUnlessAKeySaysOtherwise) {
  const std::pair<const char*, int> cases[] = {
      {"", 255},
      {"$translucent 1", 64},
      {"$translucent 0", 255},
      {"$alphatest 1 $translucent 1", 0},
      {"$alphatest 1 $alphatestreference .2", 255},
      {"$selfillum 1 $translucent 1", 255},
      {"$basealphaenvmapmask 1 $alphatest 1", 255},
      {"$blendtintbybasealpha 1 $alphatest 1", 255},
      {"$phong 1 $basemapalphaphongmask 1 $alphatest 1", 255},
      {"$alpha .5", 128},
      {"$no_draw 1", 0}};
  for (const auto& [keys, alpha] : cases)
    EXPECT_EQ(drawn(paintFiles(keys, kFaintGrey)).a, alpha) << keys;
  EXPECT_EQ(drawn(paintFiles("$translucent 1", {.texel = {9, 9, 9, 64}})).a, 255)
      << "its header has no alpha";
  EXPECT_EQ(drawn(paintFiles("$translucent 1", kFaintGrey), "alpha=off").a, 255);
}

TEST(SourceOpacity, GlassShowsWhatIsBehindItAndAGlowAddsToThat) {
  EXPECT_NEAR(drawn(paintFiles("$translucent 1", kFaintGrey), "lighting=flat&background=f00").r,
              223, 1);
  EXPECT_EQ(words(drawn(paintFiles("$additive 1", kGrey), "lighting=flat&background=400")),
            "196 128 128 255");
  EXPECT_NEAR(drawn(paintFiles("", kGrey, "Refract")).a, 56, 1);
}

TEST(SourceOpacity, OnlyNocullShowsABackFace) {
  EXPECT_EQ(drawn(paintFiles(), "camera=back").a, 0);
  EXPECT_EQ(drawn(paintFiles("$nocull 1"), "camera=back").a, 255);
}

TEST(SourceLight, IsLambertHalfLambertOrWarpedInLinearLight) {
  EXPECT_NEAR(litRed(""), greyIn(0.3 + kFacing), 1);
  EXPECT_NEAR(litRed("$nocull 1 $phong 1"), greyIn(0.3 + kFacing), 1)
      << "the key alone does nothing";
  EXPECT_NEAR(litRed("$halflambert 1 $bumpmap n", map("n", {128, 255, 128, 255})),
              greyIn(0.3 + std::pow(0.5 - 0.5 * 0.5736, 2)), 1)
      << "green runs down";
  EXPECT_NEAR(litRed("$lightwarptexture w", map("w", {51, 51, 51, 255})), greyIn(0.3 + 0.4), 1);
  EXPECT_EQ(drawn(paintFiles("", kGrey, "UnlitGeneric")).r, 128);
  EXPECT_NEAR(drawn(paintFiles("", kGrey, "Teeth")).r, greyIn(0.5 * (0.3 + kFacing)), 1);
}

TEST(SourceLight, TintsGlowsAndDetailsChangeTheBase) {
  const double lit = 0.3 + kFacing;
  const double half = std::pow(0.5, 2.2);
  EXPECT_NEAR(litRed(R"($color "[.5 1 1]" $color2 "[2 1 1]")"), greyIn(lit * half * 2), 1);
  EXPECT_NEAR(litRed(R"($color2 0 $blendtintbybasealpha 1)", {}, kFaintGrey), greyIn(lit * 0.749),
              1);
  EXPECT_NEAR(litRed("$selfillum 1 $selfillumtint 3", {}, kFaintGrey),
              greyIn(lit * 0.749 + 3 * 0.251), 1);
  EXPECT_NEAR(litRed("$selfillum 1 $selfillumtint 3"), greyIn(lit), 1) << "its header has no alpha";
  EXPECT_NEAR(litRed("$selfillum 1 $selfillummask m", map("m", {255, 0, 0, 255})), 128, 1);
  const NamedFiles detail = map("d", {255, 255, 255, 255});
  EXPECT_NEAR(litRed("$detail d $detailblendfactor .5", detail), greyIn(lit * 1.5), 1);
  EXPECT_NEAR(litRed("$detail d $detailblendmode 6", detail), greyIn(lit), 1);
  EXPECT_NEAR(
      drawn(paintFiles("$texture2 d", kGrey, "UnlitTwoTexture") + map("d", {128, 0, 0, 255})).r,
      greyIn(0.21586), 1);
}

TEST(SourceLight, AHighlightGoesByItsMaskAndALackingMaskGivesNone) {
  const std::string phong = R"($phong 1 $bumpmap n $phongfresnelranges "[1 1 1]" )";
  const NamedFiles flat = map("n", {128, 128, 255, 128});
  const auto shine = [](double exponent) {
    return greyIn(0.502 * kFacing * std::pow(kFacing, exponent) / 0.21586);
  };
  EXPECT_NEAR(litRed(phong + "$phongexponent 2", flat, kBlack), shine(2), 2);
  EXPECT_NEAR(litRed(phong + "$phongexponenttexture e", flat + map("e", {0, 0, 0, 255}), kBlack),
              shine(1), 2);
  EXPECT_NEAR(litRed(phong + "$phongexponenttexture e", flat, kBlack), shine(20), 2);
  EXPECT_EQ(litRed(phong + "$phongexponent 2", {}, kBlack), 0);
  EXPECT_EQ(litRed(phong + "$phongalbedotint 1 $phongexponenttexture e",
                   flat + map("e", {0, 255, 0, 255}), kBlack),
            0);
  EXPECT_EQ(litRed(phong + R"($phongexponent 2 $phongtint "[0 1 0]")", flat, kBlack), 0);
  const NamedFiles upwards = map("n", {128, 0, 140, 0});
  EXPECT_GT(litRed(phong + "$rimlight 1", upwards, kBlack), litRed(phong, upwards, kBlack) + 50);
}

TEST(SourceLight, AReflectionIsAddedThroughItsMask) {
  const NamedFiles cube{{"materials/sky.vtf",
                         VtfFile{.flags = 0x4000, .faces = 6, .texel = {128, 0, 0, 255}}.bytes()}};
  const VtfFile clear{.flags = kVtfHasAlpha, .texel = {0, 0, 0, 0}};
  EXPECT_NEAR(litRed("$envmap sky", cube, kBlack), 128, 1);
  EXPECT_NEAR(litRed("$envmap sky $envmapcontrast 1", cube, kBlack), greyIn(0.21586), 1);
  EXPECT_NEAR(litRed("$envmap sky $envmapsaturation 0", cube, kBlack), greyIn(0.299), 1);
  EXPECT_EQ(litRed("$envmap sky $basealphaenvmapmask 1", cube, kBlack), 0)
      << "that mask is inverted";
  EXPECT_NEAR(litRed("$envmap sky $basealphaenvmapmask 1", cube, clear), 128, 1);
  const std::string phong = "$envmap sky $phong 1 $phongboost 0 $basemapalphaphongmask 1 ";
  EXPECT_NEAR(litRed(phong, cube, kBlack), 128, 1) << "but not with phong";
  EXPECT_EQ(litRed(phong + "$invertphongmask 1", cube, kBlack), 0);
  EXPECT_EQ(litRed("$envmap sky $envmapmask m", cube + map("m", {0, 0, 0, 255}), kBlack), 0);
  EXPECT_EQ(litRed("$envmap sky $bumpmap n $normalmapalphaenvmapmask 1", cube, kBlack), 0)
      << "its mask is lacking";
  EXPECT_NEAR(litRed("$envmap env_cubemap", {}, kBlack), 105, 25)
      << "black metal shows the viewer's own surroundings";
}

TEST(SourceEyes, HaveTheirIrisProjected) {
  const SourceFile model{.parts = {{{{.isEye = true}}}}};
  const mdl::Mesh mesh = opened(model.files())->model.meshes[0];
  EXPECT_EQ(studio::words({mesh.secondUvs[0], 0}), "0 1 0")
      << "the corner at the origin is at the left, seen from in front";
  EXPECT_EQ(words(drawn(paintFiles("$iris i", kBlack, "Eyes") + map("i", {0, 0, 200, 128}),
                        "lighting=flat", model)),
            "0 0 100 255");
  EXPECT_EQ(words(drawn(paintFiles("$iris i $translucent 1", kBlack, "EyeRefract") +
                            map("i", {0, 0, 200, 9}, kVtfHasAlpha),
                        "lighting=flat", model)),
            "0 0 200 255");
}

TEST(SourceProxies, StepAndSlideTheBaseTexture) {
  const VtfFile three{.frames = 3};
  EXPECT_EQ(litRed("$frame 2", {}, three, "lighting=flat"), 202);
  const NamedFiles stepping = paintFiles(
      "Proxies { AnimatedTexture { animatedTextureVar $BaseTexture animatedTextureFrameRate 2 } }",
      three);
  const Material stepped = opened(SourceFile().files() + stepping)->model.materials[0];
  EXPECT_EQ(studio::words(
                {stepped.frames.size(), stepped.frames[0].seconds, Model::loopSecondsOf(stepped)}),
            "3 0.5 1.5");
  const NamedFiles sliding =
      paintFiles(R"($basetexturetransform "center 0 0 scale 2 1 rotate 90 translate .5 0"
    Proxies { TextureScroll { textureScrollVar $baseTextureTransform textureScrollRate .25 textureScrollAngle 90 } })");
  const PixelShading slid = *opened(SourceFile().files() + sliding)->model.materials[0].shading;
  EXPECT_EQ(studio::words({slid.scrollRate, slid.loopSeconds}), "0 0.25 4");
  EXPECT_EQ(studio::words(slid.factors.toU) + ", " + studio::words(slid.factors.toV),
            "0 -1 0.5, 2 0 0");
}

}  // namespace
}  // namespace mdl::test::source
