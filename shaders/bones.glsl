// A vertex that up to four bones move, as SkinnedVertex in src/model/skeleton.h.

layout(location = 1) in vec2 cornerUv;
layout(location = 2) in vec3 boundPosition;
layout(location = 3) in vec3 boundNormal;
layout(location = 4) in vec4 weights;
layout(location = 5) in uvec4 bones;

// A row for each bone: three rows of its matrix, and then its origin. Uniforms would not hold 256.
uniform highp sampler2D poses;
uniform mat4 toClip;

vec4 fetch(uint bone, int column) { return texelFetch(poses, ivec2(column, bone), 0); }

// The rows of the matrix that moves it.
mat3x4 skinning() {
  // A vertex with no weights has been posed already.
  mat3x4 rows = mat3x4(weights == vec4(0.0) ? 1.0 : 0.0);
  for (int k = 0; k < 4; k++) {
    uint bone = bones[k];
    if (weights[k] > 0.0) rows += mat3x4(fetch(bone, 0), fetch(bone, 1), fetch(bone, 2)) * weights[k];
  }
  return rows;
}
