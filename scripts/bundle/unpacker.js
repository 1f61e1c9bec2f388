// The script that unpacks RAR, 7z and tar, with libarchive's wasm inside, and the small one for bzip2
// and LZMA. They run in browsers and in Node.
import { join, relative } from 'node:path';

import { dist, forBrowsers, leftOut } from './bundler.js';

/** @param {import('./bundler.js').Bundler} bundler */
export function writeUnpacker(bundler) {
  // Its glue is handed the wasm, so it is kept from seeing Node, whose modules it would ask for.
  return bundler.write({
    ...forBrowsers,
    entryPoints: ['web/core/unpack.ts', 'web/core/decompress.ts'],
    define: { process: 'undefined' },
    plugins: [leftOut(/^(fs|path|crypto)$/)],
  });
}

/**
 * Has a script in `folder` import the site's copies. With no folder, the script takes those copies in.
 * @param {string} [folder]
 * @returns {import('esbuild').Plugin}
 */
export const unpackerFrom = (folder) => ({
  name: 'unpacker',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/(unpack|decompress)\.js$/ }, ({ path }) => {
      const script = join(dist, path);
      return folder ? { path: relative(folder, script), external: true } : { path: script };
    });
  },
});
