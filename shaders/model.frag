// A plain material. It follows sampling.frag. Colours are premultiplied by alpha throughout.

uniform sampler2D layers[3];  // glow, shirt and pants
uniform vec3 layerTints[2];   // for shirt and pants
uniform vec4 tint;

#include "sweep.glsl"

centroid in vec2 uv;
centroid in float brightness;
out vec4 colour;

void main() {
  colour = litTexel(uv, brightness);
  // A line that is thinner than a pixel is drawn as strongly as if it filled one.
  if (thickens) colour *= min(max(shrinkAt(uv), 1.0), 1.0 / max(colour.a, 1e-6));
  if (hasLayers) {
    colour.rgb += texture(layers[0], uv).rgb +
                  (texture(layers[1], uv).rgb * layerTints[0] +
                   texture(layers[2], uv).rgb * layerTints[1]) * brightness;
  }
  colour = swept(colour * vec4(tint.rgb * tint.a, tint.a));
}
