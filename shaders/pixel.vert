#version 300 es
// Moves one vertex with its bones, and leaves the light to pixel.frag.

#include "bones.glsl"

layout(location = 6) in vec4 boundTangent;
layout(location = 7) in vec2 secondUv;

centroid out vec3 place;
centroid out vec3 facing;
centroid out vec4 across;
// At an edge, a centroid would spoil the derivatives that pick a mipmap.
out vec4 uvs;

void main() {
  mat3x4 rows = skinning();
  place = vec4(boundPosition, 1.0) * rows;
  facing = vec4(boundNormal, 0.0) * rows;
  across = vec4(vec4(boundTangent.xyz, 0.0) * rows, boundTangent.w);
  uvs = vec4(cornerUv, secondUv);
  gl_Position = toClip * vec4(place, 1.0);
}
