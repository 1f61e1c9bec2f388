// Fetches the C++ libraries that are pinned: from Debian's source packages, or else from upstream.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

import { aptFor, debianMirror } from './debian.js';
import { root, run, sha256, StepFailed } from './shell.js';

const sourceRelease = 'trixie';
const cache = join(root, '.cache');

/**
 * @typedef {object} Source
 * @property {string} title
 * @property {string} folder
 * @property {string} debianName
 * @property {string} debianVersion
 * @property {string} upstream
 * @property {string[]} compiledFiles  The two archives differ, so the hash is of these files and folders.
 * @property {string} hash
 */

/** @type {Source} */
export const imgui = {
  title: 'Dear ImGui 1.90.1',
  folder: join(cache, 'imgui-1.90.1'),
  debianName: 'imgui',
  debianVersion: '1.90.1+ds',
  upstream: 'https://github.com/ocornut/imgui/archive/refs/tags/v1.90.1.tar.gz',
  compiledFiles: [
    ...['imconfig.h', 'imgui.cpp', 'imgui.h', 'imgui_draw.cpp', 'imgui_internal.h'],
    ...['imgui_tables.cpp', 'imgui_widgets.cpp'],
    ...['imstb_rectpack.h', 'imstb_textedit.h', 'imstb_truetype.h'],
    ...['backends/imgui_impl_opengl3.cpp', 'backends/imgui_impl_opengl3.h'],
  ],
  hash: 'a67253b63781257769c4cb8d8dd55b2b879c5e407853c0148fb8cc0b8ee24dcb',
};

/**
 * Not the system's copy: Debian 12 has 2.27, in which a damaged JPEG writes past a table.
 * @type {Source}
 */
export const stb = {
  title: 'stb_image 2.30',
  folder: join(cache, 'stb-5c20573'),
  debianName: 'libstb',
  debianVersion: '0.0~git20241109.5c20573+ds',
  upstream: 'https://github.com/nothings/stb/archive/5c20573.tar.gz',
  compiledFiles: ['stb_image.h'],
  hash: '594c2fe35d49488b4382dbfaec8f98366defca819d916ac95becf3e75f4200b3',
};

/** @type {Source} */
export const glm = {
  title: 'GLM 0.9.9.8',
  folder: join(cache, 'glm-0.9.9.8'),
  debianName: 'glm',
  debianVersion: '0.9.9.8+ds',
  upstream: 'https://github.com/g-truc/glm/archive/refs/tags/0.9.9.8.tar.gz',
  compiledFiles: ['glm'],
  hash: '8364d0b56378a9d64b7e42118f41848338810d69d9b3b9963f5f539915c273fb',
};

/** @type {(path: string) => string[]} */
const filesAt = (path) =>
  statSync(path).isFile()
    ? [path]
    : readdirSync(path)
        .sort()
        .flatMap((name) => filesAt(join(path, name)));

/** @type {(source: Source) => boolean} */
function isIntact({ folder, compiledFiles, hash }) {
  const paths = compiledFiles.map((name) => join(folder, name));
  if (!paths.every((path) => existsSync(path))) return false;
  return sha256(...paths.flatMap(filesAt).map((path) => readFileSync(path))) === hash;
}

/**
 * @param {Source[]} sources
 * @param {string} folder
 */
function downloadFromDebian(sources, folder) {
  const mirror = debianMirror();
  const names = sources.map(({ debianName }) => debianName);
  try {
    if (mirror) aptFor('deb-src', mirror, sourceRelease, folder)('source', '--tar-only', ...names);
  } catch (error) {
    if (!(error instanceof StepFailed)) throw error;
    console.warn(`${error.message} Trying upstream instead.`);
  }
}

/**
 * @param {Source} source
 * @param {string} folder
 * @returns {Promise<string>} The archive's path.
 */
async function downloadFromUpstream(source, folder) {
  const response = await fetch(source.upstream).catch(() => null);
  if (!response?.ok) {
    throw new StepFailed(
      `Could not download ${source.upstream}. Unpack it as ${source.folder}, then try again.`,
    );
  }
  const archive = join(folder, 'source.tar.gz');
  writeFileSync(archive, new Uint8Array(await response.arrayBuffer()));
  return archive;
}

/** @param {Source[]} sources  Afterwards, each one's folder holds its checked source. */
export async function fetchSources(sources) {
  const missing = sources.filter((source) => !isIntact(source));
  if (missing.length === 0) return;
  console.log(`Fetching ${missing.map(({ title }) => title).join(', ')}`);
  const folder = join(cache, 'download');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  downloadFromDebian(missing, folder);

  for (const source of missing) {
    const debians = join(folder, `${source.debianName}_${source.debianVersion}.orig.tar.xz`);
    const archive = existsSync(debians) ? debians : await downloadFromUpstream(source, folder);
    mkdirSync(source.folder, { recursive: true });
    run('tar', ['-xf', archive, '-C', source.folder, '--strip-components=1', '--no-same-owner']);
    if (!isIntact(source))
      throw new StepFailed(`The source in ${source.folder} does not have the expected hash.`);
  }
  rmSync(folder, { recursive: true });
}
