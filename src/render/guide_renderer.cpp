#include "render/guide_renderer.h"

#include <cstddef>
#include <glm/ext/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "shaders.h"
#include "view/scene.h"

namespace mdl {

GuideRenderer::GuideRenderer() : program_(shaders::guide_vert, shaders::guide_frag) {
  glBindVertexArray(layout_.name());
  glBindBuffer(GL_ARRAY_BUFFER, buffer_.name());
  glEnableVertexAttribArray(0);
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, sizeof(GuideVertex), nullptr);
  glEnableVertexAttribArray(1);
  glVertexAttribPointer(1, 4, GL_UNSIGNED_BYTE, GL_TRUE, sizeof(GuideVertex),
                        bufferOffset(offsetof(GuideVertex, colour)));
}

void GuideRenderer::draw(const Guides& guides, const glm::mat4& toClip,
                         const glm::vec2& viewportSize, int thickness) {
  program_.use();
  glBindVertexArray(layout_.name());
  glBindBuffer(GL_ARRAY_BUFFER, buffer_.name());

  const glm::vec2 pixel = 2.0F / viewportSize;
  const glm::mat4 nearer = glm::translate(glm::mat4(1), {0, 0, -kOnSurfaceBias}) * toClip;
  glDepthMask(GL_TRUE);
  drawList(GL_TRIANGLES, guides.faces, nearer, pixel, 1);
  glDepthMask(GL_FALSE);
  drawList(GL_LINES, guides.lines, nearer, pixel, thickness);
  glDisable(GL_DEPTH_TEST);
  drawList(GL_LINES, guides.linesOnTop, nearer, pixel, thickness + 1);
}

void GuideRenderer::drawList(GLenum mode, const std::vector<GuideVertex>& vertices,
                             const glm::mat4& toClip, const glm::vec2& pixel, int thickness) {
  if (vertices.empty()) return;
  glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(vertices.size() * sizeof(GuideVertex)),
               vertices.data(), GL_STREAM_DRAW);
  for (int i = 0; i < 2 * thickness - 1; ++i) {
    const glm::vec2 shift = (i % 2 ? glm::vec2(i / 2 + 1, 0) : glm::vec2(0, i / 2)) * pixel;
    const glm::mat4 shifted = glm::translate(glm::mat4(1), {shift, 0}) * toClip;
    glUniformMatrix4fv(program_.uniform("toClip"), 1, GL_FALSE, glm::value_ptr(shifted));
    glDrawArrays(mode, 0, static_cast<GLsizei>(vertices.size()));
  }
}

}  // namespace mdl
