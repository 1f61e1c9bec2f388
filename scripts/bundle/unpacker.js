// The script that unpacks RAR, 7z and tar, with libarchive's wasm inside. It runs in browsers and in Node.
import { join, relative } from 'node:path';

import { dist, forBrowsers, leftOut } from './bundler.js';

const script = join(dist, 'unpack.js');

/** @param {import('./bundler.js').Bundler} bundler */
export function writeUnpacker(bundler) {
  // Its glue is handed the wasm, so it is kept from seeing Node, whose modules it would ask for.
  return bundler.write({
    ...forBrowsers,
    entryPoints: ['web/core/unpack.ts'],
    define: { process: 'undefined' },
    plugins: [leftOut(/^(fs|path|crypto)$/)],
  });
}

/**
 * Has a script in `folder` import the site's copy. With no folder, the script takes that copy in.
 * @param {string} [folder]
 * @returns {import('esbuild').Plugin}
 */
export const unpackerFrom = (folder) => ({
  name: 'unpacker',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/unpack\.js$/ }, () =>
      folder ? { path: relative(folder, script), external: true } : { path: script },
    );
  },
});
