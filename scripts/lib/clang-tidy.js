import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';

import { configureNative, configureWasm, nativeFolder, wasmFolder } from './cmake.js';
import { outputOf, root, StepFailed } from './shell.js';

/**
 * The flags that emcc adds behind the scenes, without which clang cannot parse a wasm source.
 * @returns {string[]}
 */
function emscriptenFlags() {
  const flags = outputOf('em++', ['--cflags'])?.split(/\s+/) ?? [];
  const wanted = /^(--sysroot=|-iwithsysroot|-D|-Xclang)/;
  return ['--target=wasm32-unknown-emscripten', ...flags.filter((flag) => wanted.test(flag))];
}

/**
 * Checks each file with the flags of a build that compiles it.
 * @param {string[]} files
 */
export async function clangTidy(files) {
  configureNative();
  await configureWasm();
  const wasmArguments = [
    '-p',
    wasmFolder,
    ...emscriptenFlags().map((flag) => `--extra-arg=${flag}`),
  ];
  const queue = [...files];
  /** @type {string[]} */
  const failed = [];

  const work = async () => {
    for (let file = queue.pop(); file; file = queue.pop()) {
      const build = /^src\/(render|ui|bindings)\//.test(file)
        ? wasmArguments
        : ['-p', nativeFolder];
      try {
        await promisify(execFile)('clang-tidy', ['--quiet', ...build, file], { cwd: root });
      } catch (error) {
        console.error(error instanceof Error && 'stdout' in error ? error.stdout : error);
        failed.push(file);
      }
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (failed.length > 0) throw new StepFailed(`clang-tidy objects to ${failed.join(', ')}.`);
}
