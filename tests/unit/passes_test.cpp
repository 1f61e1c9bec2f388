// Quake III's shader scripts, as lists of passes.
#include <algorithm>

#include "export/loop_plan.h"
#include "material_fixtures.h"
#include "view/pass_shading.h"

namespace mdl::test {
namespace {

// A square of 20 units that faces +X. A semicolon stands for a line break.
NamedFiles squareWith(std::string body) {
  std::replace(body.begin(), body.end(), ';', '\n');
  const Md3Surface square{"body",
                          {"paint"},
                          {{0, -10, -10}, {0, -10, 10}, {0, 10, 10}, {0, 10, -10}},
                          {{0, 1, 2}, {0, 2, 3}}};
  return {{"q3/a.md3", Md3File{.surfaces = {square}}.bytes()},
          {"q3/scripts/a.shader", textFile("paint\n{\n" + body + "\n}\n")},
          {"q3/dark.tga", tgaFile(1, 1, 40)},
          {"q3/red.tga", tgaFile(1, 1, 100)},
          {"q3/faint.tga", alphaTgaFile(64, 100)}};
}

Viewer scripted(const std::string& body, std::string_view view = "") {
  return opened(squareWith(body), join({"camera=front&light=0,0&", view}));
}

// The red of the picture's middle, over a background whose red is 80.
int redOf(const std::string& body, std::string_view view = "") {
  const std::string colour = middleOf(scripted(body, join({"background=500000&", view})));
  return parseWholeNumber(split(colour, " ")[0]).value();
}

// The vertices of the first pass.
std::vector<PassVertex> verticesOf(const std::string& body, std::string_view view = "") {
  std::vector<PassVertex> vertices;
  const Viewer viewer = scripted(body, view);
  PassShading().forEach(viewer.scene(1), [&](const PassDraw& draw) {
    if (vertices.empty()) vertices = draw.vertices;
  });
  return vertices;
}

// Vertex 1 is at (0, -10, 10), and its own coordinates are (0.25, 0.5).
std::string uvOf(const std::string& settings, std::string_view view = "") {
  return rounded(
      glm::vec3(verticesOf("{ map red;rgbGen identity;" + settings + " }", view).at(1).uv, 0));
}

std::string placeAfter(const std::string& deform, std::string_view view = "", size_t vertex = 1) {
  return rounded(verticesOf("deformVertexes " + deform + ";{ map red }", view).at(vertex).position);
}

TEST(Passes, BlendAsTheEngineDoesAtHalfBrightness) {
  const std::pair<const char*, int> cases[] = {{"add", 180},
                                               {"blend", 85},
                                               {"GL_SRC_ALPHA GL_ONE", 105},
                                               {"filter", 31},
                                               {"GL_ZERO GL_SRC_COLOR", 31},
                                               {"GL_DST_COLOR GL_SRC_COLOR", 63},
                                               {"GL_DST_COLOR GL_DST_ALPHA", 111},
                                               {"GL_DST_COLOR GL_ONE", 111},
                                               {"GL_ONE GL_SRC_ALPHA", 120},
                                               {"GL_ONE GL_ONE_MINUS_SRC_COLOR", 164},
                                               {"GL_ZERO GL_ONE_MINUS_SRC_COLOR", 49},
                                               {"GL_ONE GL_NONSENSE", 180}};
  for (const auto& [blend, red] : cases)
    EXPECT_NEAR(redOf(join({"{ map faint;blendFunc ", blend, " }"})), red, 1) << blend;
}

TEST(Passes, GoOnEachOtherInTheirOrder) {
  EXPECT_EQ(redOf("{ map dark } { map red;blendFunc add }"), 140);
  EXPECT_EQ(redOf("{ map red;blendFunc add } { map dark }"), 40);
  EXPECT_EQ(redOf("{ map $lightmap } { map red;blendFunc filter }"), 100);
  const std::string added = "{ map red;blendFunc add;depthFunc equal }";
  EXPECT_EQ(redOf("{ map faint;alphaFunc GE128 }" + added), 80);
  EXPECT_EQ(redOf("{ map faint;alphaFunc LT128 }" + added), 200);
}

TEST(Passes, TakeTheirColoursFromWavesLightAndConstants) {
  EXPECT_EQ(redOf("{ map dark;rgbGen identity }"), 80);
  EXPECT_EQ(redOf("{ map dark;rgbGen identity }", "lighting=flat"), 40);
  EXPECT_EQ(redOf("{ map red;rgbGen const (.25 1 1) }"), 50);
  EXPECT_EQ(redOf("{ map red;rgbGen lightingDiffuse;tcMod scale 2 2 }"), 144);
  EXPECT_EQ(redOf("{ map red;rgbGen lightingDiffuse;tcMod scale 2 2 }", "light=180,0"), 72);
  EXPECT_EQ(redOf("{ map red;blendFunc blend;alphaGen const 0.5 }"), 90);
  EXPECT_EQ(redOf("{ map red;blendFunc blend;alphaGen wave sawtooth 0 1 0 1 }", "time=0.75"), 95);
  for (const auto& [shape, red] : {std::pair("sin", 135),
                                   {"triangle", 125},
                                   {"square", 150},
                                   {"sawtooth", 106},
                                   {"inverseSawtooth", 144}})
    EXPECT_NEAR(redOf(join({"{ map red;rgbGen wave ", shape, " 1 0.5 0 0.5 }"}), "time=0.25"), red,
                1)
        << shape;
  const std::string shiny = "{ map red;blendFunc blend;alphaGen lightingSpecular }";
  EXPECT_GT(verticesOf(shiny, "camera=-116,0")[0].colour.a, 0.8F);
  EXPECT_EQ(verticesOf(shiny, "camera=64,0")[0].colour.a, 0);
}

TEST(Passes, MoveTheirImagesInTheOrderWritten) {
  EXPECT_EQ(uvOf("tcMod scale 2 3;tcMod scroll 1.5 -0.25", "time=1"), "1 2.25 0");
  EXPECT_EQ(uvOf("tcMod scroll 1.5 -0.25;tcMod scale 2 3", "time=1"), "1.5 3.75 0");
  EXPECT_EQ(uvOf("tcMod rotate 90", "time=1"), "0.5 0.75 0");
  EXPECT_EQ(uvOf("tcMod stretch sin 0.5 0 0 0"), "0 0.5 0");
  EXPECT_EQ(uvOf("tcMod stretch sin 0 1 0 1"), "-249.5 0.5 0");
  EXPECT_EQ(uvOf("tcMod transform 1 2 3 4 5 6"), "6.75 8.5 0");
  EXPECT_EQ(uvOf("tcMod turb 9 0.5 0 0.25", "time=1"), "0.75 1 0");
  EXPECT_EQ(uvOf("tcGen vector ( 0 0.1 0 ) ( 0 0 0.2 )"), "-1 2 0");
  EXPECT_EQ(uvOf("tcMod scale 2 1;tcGen environment", "projection=ortho&camera=30,0"), "0.5 0.5 0");
  EXPECT_EQ(redOf("{ animMap 4 red dark red;blendFunc add }", "time=1.1"), 120);
}

TEST(Passes, DeformTheirVertices) {
  EXPECT_EQ(placeAfter("wave 80 sin 1 2 0 1", "time=0.25"), "3 -10 10");
  EXPECT_EQ(placeAfter("wave 80 sin 1 2 0 1", "time=0.25", 2), "1 10 10");
  EXPECT_EQ(placeAfter("bulge 6.2832 2 0"), "2 -10 10");
  EXPECT_EQ(placeAfter("move 0 0 3 square 0 1 0 1", "time=0.6"), "0 -10 7");
  EXPECT_EQ(placeAfter("autosprite", "camera=90,0", 0), "10 0 10");
  for (const char* view : {"camera=90,0", "camera=200,50&mirror"})
    EXPECT_EQ(redOf("deformVertexes autosprite;{ map red }", view), 100) << view;
  for (const PassVertex& vertex :
       verticesOf("deformVertexes autosprite2;{ map red }", "camera=90,0"))
    EXPECT_EQ(std::fabs(vertex.position.y), 10) << "A beam keeps its length.";
}

TEST(Passes, AreSortedByTheirNumbersAndNotByTheFile) {
  const auto drawn = [](const std::string& first) {
    NamedFiles files = squareWith(first + ";} over { {;map red;blendFunc add;}");
    const Md3Surface wall{"", {"paint"}, {{0, -9, -9}, {0, 0, 9}, {0, 9, -9}}};
    Md3Surface over = wall;
    over.shaders = {"over"};
    files[0].second = Md3File{.surfaces = {over, wall}}.bytes();
    return middleOf(opened(files, "camera=front"));
  };
  EXPECT_EQ(drawn("{ map dark;rgbGen identity }"), "180 0 0 255");
  EXPECT_EQ(drawn("sort nearest;{ map dark;rgbGen identity }"), "80 0 0 255");
}

TEST(Passes, OverNothingLightHasAlphaAndAFilterIsAShadow) {
  EXPECT_EQ(middleOf(scripted("{ map red;blendFunc GL_ONE GL_SRC_ALPHA }")), "255 0 0 100");
  EXPECT_EQ(middleOf(scripted("{ map red;blendFunc filter }")), "0 0 0 222");
}

TEST(Passes, KeepTheClockRunningOnlyIfTheyMoveAndLoopAGif) {
  EXPECT_FALSE(scripted("{ map dark } { map red;blendFunc add }").isAnimating());
  EXPECT_FALSE(materialOf(scripted("{ map red;rgbGen lightingDiffuse }")).passes);
  Viewer viewer = scripted("{ map red;tcMod rotate 180;rgbGen wave sin 1 1 0 0.3333 }");
  viewer.settleCamera();
  EXPECT_TRUE(viewer.isAnimating());
  int centiseconds = 0;
  for (const LoopFrame& frame : planLoop(viewer, false)) centiseconds += frame.centiseconds;
  EXPECT_EQ(centiseconds, 600);
  viewer.advance(1.5);
  viewer.pause();
  EXPECT_EQ(viewer.snapshot().time, 1.5);
}

TEST(Passes, WhatIsMissingOrPastALimitIsLeftOutAndSaid) {
  const std::string lacking = "{ map red } { map gone;blendFunc add }";
  EXPECT_EQ(redOf(lacking), 100);
  EXPECT_EQ(warning(scripted(lacking).warnings(), "missing-stage"),
            "The image gone of a shader's stage was not found.");
  const auto given = searched(squareWith(lacking));
  ASSERT_TRUE(given->take("gone.tga", tgaFile(1, 1, 30)));
  EXPECT_EQ(middleOf(show(given, "camera=front")), "130 0 0 255");

  std::string many = "deformVertexes normal 1 1;{ map dark;videoMap a }";
  for (int i = 0; i < 9; ++i) many += "{ map dark;blendFunc add;rgbGen const ( 0.25 0 0 ) }";
  EXPECT_EQ(redOf(many), 180);
  EXPECT_EQ(
      warning(scripted(many).warnings(), "undrawn-shader"),
      "Some of the shader paint is not drawn: deformVertexes normal, videoMap, stages past 8.");
}

TEST(Passes, AShareHasEveryStageAndAnOldOneKeepsTheImageThatItHas) {
  const NamedFiles files = squareWith("{ map dark;tcGen environment } { map red;blendFunc add }");
  Built built = searched(files)->built;
  const auto shared = [&] {
    Host host({shareOf(built)});
    return middleOf(show(*host.open(host.gathered.models), "camera=front"));
  };
  EXPECT_EQ(shared(), "140 0 0 255");
  std::erase_if(built.parts[0].ingredients,
                [](const Ingredient& each) { return each.file.name() == "dark.tga"; });
  EXPECT_EQ(shared(), "100 0 0 255");
}

}  // namespace
}  // namespace mdl::test
