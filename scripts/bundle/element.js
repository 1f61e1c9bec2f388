// <mdl-viewer>, the iframe's page and wiki.js, with a script and a wasm for each of the element's builds.
import { join } from 'node:path';

import { root } from '../lib/shell.js';
import { dist, forBrowsers, writeTypes } from './bundler.js';
import { viewPropertiesOf } from './tables.js';

/** @typedef {import('./bundler.js').Bundler} Bundler */

/** @type {(bundler: Bundler, name: string) => string} The script that goes with a build. */
export function scriptOf(_, name) {
  return (
    `export { default } from 'wasm/${name}.js';` +
    (name === 'embed' ? "export * from './web/element/whole-build.ts';" : '')
  );
}

/** @param {Bundler} bundler */
export async function writeElement(bundler) {
  const entryPoints = ['mdl-viewer.ts', 'embed.ts', 'embed.css'].map(
    (name) => `web/element/${name}`,
  );
  await bundler.write({ ...forBrowsers, entryPoints });
  await bundler.write({
    ...forBrowsers,
    entryPoints: ['web/element/wiki.ts'],
    format: 'iife',
    target: 'es5',
  });
  for (const name of bundler.embeds) {
    await bundler.write({
      ...forBrowsers,
      stdin: { contents: scriptOf(bundler, name), resolveDir: root },
      outdir: undefined,
      outfile: join(dist, `${name}-loader.${bundler.release}.js`),
    });
    bundler.copyWasm(name, dist);
  }
  bundler.copyMarkup('web/element/embed.html');
  writeTypes('web/element/api.ts', join(dist, 'mdl-viewer.d.ts'), viewPropertiesOf(bundler.tables));
}
