// Unpacks one vertex from each of two poses, lights each as Quake does, and blends them.
// src/render/model_program.cpp puts the version before it, with `isFixedBall` and `hasFineNormals`.

layout(location = 0) in uint vertexNumber;
layout(location = 1) in vec2 cornerUv;

// Every pose, as the file packed it: x, y, z and a normal code. Rows wrap anywhere.
uniform highp usampler2D poses;
uniform highp sampler2D normalTable;
// xyz: scale and offset of the first pose, then of the second.
// w: the first pose's number, the vertices in a pose, the second's number, and the way to it.
uniform vec4 unpack[4];
uniform mat4 toClip;
uniform vec4 light;  // xyz: direction to the light; w: gain, or 0 for no lighting

uniform vec4 camera[2];  // a Reflector: the eye, and its right

// Centroid keeps antialiased edge pixels from sampling outside their triangle's part of the skin.
centroid out vec2 uv;
centroid out float brightness;

uvec4 fetchVertex(float pose) {
  int index = int(pose) * int(unpack[1].w) + int(vertexNumber);
  int width = textureSize(poses, 0).x;
  return texelFetch(poses, ivec2(index % width, index / width), 0);
}

// See NormalCode in src/model/normals.h.
vec3 decodeNormal(uint code) {
  if (!hasFineNormals || code < 256u) return texelFetch(normalTable, ivec2(code, 0), 0).xyz;
  vec2 point = (vec2(code & 255u, code >> 8) - 128.0) / 127.0;
  float z = 1.0 - abs(point.x) - abs(point.y);
  if (z < 0.0) point = (1.0 - abs(point.yx)) * (step(0.0, point) * 2.0 - 1.0);
  return normalize(vec3(point, z));
}

float shadeOf(uint normal) {
  float cosine = dot(decodeNormal(normal), light.xyz);
  return 1.0 + (cosine < 0.0 ? 0.3 : 1.0) * cosine;
}

void main() {
  uvec4 from = fetchVertex(unpack[0].w);
  uvec4 to = fetchVertex(unpack[2].w);
  float blend = unpack[3].w;
  vec3 position = mix(vec4(from) * unpack[0] + unpack[1], vec4(to) * unpack[2] + unpack[3], blend).xyz;
  float shade = mix(shadeOf(from.w), shadeOf(to.w), blend);
  brightness = light.w > 0.0 ? shade * light.w : 1.0;
  uv = cornerUv;
  if (isFixedBall) {
    vec3 normal = normalize(mix(decodeNormal(from.w), decodeNormal(to.w), blend));
    vec3 reflected = reflect(normalize(position * camera[0].w - camera[0].xyz), normal);
    uv = vec2(reflected.y, -reflected.z) * 0.5 + 0.5;
  }
  gl_Position = toClip * vec4(position, 1.0);
}
