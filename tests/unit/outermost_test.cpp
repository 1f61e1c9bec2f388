#include "view/outermost.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <glm/geometric.hpp>
#include <random>

namespace mdl::test {
namespace {

TEST(Outermost, SkippingRunsFindsWhatLookingAtEveryPointDoes) {
  std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp)
  // Whole numbers, so that sums are exact and points tie.
  const auto step = [&] {
    const auto one = [&] { return static_cast<float>(random() % 5) - 2; };
    return glm::vec3{one(), one(), one()};
  };
  Outermost::Vectors directions;
  std::generate(directions.begin(), directions.end(), step);
  for (const size_t count : {1, 31, 32, 33, 5000}) {
    std::vector<glm::vec3> points{step()};
    while (points.size() < count) points.push_back(points.back() + step());
    Bounds bounds;
    for (const glm::vec3& point : points) bounds.add(point);

    const Outermost found = findOutermost(points, directions);
    EXPECT_EQ(found.bounds.min, bounds.min);
    EXPECT_EQ(found.bounds.max, bounds.max);
    for (size_t i = 0; i < directions.size(); ++i) {
      const auto isNearer = [&](const glm::vec3& a, const glm::vec3& b) {
        return glm::dot(a, directions[i]) < glm::dot(b, directions[i]);
      };
      const glm::vec3 furthest = *std::max_element(points.begin(), points.end(), isNearer);
      EXPECT_EQ(found.points[i], furthest) << count << " points, direction " << i;
      EXPECT_EQ(found.reach[i], glm::dot(furthest, directions[i]));
    }
  }
}

}  // namespace
}  // namespace mdl::test
