#include <gtest/gtest.h>

#include "fixtures.h"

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

}  // namespace mdl::test
