// dist/mdl-viewer.js: the element, with its builds and the full viewer beside it.
import { compileWasm } from '../browser/wasm.js';
import type { BuildScript } from './builds.js';
import { defineElement } from './define.js';

export { MdlViewerElement } from './define.js';

const beside = (name: string): URL => new URL(name, import.meta.url);
/** A browser never asks again for a script that it failed to import, unless the address is new. */
let failures = 0;

async function importScript(name: string): Promise<BuildScript> {
  try {
    const url = beside(`${name}-loader.js${failures ? `?${failures}` : ''}`);
    return (await import(url.href)) as BuildScript;
  } catch (error) {
    failures++;
    throw error;
  }
}

defineElement({
  fetchBuild: (name) => Promise.all([importScript(name), compileWasm(beside(`${name}.wasm`))]),
  fullViewer: beside('index.html').href,
});
