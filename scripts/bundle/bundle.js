// Writes dist/ (the site) and lib/ (the command line and imports). Needs the npm packages and the wasm modules.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { Bundler, dist, lib } from './bundler.js';
import { writeCommandLine } from './command-line.js';
import { writeElement } from './element.js';
import { fontPackage } from './fonts.js';
import { writeImports } from './imports.js';
import { licencesText } from './licences.js';
import { writeManual } from './manual.js';
import { writeOneFile } from './one-file.js';
import { writePage, writeServiceWorker } from './page.js';
import { precompress } from './precompress.js';
import { writeUnpacker } from './unpacker.js';
import { writeWikiExtension } from './wiki-extension.js';

/** @param {import('../lib/cmake.js').Profile} profile */
export async function bundle(profile) {
  const bundler = await Bundler.for(profile);
  for (const folder of [dist, lib]) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
  }
  // The loader takes these scripts into its own.
  await writeUnpacker(bundler);
  const products = [writePage, writeElement, writeCommandLine, writeImports];
  await Promise.all(products.map((write) => write(bundler)));
  writeFileSync(join(dist, 'LICENSES.txt'), licencesText([fontPackage, ...bundler.inputs]));
  writeManual();
  // These list or copy the files that the others wrote.
  await writeServiceWorker(bundler);
  await writeWikiExtension(bundler);
  if (profile === 'release') await precompress(dist);
  // It comes last, because the steps above would store, copy or compress it for nothing.
  await writeOneFile(bundler);
}
