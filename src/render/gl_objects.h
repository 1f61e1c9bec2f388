#pragma once

#include <GLES3/gl3.h>

#include <vector>

#include <cstddef>
#include <utility>

// GL names that delete themselves.
namespace mdl {

template <void (*Generate)(GLsizei, GLuint*), void (*Delete)(GLsizei, const GLuint*)>
class GlObject {
 public:
  GlObject() = default;
  GlObject(GlObject&& other) noexcept : name_(std::exchange(other.name_, 0)) {}
  GlObject& operator=(GlObject&& other) noexcept {
    std::swap(name_, other.name_);
    return *this;
  }
  ~GlObject() {
    if (name_) Delete(1, &name_);
  }

  bool exists() const { return name_ != 0; }

  // Creates the object the first time.
  GLuint name() {
    if (!name_) Generate(1, &name_);
    return name_;
  }

 private:
  GLuint name_ = 0;
};

using GlBuffer = GlObject<glGenBuffers, glDeleteBuffers>;
using GlTexture = GlObject<glGenTextures, glDeleteTextures>;
using GlVertexArray = GlObject<glGenVertexArrays, glDeleteVertexArrays>;

class GlProgram {
 public:
  GlProgram(const char* vertexSource, const char* fragmentSource);
  GlProgram(const GlProgram&) = delete;
  GlProgram& operator=(const GlProgram&) = delete;
  ~GlProgram() { glDeleteProgram(name_); }

  void use() const;
  GLint uniform(const char* name) const { return glGetUniformLocation(name_, name); }

 private:
  GLuint name_;
};

// The units that the models' shaders read from. The layers follow each other, and so do the maps.
enum TextureUnit : GLint {
  kSkinUnit,
  kColourTableUnit,
  kPosesUnit,
  kNormalTableUnit,
  kReducedUnit,
  kFirstLayerUnit,
  kFirstMapUnit = kFirstLayerUnit + 3,
  kUnitCount = kFirstMapUnit + 9
};

// Notes that GL is to have `value`, and says whether it has to be told. Most values seldom differ
// from one draw to the next, and each call crosses into JavaScript.
template <typename T>
bool isNews(T& sent, const T& value) {
  if (sent == value) return false;
  sent = value;
  return true;
}

// GL takes an offset into a buffer as a pointer.
inline const void* bufferOffset(size_t bytes) {
  return reinterpret_cast<const void*>(bytes);  // NOLINT(performance-no-int-to-ptr)
}

template <typename T>
void fillBuffer(GLenum target, GlBuffer& buffer, const std::vector<T>& items,
                GLenum usage = GL_STATIC_DRAW) {
  glBindBuffer(target, buffer.name());
  glBufferData(target, static_cast<GLsizeiptr>(items.size() * sizeof(T)), items.data(), usage);
}

void bindTexture(GLint unit, GlTexture& texture);

// For one that is only to be drawn with. It costs nothing if the texture is there already.
void keepBound(GLint unit, GlTexture& texture);
// Call it after anything else has bound a texture or a program.
void forgetBindings();

// For the texture that was bound last.
void setFilters(GLint whenSmaller, GLint whenLarger);

}  // namespace mdl
