// The full page, and the scripts that it and the static pages fetch when they need them.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

import { root, runAside, StepFailed } from '../lib/shell.js';
import { dist, forBrowsers, forNode, hashOfFiles } from './bundler.js';
import { writeFonts } from './fonts.js';

/** @typedef {import('./bundler.js').Bundler} Bundler */

/** @type {import('./bundler.js').Options} It is a classic script, since a page from a disk can start no other kind. */
export const thumbnailWorker = {
  entryPoints: ['web/app/thumbnail-worker.ts'],
  format: 'iife',
  define: { 'import.meta.url': '"file:///"' },
};

/** @param {Bundler} bundler */
async function writeSample(bundler) {
  const generator = join(root, 'build/sample.js');
  await bundler.write({ ...forNode, entryPoints: ['scripts/sample/main.ts'], outfile: generator });
  const { passed, output } = await runAside(process.execPath, [
    generator,
    join(dist, 'warden.mdl'),
  ]);
  if (!passed) throw new StepFailed(`${output}The sample could not be made.`);
}

/** @param {Bundler} bundler */
export async function writePage(bundler) {
  const entryPoints = {
    app: 'web/app/main.ts',
    style: 'web/app/style.css',
    [`share.${bundler.release}`]: 'web/app/share.ts',
    [`export.${bundler.release}`]: 'web/app/export.ts',
    help: 'web/app/help.ts',
    zip: 'web/core/zip.ts',
    images: 'web/browser/images.ts',
    pages: 'web/share/pages.css',
    manual: 'web/app/manual.css',
  };
  for (const name of ['index.html', 'icon.svg']) bundler.copyMarkup(`web/app/${name}`);
  bundler.copyWasm('app', dist);
  await Promise.all([
    writeSample(bundler),
    bundler.write({ ...forBrowsers, entryPoints }),
    bundler.write({ ...forBrowsers, entryPoints: ['web/share/gallery.ts'], format: 'iife' }),
    bundler.write({
      ...forBrowsers,
      ...thumbnailWorker,
      entryNames: `thumbnails.${bundler.release}`,
    }),
    writeFonts(dist),
  ]);
}

/** @param {Bundler} bundler */
export async function writeServiceWorker(bundler) {
  const files = readdirSync(dist).filter((name) => !name.endsWith('.d.ts'));
  const hash = hashOfFiles(dist, files);
  await bundler.write({
    ...forBrowsers,
    entryPoints: ['web/app/offline/service-worker.ts'],
    format: 'iife',
    define: { SITE_FILES: JSON.stringify(files), SITE_HASH: JSON.stringify(hash) },
  });
}
