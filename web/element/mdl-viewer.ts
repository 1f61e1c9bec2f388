// dist/mdl-viewer.js: the element, with its wasm and the full viewer beside it.
import { compileWasm } from '../browser/wasm.js';
import { defineElement } from './define.js';

export { MdlViewerElement } from './define.js';

defineElement({
  compileWasm: () => compileWasm(new URL('embed.wasm', import.meta.url)),
  fullViewer: new URL('index.html', import.meta.url).href,
});
