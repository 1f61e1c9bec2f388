import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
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
 * Most of clang-tidy's time goes on the library headers, so neighbours are checked as one unit, as
 * long as none of them seems to declare the same name.
 * @param {string[]} files
 * @returns {string[][]}
 */
function batchesOf(files) {
  /** @type {{ folder: string, files: string[], names: Set<string> }[]} */
  const batches = [];
  for (const file of files) {
    const text = readFileSync(join(root, file), 'utf8');
    const names = [...text.matchAll(/^(?!namespace|TEST)\w[^(={;\n]*? (\w+) ?[(={[]/gm)].map(
      (match) => match[1] ?? '',
    );
    // Unused `using` declarations are found only in the main file.
    const folder = /^ *using [\w:]+;/m.test(text) ? file : dirname(file);
    const fitting = batches.find(
      (batch) => batch.folder === folder && !names.some((name) => batch.names.has(name)),
    );
    const batch = fitting ?? { folder, files: [], names: new Set() };
    if (!fitting) batches.push(batch);
    batch.files.push(file);
    for (const name of names) batch.names.add(name);
  }
  return batches.map((batch) => batch.files);
}

/**
 * Checks each file with the flags of a build that compiles it.
 * @param {string[]} files
 */
export async function clangTidy(files) {
  await configureNative();
  await configureWasm();
  const wasmArguments = [
    '-p',
    wasmFolder,
    ...emscriptenFlags().map((flag) => `--extra-arg=${flag}`),
  ];
  const queue = batchesOf(files);
  /** @type {string[]} */
  const failed = [];

  const work = async () => {
    for (let batch = queue.pop(); batch; batch = queue.pop()) {
      const [file = '', ...others] = batch;
      const build = /^src\/(render|ui|bindings)\//.test(file)
        ? wasmArguments
        : ['-p', nativeFolder];
      const included = others.map((other) => `--extra-arg=-include${join(root, other)}`);
      // The check for included sources would object to the batch itself.
      if (others.length > 0) included.push('--checks=-bugprone-suspicious-include');
      try {
        await promisify(execFile)('clang-tidy', ['--quiet', ...build, ...included, file], {
          cwd: root,
        });
      } catch (error) {
        const report =
          error instanceof Error && 'stdout' in error ? String(error.stdout) : String(error);
        if (others.length > 0 && report.includes('[clang-diagnostic-error]')) {
          queue.push(...batch.map((each) => [each])); // They clash after all.
        } else {
          console.error(report);
          failed.push(batch.join(' or '));
        }
      }
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (failed.length > 0) throw new StepFailed(`clang-tidy objects to ${failed.join(', ')}.`);
}
