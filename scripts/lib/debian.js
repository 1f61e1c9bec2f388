// Downloads from any release of Debian, whichever this machine runs.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

import { outputOf, run } from './shell.js';

const keyring = '/usr/share/keyrings/debian-archive-keyring.gpg';

/** @returns {string | undefined} The code name of this machine's release, if it runs Debian itself. */
export function debianRelease() {
  const text = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
  return /^ID=debian$/m.test(text)
    ? (/^VERSION_CODENAME=(\w+)/m.exec(text)?.[1] ?? 'sid')
    : undefined;
}

/** @returns {string | undefined} The Debian mirror that this machine already uses. */
export function debianMirror() {
  // Ubuntu may have Debian's keys, but its mirrors have none of Debian's releases.
  if (!debianRelease() || !existsSync(keyring)) return undefined;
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

/**
 * Unpacks packages without installing them, so that none starts a service. Off Debian it does nothing.
 * @param {string} release
 * @param {string[]} packages
 * @param {string} part  The folder in them that is wanted.
 * @param {string} target  Where that goes, unless it is there already.
 * @param {(folder: string) => void} [adjust]  Given that folder, before it is put in place.
 */
export function unpackOnce(release, packages, part, target, adjust) {
  const mirror = !existsSync(target) && debianMirror();
  if (!mirror) return;
  console.log(`Fetching ${packages.join(' ')} from ${release}`);
  const folder = `${target}.partial`;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  aptFor('deb', mirror, release, folder)('download', ...packages);
  for (const name of readdirSync(folder).filter((each) => each.endsWith('.deb')))
    run('dpkg', ['-x', name, 'files'], { cwd: folder, stdio: 'pipe' });
  adjust?.(join(folder, 'files', part));
  renameSync(join(folder, 'files', part), target);
  rmSync(folder, { recursive: true });
}
