#include "render/pass_renderer.h"

#include <cstddef>
#include <glm/gtc/type_ptr.hpp>

#include "render/renderer.h"
#include "shaders.h"
#include "view/pass_shading.h"

namespace mdl {
namespace {

struct PassProgram {
  explicit PassProgram(const Sampling& given)
      : sampling(given), program(shaders::pass_vert, given.shaderWith(shaders::pass_frag).c_str()) {
    program.use();
    bindSamplers(program);
  }

  Sampling sampling;
  GlProgram program;
  GLint toClip = program.uniform("toClip");
  GLint blending = program.uniform("blending");
};

void setBlend(Pass::Mode mode) {
  if (mode == Pass::Mode::Multiply)
    return glBlendFuncSeparate(GL_DST_COLOR, GL_SRC_COLOR, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  glBlendFunc(GL_ONE, mode == Pass::Mode::Add ? GL_ONE : GL_ONE_MINUS_SRC_ALPHA);
}

// Each pass's vertices go up as it is drawn. The images stay with the model's others.
class StreamedPasses final : public PassRenderer {
 public:
  StreamedPasses() {
    glBindVertexArray(layout_.name());
    glBindBuffer(GL_ARRAY_BUFFER, vertices_.name());
    const auto addAttribute = [](GLuint location, GLint floats, size_t offset) {
      glEnableVertexAttribArray(location);
      glVertexAttribPointer(location, floats, GL_FLOAT, GL_FALSE, sizeof(PassVertex),
                            bufferOffset(offset));
    };
    addAttribute(0, 3, offsetof(PassVertex, position));
    addAttribute(1, 2, offsetof(PassVertex, uv));
    addAttribute(2, 4, offsetof(PassVertex, colour));
  }

  void draw(Renderer& renderer, const Scene& scene) override {
    shading_.forEach(scene, [&](const PassDraw& draw) {
      if (draw.surface.frame)
        renderer.gpuModel(draw.part.document).bindSurface(draw.surface, *scene.view);
      renderer.showSides(draw.surface.material->sides);
      drawPass(draw);
    });
  }

 private:
  const PassProgram& programFor(const Sampling& sampling) {
    for (const std::unique_ptr<PassProgram>& each : programs_) {
      if (each->sampling == sampling) return *each;
    }
    return *programs_.emplace_back(std::make_unique<PassProgram>(sampling));
  }

  void drawPass(const PassDraw& draw) {
    const Pass& pass = draw.pass;
    const PassProgram& program = programFor(Sampling::of(draw.surface));
    program.program.use();
    glUniformMatrix4fv(program.toClip, 1, GL_FALSE, glm::value_ptr(draw.toClip));
    const glm::vec4 blending[] = {
        {pass.own.one, pass.own.alpha, pass.leastAlpha, pass.alphaBelow},
        {pass.behind.one, pass.behind.alpha, pass.behind.colour, static_cast<int>(pass.mode())}};
    glUniform4fv(program.blending, std::size(blending), glm::value_ptr(blending[0]));
    setBlend(pass.mode());
    glDepthMask(pass.writesDepth ? GL_TRUE : GL_FALSE);
    glDepthFunc(pass.needsSameDepth ? GL_EQUAL : GL_LEQUAL);

    glBindVertexArray(layout_.name());
    fillBuffer(GL_ARRAY_BUFFER, vertices_, draw.vertices, GL_STREAM_DRAW);
    fillBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_, draw.indices, GL_STREAM_DRAW);
    glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(draw.indices.size()), GL_UNSIGNED_INT,
                   nullptr);
  }

  PassShading shading_;
  std::vector<std::unique_ptr<PassProgram>> programs_;
  GlVertexArray layout_;
  GlBuffer vertices_;
  GlBuffer indices_;
};

}  // namespace

std::unique_ptr<PassRenderer> makePassRenderer() {
  return std::make_unique<StreamedPasses>();
}

}  // namespace mdl
