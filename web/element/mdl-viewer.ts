// dist/mdl-viewer.js: the element, with its builds and the full viewer beside it.
import { compileWasm, importScript, ofRelease } from '../browser/wasm.js';
import type { BuildScript } from './builds.js';
import { defineElement } from './define.js';

export { MdlViewerElement } from './define.js';

const beside = (name: string): URL => new URL(name, import.meta.url);

defineElement({
  fetchBuild: (name) =>
    Promise.all([
      importScript<BuildScript>(beside(ofRelease(`${name}-loader`, 'js'))),
      compileWasm(beside(ofRelease(name, 'wasm'))),
    ]).catch((error: unknown) => {
      // This script may be a cache's copy of a release whose files are gone. The next page gets the new one.
      fetch(import.meta.url, { cache: 'reload' }).catch(() => undefined);
      throw error;
    }),
  fullViewer: beside('index.html').href,
});
