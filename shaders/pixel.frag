// A material that is lit for each pixel. src/render/pixel_renderer.cpp puts the version before it, with kPossibleFeatures, and
// sampled() and mayUse(), which are macros because an array of samplers takes only constant indices.
precision highp float;
precision highp int;

#include "pixel_factors.glsl"

layout(std140) uniform Material { PixelFactors factors; };
uniform sampler2D samplers[kMapCount];
uniform vec4 light;
uniform vec4 eye;
uniform vec4 plain;
uniform vec2 scroll;

float power(float x, float y) { return pow(x, y); }

#include "pixel_light.glsl"
#include "sweep.glsl"

centroid in vec3 place;
centroid in vec3 facing;
centroid in vec4 across;
in vec4 uvs;
out vec4 colour;

void main() { colour = swept(pixelColour(place, facing, across, uvs.xy, uvs.zw)); }
