// The CMake builds: wasm for the product, and native for the tests and for the fuzzer.
import { rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

import { findOnPath, onceFor, outputOf, root, run } from './shell.js';
import { fetchSources, glm, imgui, stb } from './sources.js';

/** @typedef {'quick' | 'release'} Profile  The first builds fast, and the second is small. */

/** @type {(profile: Profile) => string} */
export const wasmFolder = (profile) => join(root, 'build', profile);
export const nativeFolder = join(root, 'build/native');

/**
 * Debian's Emscripten needs Debian's Node modules, which any other Node does not look for.
 * @returns {NodeJS.ProcessEnv}
 */
function emscriptenEnvironment() {
  const files = outputOf('dpkg', ['-L', 'node-acorn'])?.split('\n') ?? [];
  const acorn = files.find((path) => path.endsWith('/nodejs/acorn'));
  const folders = [process.env['NODE_PATH'], acorn && dirname(acorn)];
  return { ...process.env, NODE_PATH: folders.filter(Boolean).join(delimiter) };
}

/**
 * CMake cannot change compilers or places, so a build folder starts afresh when either does.
 * @param {string} folder
 * @param {string} compiler
 * @param {string[]} cmake  The command and its first arguments.
 */
async function configure(folder, compiler, [command = '', ...args]) {
  await fetchSources([glm, imgui, stb]);
  args.push(`-DGLM_DIR=${glm.folder}`, `-DSTB_DIR=${stb.folder}`);
  const key = [folder, findOnPath(compiler), outputOf(compiler, ['-dumpversion']), ...args];
  await onceFor(join(folder, '.configured'), key.join('\n'), () => {
    rmSync(folder, { recursive: true, force: true });
    run(command, [...args, '-S', root, '-B', folder, '-G', 'Ninja'], { stdio: 'pipe' });
  });
  run('ninja', ['-C', folder, 'build.ninja'], { stdio: 'pipe' }); // picks up new source files
}

/** @type {(folder: string, targets: string[], env?: NodeJS.ProcessEnv) => void} */
function compile(folder, targets, env) {
  run('ninja', ['-C', folder, `-j${availableParallelism()}`, ...targets], { env });
}

/** @param {Profile} profile */
export async function configureWasm(profile) {
  const settings = [`-DIMGUI_DIR=${imgui.folder}`, `-DPROFILE=${profile}`];
  await configure(wasmFolder(profile), 'emcc', ['emcmake', 'cmake', ...settings]);
}

export async function configureNative() {
  await configure(nativeFolder, 'c++', ['cmake']);
}

/**
 * @param {Profile} profile
 * @param {string[]} targets  By default, the product's modules.
 */
export async function buildWasm(profile, ...targets) {
  await configureWasm(profile);
  compile(wasmFolder(profile), targets, emscriptenEnvironment());
}

/** @param {string[]} targets */
export async function buildNative(...targets) {
  await configureNative();
  compile(nativeFolder, targets);
}

/** @returns {Promise<string>} The program's path. */
export async function buildFuzzer() {
  const folder = join(root, 'build/fuzz');
  await configure(folder, 'clang++', ['cmake', '-DCMAKE_CXX_COMPILER=clang++', '-DFUZZ=ON']);
  compile(folder, ['fuzzer']);
  return join(folder, 'fuzzer');
}
