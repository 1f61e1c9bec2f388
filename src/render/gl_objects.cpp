#include "render/gl_objects.h"

#include <array>

namespace mdl {
namespace {

// What GL is known to have. Emscripten never gives a name out twice.
struct Bindings {
  std::array<GLuint, kUnitCount> textures{};
  GLint unit = -1;
  GLuint program = 0;
} bound;

void attachShader(GLuint program, GLenum kind, const char* source) {
  const GLuint shader = glCreateShader(kind);
  glShaderSource(shader, 1, &source, nullptr);
  glCompileShader(shader);
  glAttachShader(program, shader);
  glDeleteShader(shader);
}

}  // namespace

GlProgram::GlProgram(const char* vertexSource, const char* fragmentSource)
    : name_(glCreateProgram()) {
  attachShader(name_, GL_VERTEX_SHADER, vertexSource);
  attachShader(name_, GL_FRAGMENT_SHADER, fragmentSource);
  glLinkProgram(name_);
}

void GlProgram::use() const {
  if (isNews(bound.program, name_)) glUseProgram(name_);
}

void bindTexture(GLint unit, GlTexture& texture) {
  if (isNews(bound.unit, unit)) glActiveTexture(GL_TEXTURE0 + unit);
  bound.textures[unit] = texture.name();
  glBindTexture(GL_TEXTURE_2D, bound.textures[unit]);
}

void keepBound(GLint unit, GlTexture& texture) {
  if (bound.textures[unit] != texture.name()) bindTexture(unit, texture);
}

void forgetBindings() {
  bound = {};
}

void setFilters(GLint whenSmaller, GLint whenLarger) {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, whenSmaller);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, whenLarger);
}

}  // namespace mdl
