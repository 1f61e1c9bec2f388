#version 300 es
// A vertex that the CPU has posed and shaded, as PassVertex in src/view/pass_shading.h.

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 vertexUv;
layout(location = 2) in vec4 vertexColour;

uniform mat4 toClip;

centroid out vec2 uv;
centroid out vec4 tint;
// A pass may need the very depths of the one before it, which had another fragment shader.
invariant gl_Position;

void main() {
  uv = vertexUv;
  tint = vertexColour;
  gl_Position = toClip * vec4(position, 1.0);
}
