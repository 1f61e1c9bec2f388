// One of a list of passes, as Pass in src/model/pass.h describes it. It follows sampling.frag.

// The first has the factor `own`, and then the alphas to keep. The second has the factor `behind`,
// and then the Mode.
uniform vec4 blending[2];

centroid in vec2 uv;
centroid in vec4 tint;
out vec4 colour;

void main() {
  vec4 own = blending[0];
  vec4 behind = blending[1];
  vec4 source = litTexel(uv, 1.0) * tint;
  if (source.a < own.z || source.a >= own.w) discard;
  vec3 added = min(2.0 * source.rgb * (own.x + own.y * source.a), 1.0);
  vec3 kept = max(behind.x + behind.y * source.a + behind.z * source.rgb, 0.0);
  // What darkens a transparent background is black, with as much alpha as it takes away.
  colour = vec4(added, 1.0 - min(dot(kept, vec3(1.0 / 3.0)), 1.0));
  // Light needs as much alpha as it is bright.
  if (behind.w == 1.0) colour.a = max(added.r, max(added.g, added.b));
  // The blend doubles this, so that it can brighten too.
  if (behind.w == 2.0) colour.rgb = kept * 0.5;
}
