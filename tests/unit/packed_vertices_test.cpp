#include "model/packed_vertices.h"

#include <gtest/gtest.h>

#include "support/file_writer.h"

namespace mdl::test {

TEST(PackedVertices, ARangeSeesEveryVertexInItAndNoOther) {
  for (const auto width : {PackedVertices::Width::Bytes, PackedVertices::Width::Words}) {
    for (size_t count = 2; count < 14; ++count) {
      for (size_t odd = 1; odd <= count; ++odd) {
        PackedVertices vertices(width);
        vertices.appendBytes(File{0, 255, 0, 255});
        for (size_t i = 1; i <= count; ++i)
          vertices.appendBytes(i == odd ? File{200, 2, 130, 4} : File{50, 60, 70, 80});
        vertices.appendBytes(File{255, 0, 255, 0});

        const auto [low, high] = vertices.range(1, count);
        EXPECT_EQ(low.steps(), glm::vec3(50, 2, 70));
        EXPECT_EQ(high.steps(), glm::vec3(200, 60, 130));
        EXPECT_EQ(low.normal, 4);
        EXPECT_EQ(high.normal, 80);
      }
    }
  }
}

}  // namespace mdl::test
