// Installs what is missing, from Debian and from npm.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { debianRelease } from './debian.js';
import { findOnPath, onceFor, outputOf, root, run, runAside, sha256, StepFailed } from './shell.js';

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

/** @type {(name: string) => () => boolean} */
const debianPackage = (name) => () =>
  outputOf('dpkg-query', ['--show', '--showformat=${db:Status-Status}', name]) === 'installed';

/** @type {Needs} Only Debian's archives of the libraries need it. */
const unpacker = debianRelease() ? { 'xz-utils': command('xz') } : {};

/** @type {Needs} */
export const toBuild = {
  emscripten: command('emcc'),
  cmake: command('cmake'),
  'ninja-build': command('ninja'),
  patch: command('patch'),
  ...unpacker,
};

/** @type {Needs} */
export const toTestNatively = {
  cmake: command('cmake'),
  'ninja-build': command('ninja'),
  'g++': command('c++'),
  'libgtest-dev': header('gtest/gtest.h'),
  ...unpacker,
};

// Off Debian, the tests that need any of the next five are skipped where those cannot be installed.

/** @type {Needs} */
export const forChromium = { chromium: () => findChromium() !== undefined };

/** @type {Needs} */
export const forOtherBrowsers = {
  'firefox-esr': command('firefox-esr'),
  'webkit2gtk-driver': command('WebKitWebDriver'),
  xvfb: command('Xvfb'),
  xauth: command('xauth'),
  libegl1: debianPackage('libegl1'),
  libgles2: debianPackage('libgles2'),
  'libgl1-mesa-dri': debianPackage('libgl1-mesa-dri'),
  iproute2: debianPackage('iproute2'),
};

/** @type {Needs} */
export const forWikis = {
  'php-cli': command('php'),
  'php-sqlite3': phpExtension('pdo_sqlite'),
  'php-intl': phpExtension('intl'),
  'php-mbstring': phpExtension('mbstring'),
  'php-xml': phpExtension('xml'),
};

/** @type {Needs} */
export const forCeph = {
  radosgw: command('radosgw'),
  'ceph-mon': command('ceph-mon'),
  'ceph-osd': command('ceph-osd'),
};

/** @type {Needs} */
export const forPackers = { bzip2: command('bzip2'), 'xz-utils': command('xz') };

/** @type {Needs} */
export const toLint = {
  ...toBuild,
  ...toTestNatively,
  'clang-format': command('clang-format'),
  'clang-tidy': command('clang-tidy'),
  'php-cli': command('php'),
};

/** @type {Needs} */
export const toFuzz = {
  ...toBuild,
  clang: command('clang++'),
  ...(findOnPath('apt-get') && { 'libclang-rt-dev': debianPackage('libclang-rt-dev') }),
};

/** @returns {string | undefined} */
export function findChromium() {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].map(findOnPath);
  // Ubuntu's chromium-browser may be only a script that asks for a snap.
  return process.env['CHROMIUM'] ?? onPath.find((path) => path && outputOf(path, ['--version']));
}

/** @type {Record<string, string>} Where Homebrew's name is not Debian's. */
const homebrewNames = {
  'ninja-build': 'ninja',
  patch: 'gpatch',
  'g++': 'gcc',
  'libgtest-dev': 'googletest',
  clang: 'llvm',
  'clang-tidy': 'llvm',
  'php-cli': 'php',
};

/** @param {string[]} missing */
function installFromDebian(missing) {
  const names = missing.join(' ');
  if (process.platform === 'darwin') {
    const formulae = [...new Set(missing.map((name) => homebrewNames[name] ?? name))].join(' ');
    const path = formulae.includes('llvm')
      ? '\n  export PATH="$PATH:$(brew --prefix llvm)/bin"'
      : '';
    throw new StepFailed(
      `Some packages are missing. Run this, then try again:\n  brew install ${formulae}${path}`,
    );
  }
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

// Under `npm install --global` or `npm pack --dry-run`, those flags would be inherited.
const npmFlags = ['--ignore-scripts', '--no-audit', '--no-fund', '--no-global', '--no-dry-run'];

/** @type {(needs: Needs) => string[]} */
const missingOf = (needs) => Object.keys(needs).filter((name) => !needs[name]?.());

/** @type {(name: string) => boolean} */
const isOffered = (name) =>
  /^ *Candidate: \d/m.test(outputOf('env', ['LC_ALL=C', 'apt-cache', 'policy', name]) ?? '');

/**
 * On Debian, installs them all or fails. Elsewhere, installs those that it can.
 * @param {Needs} wishes
 * @param {boolean} [isDebian]
 * @returns {string[]} Those that this machine does without.
 */
export function installWhatCanBe(wishes, isDebian = debianRelease() !== undefined) {
  const wanted = missingOf(wishes).filter((name) => isDebian || isOffered(name));
  try {
    if (wanted.length > 0) installFromDebian(wanted);
  } catch (error) {
    if (isDebian || !(error instanceof StepFailed)) throw error;
    console.warn(error.message);
  }
  return missingOf(wishes);
}

/** @param {Needs} needs */
export function installMissing(needs) {
  const missing = missingOf(needs);
  if (missing.length > 0) installFromDebian(missing);
}

/** A compiler can work meanwhile. */
export function installNpmPackages() {
  const lock = sha256(readFileSync(join(root, 'package-lock.json')));
  return onceFor(join(root, 'node_modules/.installed-lock'), lock, async () => {
    console.log('Installing the packages from npm');
    const flags = ['--prefix', root, '--include=dev', ...npmFlags];
    const { passed, output } = await runAside('npm', ['ci', ...flags]);
    if (!passed) throw new StepFailed(`${output}npm ci failed.`);
  });
}

/**
 * Installs npm packages that one rare task needs, apart from those that every build does.
 * @param {string} task
 * @param {string[]} packages  Each with its version.
 * @returns {Promise<string>} Their node_modules folder.
 */
export async function installAside(task, packages) {
  const folder = join(root, '.cache', task);
  await onceFor(join(folder, 'node_modules/.installed'), packages.join(), () => {
    run('npm', ['install', '--prefix', folder, ...npmFlags, ...packages]);
  });
  return join(folder, 'node_modules');
}
