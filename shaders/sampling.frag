// The start of model.frag and of pass.frag. src/render/model_program.cpp puts constants before it:
// `sampling`, `hasLayers`, `clamps`, `thickens` and `hasReduced`. What they rule out is never
// compiled, and compiling is much of the wait for a first frame.
precision highp float;
precision highp sampler2D;  // an index has to survive being read as a fraction

uniform sampler2D skin;         // colours, or palette indices in the red channel
uniform sampler2D colourTable;  // 256 × 1, with player colours and holes already applied
uniform sampler2D reduced;      // for indices: their colours, from half the size down
uniform int firstFullbright;

// Values of `sampling`.
const int kPlain = 0;
const int kColours = 1;
const int kNearestIndex = 2;

int indexAt(vec2 texel, vec2 size) {
  // Wraps the texel's centre, which rounding cannot push onto a neighbour.
  return int(texelFetch(skin, ivec2(mod(texel + 0.5, size)), 0).r * 255.0 + 0.5);
}

vec4 lit(vec4 entry, int index, float brightness) {
  return vec4(entry.rgb * (index >= firstFullbright ? 1.0 : brightness), entry.a);
}

vec4 lookUp(vec2 texel, vec2 size, float brightness) {
  int index = indexAt(texel, size);
  return lit(texelFetch(colourTable, ivec2(index, 0), 0), index, brightness);
}

// Blending indices would give unrelated colours, so this looks up four texels and blends those.
vec4 smoothed(vec2 point, vec2 size, float brightness) {
  vec2 texel = floor(point - 0.5);
  vec2 along = point - 0.5 - texel;
  return mix(mix(lookUp(texel, size, brightness), lookUp(texel + vec2(1, 0), size, brightness), along.x),
             mix(lookUp(texel + vec2(0, 1), size, brightness), lookUp(texel + vec2(1, 1), size, brightness), along.x),
             along.y);
}

// How many texels a pixel spans, across and down alike.
float shrinkAt(vec2 uv) {
  vec2 size = vec2(textureSize(skin, 0));
  vec2 across = dFdx(uv) * size;
  vec2 down = dFdy(uv) * size;
  return sqrt(abs(across.x * down.y - across.y * down.x));
}

vec4 litTexel(vec2 uv, float brightness) {
  if (sampling == kPlain) return vec4(vec3(brightness), 1.0);
  vec2 size = vec2(textureSize(skin, 0));
  if (clamps) uv = clamp(uv, 0.5 / size, 1.0 - 0.5 / size);
  if (sampling == kColours) return texture(skin, uv) * vec4(vec3(brightness), 1.0);

  vec2 texel = floor(uv * size);
  vec4 near = sampling == kNearestIndex ? lookUp(texel, size, brightness) : smoothed(uv * size, size, brightness);
  if (!hasReduced) return near;
  // A mipmap has no indices, so the texel in the middle says whether it ignores light.
  vec4 far = lit(texture(reduced, uv), indexAt(texel, size), brightness);
  return mix(near, far, clamp(shrinkAt(uv) - 1.0, 0.0, 1.0));
}
