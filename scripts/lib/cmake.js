// The CMake builds: wasm for the product, and native for the tests and for the fuzzer.
import { rmSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

import { findOnPath, onceFor, outputOf, root, run } from './shell.js';
import { fetchSource, imgui, stb } from './sources.js';

export const wasmFolder = join(root, 'build/wasm');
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
  args.push(`-DSTB_DIR=${await fetchSource(stb)}`);
  const key = [folder, findOnPath(compiler), outputOf(compiler, ['-dumpversion']), ...args];
  onceFor(join(folder, '.configured'), key.join('\n'), () => {
    rmSync(folder, { recursive: true, force: true });
    run(command, [...args, '-S', root, '-B', folder, '-G', 'Ninja'], { stdio: 'pipe' });
  });
  run('ninja', ['-C', folder, 'build.ninja'], { stdio: 'pipe' }); // picks up new source files
}

export async function configureWasm() {
  await configure(wasmFolder, 'emcc', [
    'emcmake',
    'cmake',
    `-DIMGUI_DIR=${await fetchSource(imgui)}`,
  ]);
}

export async function configureNative() {
  await configure(nativeFolder, 'c++', ['cmake']);
}

/** @param {string[]} targets  By default, the product's modules. */
export async function buildWasm(...targets) {
  await configureWasm();
  run('ninja', ['-C', wasmFolder, ...targets], { env: emscriptenEnvironment() });
}

/** @param {string} target */
export async function buildNative(target) {
  await configureNative();
  run('ninja', ['-C', nativeFolder, target]);
}

/** @returns {Promise<string>} The program's path. */
export async function buildFuzzer() {
  const folder = join(root, 'build/fuzz');
  await configure(folder, 'clang++', ['cmake', '-DCMAKE_CXX_COMPILER=clang++', '-DFUZZ=ON']);
  run('ninja', ['-C', folder, 'fuzzer']);
  return join(folder, 'fuzzer');
}
