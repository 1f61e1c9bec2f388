#include <gtest/gtest.h>

#include "source_fixtures.h"
#include "view/shadow.h"
#include "view/surface.h"

// The unit tests always run under AddressSanitizer, which can tell of every allocation.
// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" int __sanitizer_install_malloc_and_free_hooks(void (*)(const volatile void*, size_t),
                                                         void (*)(const volatile void*));

namespace mdl::test {
namespace {

volatile size_t allocations = 0;

}  // namespace

TEST(Allocation, PlayingNeedsNone) {
  __sanitizer_install_malloc_and_free_hooks(
      [](const volatile void*, size_t) { allocations = allocations + 1; },
      [](const volatile void*) {});
  Viewer viewer = viewing({.flags = 8,
                           .skins = {skinGroup(1, {1, 2})},
                           .frames = framesNamed(numbered("a_long_name_", 5))});
  const size_t toLoad = allocations;
  EXPECT_GT(toLoad, 0);
  bool moved = false;
  for (int frame = 0; frame < 200; ++frame) {
    viewer.advance(1.0 / 60);
    moved |= viewer.scene(1).parts[0].poses.amount > 0 && viewer.isAnimating();
  }
  const size_t afterPlaying = allocations;
  EXPECT_EQ(afterPlaying, toLoad);
  EXPECT_TRUE(moved);
}

TEST(Allocation, NorDoesPosingASkeletonWithItsWeapon) {
  using namespace studio;
  __sanitizer_install_malloc_and_free_hooks(
      [](const volatile void*, size_t) { allocations = allocations + 1; },
      [](const volatile void*) {});
  const Studio player{
      .bones = {{"Bip01 Pelvis"}, {"Bip01 Spine", 0}, {"a name that is too long to be small", 1}},
      .sequences = {{.name = "another name that is long",
                     .frames = 2,
                     .tracks = {{0, kX, runOf({0, 9}), 4}},
                     .blends = 9}},
      .textures = {{"DM_Base.bmp"}}};
  const auto document = documentOf(player);
  document->attachments = {documentOf(player)};
  Viewer viewer = show(document, "legs=0&aim=.3,.6&topcolor=9");
  const size_t toLoad = allocations;
  EXPECT_GT(toLoad, 0);

  float furthest = 0;
  for (int frame = 0; frame < 50; ++frame) {
    viewer.advance(1.0 / 60);
    const Scene scene = viewer.scene(1);
    shadowUnder(scene, viewer.camera(1).framing);
    colourTable(surfaceOf(scene, scene.parts[0], 0), viewer.state());
    furthest = std::max(furthest, scene.posed(scene.parts[1]).position(0).x);
  }
  const size_t afterPlaying = allocations;
  EXPECT_EQ(afterPlaying, toLoad);
  EXPECT_GT(furthest, 0);
}

TEST(Allocation, NorDoesMixingASourceModelsGridAndLayers) {
  __sanitizer_install_malloc_and_free_hooks(
      [](const volatile void*, size_t) { allocations = allocations + 1; },
      [](const volatile void*) {});
  const source::SourceFile model{
      .animations = {{3, {{0, {{0, 0, 0}, {9, 0, 0}}}}}, source::heldAt({1, 0, 0}, 0x4)},
      .sequences = {{.grid = {0, 0}, .parameters = {0, -1}, .layers = {{1}}}, {"delta", {1}, 0xC}},
      .parameters = {{"p", -1, 1}}};
  Viewer viewer = source::show(model, "inputs=p:0.3");
  const size_t toLoad = allocations;
  float furthest = 0;
  for (int frame = 0; frame < 20; ++frame) {
    viewer.advance(1.0 / 60);
    const Scene scene = viewer.scene(1);
    furthest = std::max(furthest, scene.posed(scene.parts[0]).position(0).x);
  }
  const size_t afterPlaying = allocations;
  EXPECT_EQ(afterPlaying, toLoad);
  EXPECT_GT(furthest, 9);
}

}  // namespace mdl::test
