import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';

import { configureNative, configureWasm, nativeFolder, wasmFolder } from '../lib/cmake.js';
import { outputOf, root, runAside, sideBySide, StepFailed } from '../lib/shell.js';
import { verdictOn } from './verdicts.js';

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
 * Most of clang-tidy's time goes on the library headers, so neighbours are checked as one unit, as they
 * are compiled.
 * @param {string[]} files
 * @returns {string[][]}
 */
function batchesOf(files) {
  const largestBatch = 12;
  /** @type {Map<string, string[][]>} */
  const byFolder = new Map();
  for (const file of files) {
    // Unused `using` declarations are found only in the main file, and a build has just one table.
    const isAlone = /^ *using [\w:]+;|builds\/games\.inc/m.test(
      readFileSync(join(root, file), 'utf8'),
    );
    const folder = isAlone ? file : dirname(file);
    const batches = byFolder.get(folder) ?? [];
    byFolder.set(folder, batches);
    if ((batches[0]?.length ?? largestBatch) === largestBatch) batches.unshift([]);
    batches[0]?.push(file);
  }
  return [...byFolder.values()].flat();
}

/** @type {(files: string[]) => string[]} The files, and every header of ours that they reach. */
function withHeaders(files) {
  const reached = new Set(files);
  for (const file of reached) {
    for (const [, name = ''] of readFileSync(join(root, file), 'utf8').matchAll(
      /^#include "(.+)"/gm,
    )) {
      const paths = ['src', 'tests', dirname(file)].map((folder) => join(folder, name));
      const header = paths.find((path) => existsSync(join(root, path)));
      if (header) reached.add(header);
    }
  }
  return [...reached];
}

/**
 * The builds compile a folder as one unit, so they have no command for a file. This gives the headers'
 * folders and the definitions that any of a build's commands has.
 * @param {string} folder
 * @returns {string[]}
 */
function flagsOf(folder) {
  /** @type {{ command: string }[]} */
  const units = JSON.parse(readFileSync(join(folder, 'compile_commands.json'), 'utf8'));
  const flags = units.flatMap(
    ({ command }) => command.match(/(?<= )(-I|-isystem |-D)("[^"]*"|\S)+/g) ?? [],
  );
  const unquoted = flags.map((flag) =>
    flag.replace('-isystem ', '-isystem').replace(/\\(")|"/g, '$1'),
  );
  return ['-std=c++20', '-Wall', '-Wextra', ...new Set(unquoted)];
}

/**
 * Checks each file with the flags of a build that compiles it.
 * @param {string[]} files
 */
export async function clangTidy(files) {
  await configureNative();
  await configureWasm('quick');
  const nativeFlags = flagsOf(nativeFolder);
  const wasmFlags = [...flagsOf(wasmFolder('quick')), '-fno-rtti', ...emscriptenFlags()];
  const version = outputOf('clang-tidy', ['--version'])?.replace(/Host CPU.*/, '') ?? '';
  const settings = ['.clang-tidy', 'scripts/lint/clang-tidy.js'];
  /** @type {string[]} */
  const failed = [];

  await sideBySide(batchesOf(files), availableParallelism(), async (batch) => {
    const [file = '', ...others] = batch;
    const flags = /^src\/(render|ui|builds|bindings)\//.test(file) ? wasmFlags : nativeFlags;
    const verdict = verdictOn([version, ...flags], [...settings, ...withHeaders(batch)]);
    if (verdict.hasPassed) return;
    // The check for included sources would object to the batch itself.
    const checks = others.length > 0 ? ['--checks=-bugprone-suspicious-include'] : [];
    const included = others.map((other) => `-include${join(root, other)}`);
    const { passed, output } = await runAside('clang-tidy', [
      '--quiet',
      ...checks,
      file,
      '--',
      ...flags,
      ...included,
    ]);
    if (passed) {
      verdict.pass();
    } else {
      console.error(output);
      failed.push(batch.join(' or '));
    }
  });
  if (failed.length > 0) throw new StepFailed(`clang-tidy objects to ${failed.join(', ')}.`);
}
