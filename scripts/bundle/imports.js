// What `import 'mdl-viewer'` and `mdl-viewer/loader` give.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

import { root } from '../lib/shell.js';
import { lib, separateScripts, writeTypes } from './bundler.js';
import { scriptOf } from './element.js';
import { packOnce } from './precompress.js';
import { unpackerFrom } from './unpacker.js';

/** @type {import('./bundler.js').Options} */
const forBundlers = {
  outdir: lib,
  // Emscripten's glue names its wasm by URL, in code that never runs. Bundlers would look for it.
  define: { 'import.meta.url': '"file:///"' },
};

/** @type {(names: string[]) => import('esbuild').Plugin} Gives each build an import that a user's bundler can follow. */
const packedBuilds = (names) => ({
  name: 'packed builds',
  setup(bundler) {
    const imports = names.map((name) => `'${name}': () => import('./builds/${name}.js')`);
    bundler.onResolve({ filter: /^packed-builds$/ }, ({ path }) => ({ path, namespace: path }));
    bundler.onResolve({ filter: /^\.\/builds\// }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /./, namespace: 'packed-builds' }, () => ({
      contents: `export default { ${imports.join(', ')} };`,
    }));
  },
});

/**
 * @param {import('./bundler.js').Bundler} bundler
 * @param {string} name
 */
async function writeBuild(bundler, name) {
  const wasm = readFileSync(bundler.wasmOf(name));
  const packed = bundler.profile === 'release' ? await packOnce(wasm, 'zopfli') : gzipSync(wasm);
  const contents = `${scriptOf(bundler, name)}
    export const wasm = Uint8Array.from(atob('${packed.toString('base64')}'), (c) => c.charCodeAt(0));`;
  await bundler.write({
    ...forBundlers,
    stdin: { contents, resolveDir: root },
    plugins: [unpackerFrom(join(lib, 'builds')), separateScripts],
    outdir: undefined,
    outfile: join(lib, `builds/${name}.js`),
  });
}

/** @param {import('./bundler.js').Bundler} bundler */
export async function writeImports(bundler) {
  await bundler.write({
    ...forBundlers,
    entryPoints: {
      element: 'web/package/element.ts',
      images: 'web/browser/images.ts',
      'builds/zip': 'web/core/zip.ts',
    },
    plugins: [packedBuilds(bundler.embeds), separateScripts],
  });
  for (const name of bundler.embeds) await writeBuild(bundler, name);
  // In one piece, because some bundlers cannot split the code of a worker.
  await bundler.write({
    ...forBundlers,
    entryPoints: ['web/package/loader.ts'],
    plugins: [unpackerFrom()],
  });
  writeTypes('web/package/api.ts', join(lib, 'loader.d.ts'));
}
