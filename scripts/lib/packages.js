// Installs what is missing, from Debian and from npm.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { findOnPath, onceFor, outputOf, root, run, sha256, StepFailed } from './shell.js';

/** @typedef {Record<string, () => boolean>} Needs  How to tell that each Debian package's job is done. */

/** @type {(...names: string[]) => () => boolean} */
const command =
  (...names) =>
  () =>
    names.some((name) => findOnPath(name) !== undefined);

/** @type {(name: string) => () => boolean} */
const header = (name) => () =>
  ['/usr/include', '/usr/local/include', '/opt/homebrew/include'].some((folder) =>
    existsSync(join(folder, name)),
  );

/** @type {(name: string) => () => boolean} */
const phpExtension = (name) => () => outputOf('php', ['--ri', name]) !== null;

/** @type {Needs} */
export const toBuild = {
  emscripten: command('emcc'),
  cmake: command('cmake'),
  'ninja-build': command('ninja'),
  'xz-utils': command('xz'),
  'libglm-dev': header('glm/glm.hpp'),
  'libstb-dev': header('stb/stb_image.h'),
};

/** @type {Needs} */
const nativeCompiler = { 'g++': command('c++'), 'libgtest-dev': header('gtest/gtest.h') };

/** @type {Needs} */
export const toTest = {
  ...toBuild,
  ...nativeCompiler,
  chromium: () => findChromium() !== undefined,
  // For the tests on a real MediaWiki, which run only on Debian.
  ...(findOnPath('apt-get') && {
    'php-cli': command('php'),
    'php-sqlite3': phpExtension('pdo_sqlite'),
    'php-intl': phpExtension('intl'),
    'php-mbstring': phpExtension('mbstring'),
    'php-xml': phpExtension('xml'),
  }),
};

/** @type {Needs} */
export const toLint = {
  ...toBuild,
  ...nativeCompiler,
  'clang-format': command('clang-format'),
  'clang-tidy': command('clang-tidy'),
  'php-cli': command('php'),
};

/** @returns {string | undefined} */
export function findChromium() {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].map(findOnPath);
  return process.env['CHROMIUM'] ?? onPath.find(Boolean);
}

/** @param {string[]} missing */
function installFromDebian(missing) {
  const names = missing.join(' ');
  if (!findOnPath('apt-get')) {
    throw new StepFailed(`Install these, named as Debian names them, then try again:\n  ${names}`);
  }
  const install = `apt-get install -y --no-install-recommends ${names}`;
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && outputOf('sudo', ['-n', 'true']) === null) {
    throw new StepFailed(
      `Some packages are missing. Run this, then try again:\n  sudo sh -c 'apt-get update && ${install}'`,
    );
  }
  console.log(`Installing ${names}`);
  const script = `apt-get update -qq; DEBIAN_FRONTEND=noninteractive ${install} -qq`;
  if (isRoot) run('sh', ['-c', script]);
  else run('sudo', ['-n', 'sh', '-c', script]);
}

/** @param {Needs} needs */
export function installMissing(needs) {
  const missing = Object.entries(needs).flatMap(([name, isThere]) => (isThere() ? [] : [name]));
  if (missing.length > 0) installFromDebian(missing);

  const lock = sha256(readFileSync(join(root, 'package-lock.json')));
  onceFor(join(root, 'node_modules/.installed-lock'), lock, () => {
    run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
  });
}
