// `import 'mdl-viewer'`. Every bundler can follow an import, and few can follow a URL out of a
// package, so the wasm comes as a script of its own.
import { defineElement } from '../element/define.js';

export { MdlViewerElement } from '../element/define.js';

defineElement({
  compileWasm: async () => WebAssembly.compile((await import('wasm-bytes/embed')).default),
  fullViewer: null,
});
