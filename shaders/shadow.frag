#version 300 es
precision mediump float;

uniform float strength;

in vec2 fromCentre;
out vec4 colour;

void main() {
  float inside = max(1.0 - dot(fromCentre, fromCentre), 0.0);
  colour = vec4(0.0, 0.0, 0.0, strength * inside * inside * inside);
}
