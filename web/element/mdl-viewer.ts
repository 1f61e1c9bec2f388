// dist/mdl-viewer.js: the element, with its builds and the full viewer beside it.
import { compileWasm, importScript } from '../browser/wasm.js';
import type { BuildScript } from './builds.js';
import { defineElement } from './define.js';

export { MdlViewerElement } from './define.js';

const beside = (name: string): URL => new URL(name, import.meta.url);

defineElement({
  fetchBuild: (name) =>
    Promise.all([
      importScript<BuildScript>(beside(`${name}-loader.js`)),
      compileWasm(beside(`${name}.wasm`)),
    ]),
  fullViewer: beside('index.html').href,
});
