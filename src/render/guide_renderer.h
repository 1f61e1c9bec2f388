#pragma once

#include "inspect/guides.h"
#include "render/gl_objects.h"

namespace mdl {

// Draws guides over what Renderer::draw() has just drawn, using its viewport and depths.
class GuideRenderer {
 public:
  GuideRenderer();

  // GL lines are one device pixel wide, so on a dense screen they are drawn `thickness` times over.
  void draw(const Guides& guides, const glm::mat4& toClip, const glm::vec2& viewportSize,
            int thickness);

 private:
  void drawList(GLenum mode, const std::vector<GuideVertex>& vertices, const glm::mat4& toClip,
                const glm::vec2& pixel, int thickness);

  GlProgram program_;
  GlVertexArray layout_;
  GlBuffer buffer_;
};

}  // namespace mdl
