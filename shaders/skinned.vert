// Moves one vertex with up to four bones, lights it, and finds its place on the texture.
// src/render/model_program.cpp puts the version before it, with `isFixedBall`.

#include "bones.glsl"

uniform vec4 light;      // xyz: direction to the light; w: gain, or 0 for no lighting
uniform vec4 shading[2];  // a Shade, with 1 in w for chrome; then the scale of cornerUv, and `away`
uniform vec4 camera[2];  // a Reflector: the eye, and its right

centroid out vec2 uv;
centroid out float brightness;

vec3 unit(vec3 v) { return v / max(length(v), 1e-18); }

void main() {
  mat3x4 rows = skinning();
  vec4 shade = shading[0];
  // These bones may be scaled unevenly.
  mat3 by = mat3(rows);
  vec3 normal = unit(boundNormal * mat3(cross(by[1], by[2]), cross(by[2], by[0]), cross(by[0], by[1])));
  if (dot(normal, light.xyz) < 0.0) shade.y *= shading[1].z;
  brightness = light.w > 0.0 ? min(shade.x + shade.y * dot(normal, light.xyz), shade.z) * light.w : 1.0;

  uv = cornerUv * shading[1].xy;
  if (shade.w > 0.0) {
    vec3 ahead = unit(fetch(bones.x, 3).xyz * camera[0].w - camera[0].xyz);
    vec3 down = unit(cross(ahead, camera[1].xyz));
    uv = vec2(dot(normal, cross(down, ahead)), dot(normal, down)) * 0.5 + 0.5;
  }
  if (isFixedBall) {
    vec3 reflected = reflect(unit(vec4(boundPosition, 1.0) * rows * camera[0].w - camera[0].xyz), normal);
    uv = vec2(reflected.y, -reflected.z) * 0.5 + 0.5;
  }
  gl_Position = toClip * vec4(vec4(boundPosition, 1.0) * rows, 1.0);
}
