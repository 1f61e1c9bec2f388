// Unpacks Debian's MediaWiki for the tests. Installing it would bring a web server along.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';

import { aptFor, debianMirror } from './debian.js';
import { root, run } from './shell.js';

/** Each version that is tested, and the release of Debian that has it. */
const releases = { 1.39: 'bookworm', 1.43: 'trixie' };

/** @typedef {keyof typeof releases} Version */

/** @type {(version: Version) => string} */
const unpacked = (version) => join(root, `.cache/mediawiki-${version}`);

/** @type {(version: Version) => string} */
export const mediaWikiFolder = (version) => join(unpacked(version), 'mediawiki');

/**
 * @param {Version} version
 * @param {string} mirror
 */
function fetchVersion(version, mirror) {
  console.log(`Fetching MediaWiki ${version}`);
  const folder = `${unpacked(version)}.partial`;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  aptFor('deb', mirror, releases[version], folder)('download', 'mediawiki', 'mediawiki-classes');
  for (const name of readdirSync(folder).filter((each) => each.endsWith('.deb')))
    run('dpkg', ['-x', name, '.'], { cwd: folder, stdio: 'pipe' });
  // These link to folders of an installed wiki.
  for (const name of ['LocalSettings.php', 'images', 'extensions', 'config']) {
    rmSync(join(folder, 'usr/share/mediawiki', name), { force: true });
  }
  renameSync(join(folder, 'usr/share'), unpacked(version));
  rmSync(folder, { recursive: true });
}

/** Off Debian this does nothing, and the tests that need a wiki say that they skipped. */
export function fetchMediaWiki() {
  const versions = /** @type {Version[]} */ (Object.keys(releases).map(Number));
  const missing = versions.filter((version) => !existsSync(mediaWikiFolder(version)));
  const mirror = missing.length > 0 && debianMirror();
  if (mirror) for (const version of missing) fetchVersion(version, mirror);
}
