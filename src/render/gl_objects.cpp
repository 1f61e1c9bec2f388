#include "render/gl_objects.h"

#include <array>

namespace mdl {
namespace {

// Emscripten never gives a name out twice.
std::array<GLuint, kUnitCount> boundTextures;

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

void bindTexture(GLint unit, GlTexture& texture) {
  glActiveTexture(GL_TEXTURE0 + unit);
  boundTextures[unit] = texture.name();
  glBindTexture(GL_TEXTURE_2D, boundTextures[unit]);
}

void keepBound(GLint unit, GlTexture& texture) {
  if (boundTextures[unit] != texture.name()) bindTexture(unit, texture);
}

void forgetBoundTextures() {
  boundTextures = {};
}

void setFilters(GLint whenSmaller, GLint whenLarger) {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, whenSmaller);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, whenLarger);
}

}  // namespace mdl
