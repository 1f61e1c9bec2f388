// Fetches Dear ImGui's source: from Debian's source package, or else from upstream's tag.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { outputOf, root, run, sha256, StepFailed } from './shell.js';

const version = '1.90.1';
const debianRelease = 'trixie';
const debianArchive = `imgui_${version}+ds.orig.tar.xz`;
const keyring = '/usr/share/keyrings/debian-archive-keyring.gpg';
const upstream = `https://github.com/ocornut/imgui/archive/refs/tags/v${version}.tar.gz`;

// The two archives differ, so the hash is of the files that get compiled, in this order.
const compiledFiles = [
  ...['imconfig.h', 'imgui.cpp', 'imgui.h', 'imgui_draw.cpp', 'imgui_internal.h'],
  ...['imgui_tables.cpp', 'imgui_widgets.cpp'],
  ...['imstb_rectpack.h', 'imstb_textedit.h', 'imstb_truetype.h'],
  ...['backends/imgui_impl_opengl3.cpp', 'backends/imgui_impl_opengl3.h'],
];
const expectedHash = 'a67253b63781257769c4cb8d8dd55b2b879c5e407853c0148fb8cc0b8ee24dcb';

const cache = join(root, '.cache');
export const imguiFolder = join(cache, `imgui-${version}`);

/** @returns {boolean} */
function isIntact() {
  const paths = compiledFiles.map((name) => join(imguiFolder, name));
  if (!paths.every((path) => existsSync(path))) return false;
  return sha256(...paths.map((path) => readFileSync(path))) === expectedHash;
}

/** @returns {string | undefined} The Debian mirror that this machine already uses. */
function debianMirror() {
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
 * @param {string} mirror
 * @param {string} folder
 * @returns {string} The archive's path.
 */
function downloadFromDebian(mirror, folder) {
  const list = join(folder, 'sources.list');
  writeFileSync(list, `deb-src [signed-by=${keyring}] ${mirror} ${debianRelease} main\n`);
  mkdirSync(join(folder, 'lists/partial'), { recursive: true });
  const options = [
    `Dir::Etc::sourcelist=${list}`,
    'Dir::Etc::sourceparts=-',
    `Dir::State::lists=${join(folder, 'lists')}`,
    `Dir::Cache=${folder}`,
  ].flatMap((option) => ['-o', option]);
  run('apt-get', [...options, 'update'], { cwd: folder, stdio: 'pipe' });
  run('apt-get', [...options, 'source', '--download-only', 'imgui'], {
    cwd: folder,
    stdio: 'pipe',
  });
  return join(folder, debianArchive);
}

/**
 * @param {string} folder
 * @returns {Promise<string>} The archive's path.
 */
async function downloadFromUpstream(folder) {
  const response = await fetch(upstream).catch(() => null);
  if (!response?.ok) {
    throw new StepFailed(
      `Could not download ${upstream}. Unpack it as ${imguiFolder}, then try again.`,
    );
  }
  const archive = join(folder, 'imgui.tar.gz');
  writeFileSync(archive, new Uint8Array(await response.arrayBuffer()));
  return archive;
}

/** @returns {Promise<string>} The folder that holds the checked source. */
export async function fetchImgui() {
  if (isIntact()) return imguiFolder;
  console.log(`Fetching Dear ImGui ${version}`);
  const folder = join(cache, 'download');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });

  let archive;
  try {
    const mirror = debianMirror();
    if (mirror) archive = downloadFromDebian(mirror, folder);
  } catch (error) {
    if (!(error instanceof StepFailed)) throw error;
    console.warn(`${error.message} Trying upstream instead.`);
  }
  archive ??= await downloadFromUpstream(folder);
  run('tar', ['-xf', archive, '-C', cache, '--no-same-owner']);
  rmSync(folder, { recursive: true });
  if (!isIntact())
    throw new StepFailed(`The source in ${imguiFolder} does not have the expected hash.`);
  return imguiFolder;
}
