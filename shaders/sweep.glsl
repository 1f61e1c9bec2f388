// What becomes of a colour in one sweep. It is premultiplied by alpha.

uniform vec3 alphaTest;  // keeps alphas from x up to y; z is 1 to make those opaque, -1 to add

vec4 swept(vec4 own) {
  if (own.a < alphaTest.x || own.a >= alphaTest.y) discard;
  own.rgb = min(own.rgb, own.a);
  if (alphaTest.z > 0.0) own /= own.a;
  // Over a transparent background, light needs as much alpha as it is bright.
  if (alphaTest.z < 0.0) own.a = max(own.r, max(own.g, own.b));
  return own;
}
