// src/render/model_program.cpp puts four constants before this: `sampling`, `hasLayers`, `clamps` and `thickens`.
// What they rule out is never compiled, and compiling is much of the wait for a first frame.
// Colours are premultiplied by alpha throughout.
precision highp float;
precision highp sampler2D;  // an index has to survive being read as a fraction

uniform sampler2D skin;         // colours, or palette indices in the red channel
uniform sampler2D colourTable;  // 256 × 1, with player colours and holes already applied
uniform sampler2D layers[3];    // glow, shirt and pants
uniform vec3 layerTints[2];   // for shirt and pants
uniform int firstFullbright;
uniform vec4 tint;
uniform vec3 tone;  // boost and gamma, as in src/model/look.h
uniform vec3 alphaTest;  // keeps alphas from x up to y; z is 1 to make those opaque, -1 to add


// Values of `sampling`.
const int kPlain = 0;
const int kColours = 1;
const int kNearestIndex = 2;

centroid in vec2 uv;
centroid in float brightness;
out vec4 colour;

vec4 lookUp(vec2 texel, vec2 size) {
  // Wraps the texel's centre, which rounding cannot push onto a neighbour.
  ivec2 wrapped = ivec2(mod(texel + 0.5, size));
  int index = int(texelFetch(skin, wrapped, 0).r * 255.0 + 0.5);
  vec4 entry = texelFetch(colourTable, ivec2(index, 0), 0);
  return vec4(entry.rgb * (index >= firstFullbright ? 1.0 : brightness), entry.a);
}

vec4 litTexel(vec2 uv) {
  if (sampling == kPlain) return vec4(vec3(brightness), 1.0);
  if (sampling == kColours) return texture(skin, uv) * vec4(vec3(brightness), 1.0);

  vec2 size = vec2(textureSize(skin, 0));
  if (sampling == kNearestIndex) return lookUp(floor(uv * size), size);

  // Blending indices would give unrelated colours, so look up four texels and blend those.
  vec2 texel = floor(uv * size - 0.5);
  vec2 along = uv * size - 0.5 - texel;
  return mix(mix(lookUp(texel, size), lookUp(texel + vec2(1, 0), size), along.x),
             mix(lookUp(texel + vec2(0, 1), size), lookUp(texel + vec2(1, 1), size), along.x),
             along.y);
}

void main() {
  vec2 edge = 0.5 / vec2(textureSize(skin, 0));
  colour = litTexel(clamps ? clamp(uv, edge, 1.0 - edge) : uv);
  if (thickens) {
    // A line that is thinner than a pixel is drawn as strongly as if it filled one.
    vec2 across = dFdx(uv) / edge * 0.5;
    vec2 down = dFdy(uv) / edge * 0.5;
    float shrink = sqrt(abs(across.x * down.y - across.y * down.x));
    colour *= min(max(shrink, 1.0), 1.0 / max(colour.a, 1e-6));
  }
  if (tone.x != 1.0 && colour.a > 0.0) {
    vec3 lit = min(colour.rgb * tone.x / colour.a, brightness);
    colour.rgb = pow(lit, vec3(1.0 / tone.y)) * colour.a;
  }
  if (hasLayers) {
    colour.rgb += texture(layers[0], uv).rgb +
                  (texture(layers[1], uv).rgb * layerTints[0] +
                   texture(layers[2], uv).rgb * layerTints[1]) * brightness;
  }
  colour *= vec4(tint.rgb * tint.a, tint.a);
  if (colour.a < alphaTest.x || colour.a >= alphaTest.y) discard;
  colour.rgb = min(colour.rgb, colour.a);
  if (alphaTest.z > 0.0) colour /= colour.a;
  // Over a transparent background, light needs as much alpha as it is bright.
  if (alphaTest.z < 0.0) colour.a = max(colour.r, max(colour.g, colour.b));
}
