// Unpacks Debian's MediaWiki for the tests. Installing it would bring a web server along.
import { rmSync } from 'node:fs';
import { join } from 'node:path';

import { unpackOnce } from './debian.js';
import { root } from './shell.js';

/** Each version that is tested, and the release of Debian that has it. */
const releases = { 1.39: 'bookworm', 1.43: 'trixie' };

/** @typedef {keyof typeof releases} Version */

/** @type {(version: Version) => string} */
const unpacked = (version) => join(root, `.cache/mediawiki-${version}`);

/** @type {(version: Version) => string} */
export const mediaWikiFolder = (version) => join(unpacked(version), 'mediawiki');

/** Off Debian this does nothing, and the tests that need a wiki say that they skipped. */
export function fetchMediaWiki() {
  for (const version of /** @type {Version[]} */ (Object.keys(releases).map(Number))) {
    const packages = ['mediawiki', 'mediawiki-classes'];
    unpackOnce(releases[version], packages, 'usr/share', unpacked(version), (folder) => {
      // These link to folders of an installed wiki.
      for (const name of ['LocalSettings.php', 'images', 'extensions', 'config'])
        rmSync(join(folder, 'mediawiki', name), { force: true });
    });
  }
}
