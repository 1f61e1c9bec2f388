// What any page pays to show something with WebGL2: a context, one program and one draw.
const query = new URLSearchParams(location.search);
const canvas = Object.assign(document.createElement('canvas'), {
  width: query.get('width') ?? 128,
  height: query.get('height') ?? 128,
});
document.body.append(canvas);
const gl = canvas.getContext('webgl2', { antialias: true });
const program = gl.createProgram();
for (const [kind, source] of [
  [gl.VERTEX_SHADER, 'void main() { gl_Position = vec4(gl_VertexID & 1, gl_VertexID / 2, 0, 1); }'],
  [gl.FRAGMENT_SHADER, 'out lowp vec4 colour; void main() { colour = vec4(1, 0, 0, 1); }'],
]) {
  const shader = gl.createShader(kind);
  gl.shaderSource(shader, `#version 300 es\n${source}`);
  gl.compileShader(shader);
  gl.attachShader(program, shader);
}
gl.linkProgram(program);
gl.useProgram(program);
gl.drawArrays(gl.TRIANGLES, 0, 3);
