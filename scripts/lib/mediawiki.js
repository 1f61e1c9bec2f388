// Unpacks Debian's MediaWiki for the tests. Installing it would bring a web server along.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';

import { findOnPath, outputOf, root, run } from './shell.js';

const unpacked = join(root, '.cache/mediawiki');

export const mediaWikiFolder = join(unpacked, 'usr/share/mediawiki');

/** Off Debian this does nothing, and the tests that need a wiki say that they skipped. */
export function fetchMediaWiki() {
  if (existsSync(mediaWikiFolder) || !findOnPath('apt-get')) return;
  console.log('Fetching MediaWiki');
  const folder = `${unpacked}.partial`;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const packages = ['mediawiki', 'mediawiki-classes'];
  /** @type {import('node:child_process').SpawnSyncOptions} */
  const quietly = { cwd: folder, stdio: 'pipe' };
  try {
    run('apt-get', ['download', ...packages], quietly);
  } catch {
    // The package lists are missing or stale.
    if (outputOf('apt-get', ['update']) === null) run('sudo', ['-n', 'apt-get', 'update'], quietly);
    run('apt-get', ['download', ...packages], quietly);
  }
  for (const name of readdirSync(folder)) run('dpkg', ['-x', name, '.'], quietly);
  // These link to folders of an installed wiki.
  for (const name of ['LocalSettings.php', 'images', 'extensions', 'config']) {
    rmSync(join(folder, 'usr/share/mediawiki', name), { force: true });
  }
  renameSync(folder, unpacked);
}
