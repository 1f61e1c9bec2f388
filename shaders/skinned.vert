#version 300 es
// Moves one vertex with up to four bones, lights it, and finds its place on the texture.

layout(location = 1) in vec2 cornerUv;
// As SkinnedVertex in src/model/skeleton.h.
layout(location = 2) in vec3 boundPosition;
layout(location = 3) in vec3 boundNormal;
layout(location = 4) in vec4 weights;
layout(location = 5) in uvec4 bones;

// A row for each bone: three rows of its matrix, and then its origin. Uniforms would not hold 256.
uniform highp sampler2D poses;
uniform mat4 toClip;
uniform vec4 light;      // xyz: direction to the light; w: gain, or 0 for no lighting
uniform vec4 shading[2];  // a Shade, with 1 in w for chrome; then the scale of cornerUv, and `away`
uniform vec4 camera[2];  // a Reflector: the eye, and its right

uniform bool isFixedBall;

centroid out vec2 uv;
centroid out float brightness;

vec4 fetch(uint bone, int column) { return texelFetch(poses, ivec2(column, bone), 0); }

vec3 unit(vec3 v) { return v / max(length(v), 1e-18); }

void main() {
  // A vertex with no weights has been posed already.
  mat3x4 rows = mat3x4(weights == vec4(0.0) ? 1.0 : 0.0);
  for (int k = 0; k < 4; k++) {
    uint bone = bones[k];
    if (weights[k] > 0.0) rows += mat3x4(fetch(bone, 0), fetch(bone, 1), fetch(bone, 2)) * weights[k];
  }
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
