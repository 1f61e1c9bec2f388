// What a test file needs is told by the helpers that it imports, so no list has to be kept in step.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

import { fetchMediaWiki } from '../lib/mediawiki.js';
import { fetchNginx } from '../lib/nginx.js';
import {
  forCeph,
  forChromium,
  forOtherBrowsers,
  forPackers,
  forWikis,
  installWhatCanBe,
} from '../lib/packages.js';
import { root } from '../lib/shell.js';

const helpers = {
  release: { path: 'tests/support/release.js' },
  chromium: { path: 'tests/support/browser.js', packages: forChromium },
  otherBrowsers: { path: 'tests/engines/drivers.js', packages: forOtherBrowsers },
  wikis: { path: 'tests/support/mediawiki.js', packages: forWikis, fetch: fetchMediaWiki },
  ceph: { path: 'tests/support/ceph.js', packages: forCeph },
  packers: { path: 'tests/support/source-archives.js', packages: forPackers },
  nginx: { path: 'tests/support/nginx.js', fetch: fetchNginx },
};

/** @typedef {keyof typeof helpers} Need */

/** @type {(file: string) => Set<Need>} */
export function needsOf(file) {
  const reached = new Set([file]);
  for (const path of reached) {
    const imports = readFileSync(join(root, path), 'utf8').matchAll(
      /^(?:import|export|\}).* '(\..*\.js)';$/gm,
    );
    for (const [, name = ''] of imports) {
      const target = join(dirname(path), name);
      if (target.startsWith('tests/')) reached.add(target);
    }
  }
  const needs = /** @type {Need[]} */ (Object.keys(helpers));
  return new Set(needs.filter((need) => reached.has(helpers[need].path)));
}

/**
 * @param {string[]} files
 * @param {import('./tally.js').Tally} tally
 * @returns {string[]} Those that can run. The tests of the others need a browser that is not there.
 */
export function installFor(files, tally) {
  /** @type {{ path: string, packages?: import('../lib/packages.js').Needs, fetch?: () => void }[]} */
  const needed = [...new Set(files.flatMap((file) => [...needsOf(file)]))].map(
    (need) => helpers[need],
  );
  const lacking = installWhatCanBe(Object.assign({}, ...needed.map(({ packages }) => packages)));
  for (const { fetch } of needed) fetch?.();

  const stranded = files.filter(
    (file) => lacking.includes('chromium') && needsOf(file).has('chromium'),
  );
  const skip = 'these are whole files, which need Chromium. Set CHROMIUM to a browser to run them.';
  tally.add(...stranded.map((name) => ({ name, skip })));
  return files.filter((file) => !stranded.includes(file));
}
