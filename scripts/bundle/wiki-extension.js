// A folder to copy into a wiki's extensions/, with its own copy of the site and of the command line.
import { cpSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { root } from '../lib/shell.js';
import { dist, forBrowsers, hashOfFiles, lib } from './bundler.js';
import { tablesAsPhp } from './tables.js';

/** The kinds of file that a wiki's web server is sure to serve. Special:ModelViewer serves the rest. */
const servedToWikis = /\.(js|css|wasm|ttf|svg)$/;

/**
 * The wiki's pages use a second copy of the site, whose name changes with its content. Other sites may
 * name the first.
 * @param {import('./bundler.js').Bundler} bundler
 */
export async function writeWikiExtension(bundler) {
  const siteFiles = readdirSync(dist);
  const extension = join(dist, 'mediawiki/MdlViewer');
  cpSync(join(root, 'web/mediawiki'), extension, { recursive: true });
  for (const name of siteFiles) cpSync(join(dist, name), join(extension, 'viewer', name));
  const next = join(extension, 'viewer/next');
  for (const name of siteFiles.filter((each) => servedToWikis.test(each)))
    cpSync(join(dist, name), join(next, name));
  await bundler.write({ ...forBrowsers, entryPoints: ['web/wiki/mediawiki.ts'], outdir: next });
  const version = hashOfFiles(next, readdirSync(next));
  renameSync(next, join(extension, 'viewer', version));
  // There it finds no unpack.js or decompress.js, so nothing that is uploaded to a wiki reaches those.
  cpSync(join(lib, 'cli.js'), join(extension, 'cli/cli.mjs'));
  cpSync(join(lib, 'cli.wasm'), join(extension, 'cli/cli.wasm'));
  writeFileSync(join(extension, 'build.php'), tablesAsPhp(bundler.tables, version));
  cpSync(join(root, 'LICENSE'), join(extension, 'LICENSE'));
}
