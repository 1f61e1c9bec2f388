#include <algorithm>

#include "base/encoding.h"
#include "document/facts.h"
#include "material_fixtures.h"

namespace mdl::test {
namespace {

// One surface, large enough to fill the middle of a picture, that names "m/paint.tga".
NamedFiles modelWith(const std::string& script, int alpha = 100) {
  const Md3Surface wall{"body", {"m/paint.tga"}, {{0, -9, -9}, {0, 0, 9}, {0, 9, -9}}};
  // Its second texel has some alpha, since a TGA with none anywhere is read as opaque.
  const File paint =
      Writer().bytes(patched(alphaTgaFile(alpha, 240), 12, uint16_t{2})).u8({9, 9, 9, 9});
  return with({{"q3/m/a.md3", Md3File{.surfaces = {wall}}.bytes()},
               {"q3/scripts/a.shader", textFile(script)},
               {"q3/m/paint.tga", paint}},
              imagesNamed("q3/t/x.tga q3/t/y.tga q3/t/z.tga"));
}

// A semicolon stands for a line break.
Viewer scripted(std::string body, int alpha = 100) {
  std::replace(body.begin(), body.end(), ';', '\n');
  return opened(modelWith("m/paint\n{\n" + body + "\n}\n", alpha));
}

// "blended, unlit 100": how it is drawn, and the alpha that its image is left with.
std::string modeOf(const std::string& body, int alpha = 100) {
  const Viewer viewer = scripted(body, alpha);
  Material material = materialOf(viewer);
  material.passes.reset();  // These tests are of the plain material, which exports get.
  return join({describeDrawing(modelOf(viewer), material), " ",
               material.frames.empty() ? -1 : material.frames[0].image.pixels[3]});
}

std::string stage(const std::string& settings) {
  return "{ map m/paint.tga;rgbGen lightingDiffuse;" + settings + " }";
}

TEST(ShaderImage, IsTheOneOfItsNameThenASkinOverAnEffectThenAReflectionThenOneThatAdds) {
  const std::string reflection = "{ map t/z;tcGen environment } { map $lightmap }";
  const std::string adding = "{ map t/y;blendFunc add }";
  const std::string plain = reflection + adding + "{ map t/x.jpg } { map t/z }";
  EXPECT_EQ(wornBy(scripted(plain + "{ map M/Paint.tga;blendFunc filter }")), "q3/m/paint.tga");
  EXPECT_EQ(wornBy(scripted(plain + "{ map M/Paint.tga;blendFunc add }")), "q3/t/x.tga");
  EXPECT_EQ(wornBy(scripted("{ map t/x;tcMod scroll 1 0 } { map t/y;blendFunc blend }")),
            "q3/t/y.tga");
  EXPECT_EQ(wornBy(scripted(reflection + adding)), "q3/t/z.tga");
  EXPECT_EQ(wornBy(scripted(adding)), "q3/t/y.tga");
  EXPECT_TRUE(materialOf(scripted(reflection)).reflects);
  EXPECT_FALSE(materialOf(scripted(adding)).reflects);
}

TEST(ShaderImage, IsTheEditorsOrPlainWhiteWhereNoStageHasOne) {
  EXPECT_EQ(wornBy(scripted("qer_editorImage t/x;{ map $whiteimage }")), "q3/t/x.tga");
  EXPECT_EQ(wornBy(scripted("diffuseMap t/y")), "q3/t/y.tga");
  const Viewer white = scripted("{ map $whiteimage }");
  EXPECT_EQ(middleOf(white), "255 255 255 255");
  EXPECT_EQ(codesOf(white), "");
}

TEST(ShaderImage, OneThatIsMissingIsNamedInPlaceOfTheMaterial) {
  EXPECT_EQ(warning(scripted("{ map t/gone.tga }").warnings(), "missing-skin"),
            "The skin t/gone.tga was not found.");
}

TEST(ShaderImage, MayCycleOrClamp) {
  const Viewer cycle = scripted("{ animMap 4 t/x t/y t/z }");
  ASSERT_EQ(materialOf(cycle).frames.size(), 3);
  EXPECT_EQ(materialOf(cycle).frames[2].seconds, 0.25F);
  EXPECT_FALSE(materialOf(cycle).clamps);
  EXPECT_TRUE(materialOf(scripted("{ clampMap t/x }")).clamps);
}

TEST(ShaderMode, AnyOpaqueStageMakesItSolidWhateverTheImagesAlpha) {
  const std::string armour = "{ map t/z;tcGen environment }" + stage("blendFunc blend");
  EXPECT_EQ(modeOf(armour), " 255");
  EXPECT_TRUE(middleOf(scripted(armour, 0)).ends_with(" 255"));
  EXPECT_EQ(modeOf(stage("blendFunc add") + stage("blendFunc GL_ONE GL_ZERO")), " 255");
}

TEST(ShaderMode, OtherwiseTheFirstStagesBlendDecides) {
  EXPECT_EQ(modeOf(stage("blendFunc blend") + stage("blendFunc add")), "blended 100");
  EXPECT_EQ(modeOf(stage("blendfunc GL_SRC_ALPHA GL_ONE_MINUS_SRC_ALPHA")), "blended 100");
  EXPECT_EQ(modeOf(stage("blendFunc ADD")), "additive, unlit 255");
  EXPECT_EQ(modeOf(stage("blendFunc GL_ONE GL_ONE")), "additive, unlit 255");
  EXPECT_EQ(modeOf(stage("blendFunc GL_ONE GL_SRC_ALPHA")), "additive, unlit 255");
  EXPECT_EQ(modeOf(stage("blendFunc GL_SRC_ALPHA GL_ONE")), "additive, unlit 100");
  // The image's mean brightness is 140.
  for (const char* filter : {"filter", "GL_DST_COLOR GL_ZERO", "GL_ZERO GL_SRC_COLOR"})
    EXPECT_EQ(modeOf(stage(join({"blendFunc ", filter}))), "blended 115");
  EXPECT_EQ(modeOf("surfaceparm nodraw"), "hidden, unlit -1");
}

TEST(ShaderMode, AnAlphaTestComesBeforeTheBlendAndKeepsOrDropsEachTexel) {
  const std::tuple<const char*, int, int> cases[] = {{"GT0", 0, 0},       {"GT0", 1, 255},
                                                     {"LT128", 127, 255}, {"LT128", 128, 0},
                                                     {"GE128", 127, 0},   {"GE128", 128, 255}};
  for (const auto& [test, alpha, left] : cases) {
    EXPECT_EQ(modeOf(stage(join({"blendFunc blend;alphaFunc ", test})), alpha),
              join({"cut out ", left}))
        << test << alpha;
  }
}

TEST(ShaderMode, AFlashAddsItsColourSoThatBlackIsClear) {
  Viewer viewer = scripted("{ map t/x;blendFunc add }");
  EXPECT_EQ(middleOf(set(viewer, "background=%23000040")), "200 0 64 255");
}

TEST(ShaderMode, AStageIsUnlitUnlessItSaysOtherwise) {
  EXPECT_EQ(middleOf(scripted("{ map t/x }")), "200 0 0 255");
  EXPECT_EQ(modeOf("{ map t/x;rgbGen identity }"), "unlit 255");
  EXPECT_EQ(modeOf("{ map $lightmap } { map t/x;blendFunc filter }"), " 255");
}

TEST(ShaderMode, CullingChoosesTheSides) {
  const auto sidesOf = [](const std::string& setting) {
    Viewer viewer = scripted(setting + ";{ map t/x }");
    const bool hasFront = middleOf(set(viewer, "camera=front")).ends_with(" 255");
    const bool hasBack = middleOf(set(viewer, "camera=back")).ends_with(" 255");
    return join({hasFront ? "front" : "", hasBack ? "back" : ""});
  };
  for (const char* both :
       {"cull none", "cull Disable", "cull twosided", "deformVertexes autoSprite2"})
    EXPECT_EQ(sidesOf(both), "frontback") << both;
  for (const char* back : {"cull back", "cull backsided"}) EXPECT_EQ(sidesOf(back), "back");
  EXPECT_EQ(sidesOf("cull front"), "front");
}

TEST(ShaderText, CommentsQuotesAndUnknownSettingsAreSkippedAndBracesCounted) {
  const std::string text =
      "// m/paint { { map t/y } }\r\nother { odd 1 2 { map t/y } }\r\n/* m/paint\n{ */\n"
      "\"M/PAINT.tga\"{odd map t/y\n{MAP \"t/x.tga\"// }\ntcMod scroll 1 2}}\nm/paint { { map t/z";
  EXPECT_EQ(wornBy(opened(modelWith(text))), "q3/t/x.tga");
}

TEST(ShaderText, ALongWordIsNeverCutWithinALetter) {
  std::string word = "x";
  for (int i = 0; i < 300; ++i) word += "é";
  const std::vector<Diagnostic> warnings = scripted(stage(word)).warnings();
  const auto namesIt = [](const Diagnostic& each) { return contains(each.message, "xéé"); };
  const auto found = std::find_if(warnings.begin(), warnings.end(), namesIt);
  ASSERT_NE(found, warnings.end());
  EXPECT_EQ(toUtf8(found->message), found->message);
}

TEST(ShaderFiles, TheNearestAndLastDefinitionCountsAndOnlyNeededFilesAreKept) {
  Host host(with(modelWith("m/paint { { map t/x } }"),
                 {{"q3/scripts/b.shader", textFile("m/paint { { map t/y } }")},
                  {"q3/scripts/c.shader", textFile("other { { map t/x } }")},
                  {"baseq3/scripts/z.shader", textFile("m/paint { { map t/z } }")}}));
  const size_t before = host.reads;
  Opened first = host.open(host.gathered.models);
  const size_t reads = host.reads - before;
  EXPECT_EQ(wornBy(show(*first)), "q3/t/y.tga");
  EXPECT_FALSE(contains((*first)->paths(), "c.shader"));
  first = Diagnostic();  // What it has read goes with it.
  const Opened second = host.open(host.gathered.models);
  EXPECT_LT((*second)->requests.size(), reads);
  EXPECT_EQ(
      std::count((*second)->requests.begin(), (*second)->requests.end(), "q3/scripts/c.shader"), 0);
}

TEST(ShaderFiles, ADroppedOneChangesTheMaterials) {
  const NamedFiles files = modelWith("m/paint { { map m/paint\nblendFunc add } }");
  const auto document = dropped({files[0], files[2], files[1]});
  EXPECT_EQ(materialOf(show(document)).blend, Blend::Additive);
  EXPECT_EQ(drop(*document, "b.shader", textFile("a {")), "b.shader defines no materials.");
}

TEST(ShaderFiles, AreReadOnlyUpToTheLimitOfDefinitions) {
  std::string text;
  for (int i = 0; i < limits::kRecords; ++i) text += decimal(i) + "{}";
  const Viewer viewer = opened(modelWith(text + "m/paint { { map t/x } }"));
  EXPECT_EQ(wornBy(viewer), "q3/m/paint.tga");
  EXPECT_TRUE(contains(warning(viewer.warnings(), "too-large"), "limit of 65,536 definitions"));
}

}  // namespace
}  // namespace mdl::test
