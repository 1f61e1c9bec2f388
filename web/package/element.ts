// `import 'mdl-viewer'`. Every bundler can follow an import, and few can follow a URL out of a
// package, so each wasm comes inside a script. It is gzipped first, because text made from raw wasm
// would compress a third worse on its way.
import builds from 'packed-builds';

import { defineElement } from '../element/define.js';

export { MdlViewerElement } from '../element/define.js';

defineElement({
  async fetchBuild(name) {
    const script = await (builds[name] as (typeof builds)[string])();
    const wasm = new Blob([script.wasm]).stream().pipeThrough(new DecompressionStream('gzip'));
    return [script, await WebAssembly.compile(await new Response(wasm).arrayBuffer())];
  },
  fullViewer: null,
});
