/** An init script that counts what a page asks of WebGL, in `window.probe`. It treats every page alike. */
export function installProbe() {
  const probe = (window.probe = { draws: 0, uploaded: 0, objects: 0, frames: [], firstFrame: 0 });
  const gl = WebGL2RenderingContext.prototype;
  const watch = (owner, name, after) => {
    const original = owner[name];
    owner[name] = function (...args) {
      const result = original.apply(this, args);
      after.call(this, args);
      return result;
    };
  };

  for (const name of [
    'drawArrays',
    'drawElements',
    'drawRangeElements',
    'drawArraysInstanced',
    'drawElementsInstanced',
  ]) {
    watch(gl, name, function () {
      if (probe.draws++ > 0) return;
      // Reading a pixel waits until the drawing is really done.
      queueMicrotask(() => {
        this.readPixels(0, 0, 1, 1, this.RGBA, this.UNSIGNED_BYTE, new Uint8Array(4));
        probe.firstFrame = performance.now();
      });
    });
  }

  // Emscripten passes its whole heap with an offset, so sizes come from the other arguments.
  watch(
    gl,
    'bufferData',
    ([, data, , , length]) => (probe.uploaded += length ?? data?.byteLength ?? 0),
  );
  watch(
    gl,
    'bufferSubData',
    ([, , data, , length]) => (probe.uploaded += length ?? data.byteLength),
  );
  watch(
    gl,
    'compressedTexImage2D',
    ([, , , , , , data, , length]) => (probe.uploaded += length ?? data.byteLength),
  );
  const channels = {
    [gl.RED]: 1,
    [gl.RED_INTEGER]: 1,
    [gl.RG]: 2,
    [gl.RG_INTEGER]: 2,
    [gl.RGB]: 3,
  };
  for (const [name, widthAt, sides] of [
    ['texImage2D', 3, 2],
    ['texImage3D', 3, 3],
    ['texSubImage2D', 4, 2],
    ['texSubImage3D', 5, 3],
  ]) {
    watch(gl, name, (args) => {
      const at = args.findIndex((arg) => arg !== null && typeof arg === 'object');
      if (at < 0) return;
      const source = args[at];
      const size = ArrayBuffer.isView(source)
        ? args.slice(widthAt, widthAt + sides)
        : [source.width, source.height];
      probe.uploaded +=
        size.reduce((a, b) => a * b) *
        (channels[args[at - 2]] ?? 4) *
        (source.BYTES_PER_ELEMENT ?? 1);
    });
  }

  for (const kind of ['Buffer', 'Texture', 'VertexArray', 'Program']) {
    watch(gl, `create${kind}`, () => probe.objects++);
    watch(gl, `delete${kind}`, () => probe.objects--);
  }

  const request = window.requestAnimationFrame.bind(window);
  window.requestAnimationFrame = (callback) =>
    request((time) => {
      callback(time);
      probe.frames.push(time);
    });

  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...args) => {
    const result = await instantiate(...args);
    const memory = Object.values((result.instance ?? result).exports).find(
      (each) => each instanceof WebAssembly.Memory,
    );
    /** How far the heap has ever reached. The allocator marks the end of all that it claims. */
    probe.heapTop = () => new Uint32Array(memory.buffer).findLastIndex(Boolean) * 4;
    return result;
  };
}
