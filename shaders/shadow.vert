#version 300 es
// A square on the floor, made from the vertex number alone.

uniform mat4 toClip;
uniform vec3 centre;
uniform vec2 radii;

out vec2 fromCentre;

void main() {
  fromCentre = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
  gl_Position = toClip * vec4(centre + vec3(fromCentre * radii, 0.0), 1.0);
}
