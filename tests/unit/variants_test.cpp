#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "fixtures.h"
#include "formats/engine_faults.h"
#include "games/quake/hexen2.h"

namespace mdl::test {
namespace {

// Soft blotches of earthy colours, each as the nearest that a palette has.
File paintedIn(const Palette& palette) {
  constexpr int kSide = 64;
  File skin = Writer().i32({0});
  for (int i = 0; i < kSide * kSide; ++i) {
    const std::div_t at = std::div(i, kSide);
    const double light = 90 + 70 * std::sin(at.rem / 7.0 + at.quot / 11.0);
    const auto error = [&](const Rgba& colour) {
      return std::hypot(colour.r - light * (1 + 0.3 * std::sin(at.quot / 5.0)),
                        colour.g - light * 0.8,
                        colour.b - light * (0.6 + 0.3 * std::cos(at.rem / 9.0)));
    };
    skin.push_back(std::min_element(palette.begin(), palette.begin() + 224,
                                    [&](Rgba a, Rgba b) { return error(a) < error(b); }) -
                   palette.begin());
  }
  return QuakeFile{.width = kSide, .height = kSide, .skins = {skin}}.bytes();
}

std::string_view gameAmong(const NamedFiles& files) {
  return (*Host(files).open({0}))->model.game;
}

TEST(Hexen2, NeighboursDecideWhatASkinCannot) {
  const File plain = QuakeFile().bytes();
  const File hexen = paintedIn(hexen2::palette());
  const File quake = paintedIn(quakePalette());
  EXPECT_EQ(load(hexen).game, "hexen2");
  EXPECT_EQ(load(quake).game, "quake");
  EXPECT_EQ(gameAmong({{"models/a.mdl", plain}, {"models/b.mdl", hexen}}), "hexen2");
  EXPECT_EQ(gameAmong({{"models/a.mdl", plain}, {"models/b.mdl", quake}}), "quake");
  EXPECT_EQ(gameAmong({{"models/a.mdl", quake}, {"models/b.mdl", hexen}}), "quake");
  EXPECT_EQ(gameAmong({{"progs/a.mdl", plain}, {"progs/b.mdl", hexen}}), "quake");
}

TEST(Hexen2, EachNeighbourIsReadOnce) {
  const File plain = QuakeFile().bytes();
  Host host({{"m/a.mdl", plain}, {"m/b.mdl", plain}, {"m/c.mdl", paintedIn(hexen2::palette())}});
  EXPECT_EQ((*host.open({0}))->model.game, "hexen2");
  const int before = host.reads;
  EXPECT_EQ((*host.open({0}))->model.game, "hexen2");
  EXPECT_EQ(host.reads, before + 1);
}

TEST(Hexen2, APaletteFileSettlesAGuessByColours) {
  const File hexen = paintedIn(hexen2::palette());
  EXPECT_EQ(gameAmong({{"a/models/a.mdl", hexen}, {"a/gfx/palette.lmp", File(768, 9)}}), "quake");
}

TEST(Variants, LeaveTheOriginalAsItWas) {
  Shape shape = octahedron();
  for (auto& vertex : shape.vertices) vertex[3] = 0;
  const auto original = open(QuakeFile{.shape = shape}.bytes());
  const auto variant = variantOf(original, {.game = "hexen2", .repairs = false});
  const auto firstTexel = [](const Model& model) {
    return model.coverOf(0).frames[0].image.pixels[0];
  };
  EXPECT_TRUE(hasVisibleFaults(original->model));
  EXPECT_EQ(variant->model.palette, hexen2::palette());
  EXPECT_EQ(variant->model.normal(0, 0), variant->model.normal(0, 1));
  EXPECT_EQ(firstTexel(variant->model), 0);
  EXPECT_EQ(original->model.palette, quakePalette());
  EXPECT_NE(original->model.normal(0, 0), original->model.normal(0, 1));
  EXPECT_EQ(firstTexel(original->model), 1);
}

TEST(Variants, AGameThatCannotReadTheFormatIsRefused) {
  Viewer viewer = viewing({});
  viewer.setParameter("game", "quake2");
  EXPECT_EQ(viewer.document()->model.game, "quake");
  EXPECT_NE(warning(viewer.warnings(), "bad-parameter"), "");
}

}  // namespace
}  // namespace mdl::test
