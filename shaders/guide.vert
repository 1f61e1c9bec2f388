#version 300 es
// Plain coloured lines and triangles, in the model's space.

layout(location = 0) in vec3 position;
layout(location = 1) in vec4 straightColour;

uniform mat4 toClip;

out vec4 tint;

void main() {
  tint = vec4(straightColour.rgb * straightColour.a, straightColour.a);
  gl_Position = toClip * vec4(position, 1.0);
}
