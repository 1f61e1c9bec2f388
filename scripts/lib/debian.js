// Downloads from any release of Debian, whichever this machine runs.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { outputOf, run } from './shell.js';

const keyring = '/usr/share/keyrings/debian-archive-keyring.gpg';

/** @returns {string | undefined} The Debian mirror that this machine already uses. */
export function debianMirror() {
  if (!existsSync(keyring)) return undefined;
  /** @type {(...filter: string[]) => string[]} */
  const mirrors = (...filter) =>
    outputOf('apt-get', ['indextargets', '--format', '$(REPO_URI)', ...filter])?.split('\n') ?? [];
  // Until the first "apt-get update", apt knows its sources' addresses but not who runs them.
  const all = [...mirrors('Origin: Debian', 'Label: Debian'), ...mirrors('--no-release-info')];
  return all.find((mirror, index) =>
    index === 0 ? mirror !== '' : /debian(\.list)?\/?$/.test(mirror),
  );
}

/**
 * Uses a private source list, so that it needs no rights and leaves the system's apt as it is.
 * @param {'deb' | 'deb-src'} kind
 * @param {string} mirror
 * @param {string} release
 * @param {string} folder  For the lists, and whatever is downloaded.
 * @returns {(...words: string[]) => void} Runs apt-get there.
 */
export function aptFor(kind, mirror, release, folder) {
  const list = join(folder, 'sources.list');
  writeFileSync(list, `${kind} [signed-by=${keyring}] ${mirror} ${release} main\n`);
  mkdirSync(join(folder, 'lists/partial'), { recursive: true });
  const options = [
    `Dir::Etc::sourcelist=${list}`,
    'Dir::Etc::sourceparts=-',
    `Dir::State::lists=${join(folder, 'lists')}`,
    'Dir::State::status=/dev/null',
    `Dir::Cache=${folder}`,
  ].flatMap((option) => ['-o', option]);
  /** @type {(...words: string[]) => void} */
  const apt = (...words) => {
    run('apt-get', [...options, ...words], { cwd: folder, stdio: 'pipe' });
  };
  apt('update');
  return apt;
}
