// How many lines of the parsers and the games the native tests run, from the counts that they leave for gcov.
import { readdirSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';

import { nativeFolder } from '../lib/cmake.js';
import { outputOf, root } from '../lib/shell.js';

const leastPercent = 95;
const measured = /src\/(games|images|files)\//;

/** @type {(extension: string) => string[]} */
const builtFiles = (extension) =>
  readdirSync(nativeFolder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(nativeFolder, name));

export function resetCoverage() {
  for (const file of builtFiles('.gcda')) rmSync(file);
}

/** @returns {Map<string, boolean>} Whether each "file:line" was run. */
function readLines() {
  /** @type {Map<string, boolean>} */
  const lines = new Map();
  for (const notes of builtFiles('.gcno')) {
    /** @type {{ files: { file: string, lines: { line_number: number, count: number }[] }[] }} */
    const report = JSON.parse(outputOf('gcov', ['--json-format', '--stdout', notes]) ?? '');
    for (const { file, lines: counts } of report.files) {
      const path = relative(root, file);
      for (const { line_number: line, count } of measured.test(path) ? counts : [])
        lines.set(`${path}:${line}`, count > 0 || (lines.get(`${path}:${line}`) ?? false));
    }
  }
  return lines;
}

/** @param {import('./tally.js').Tally} tally */
export function checkCoverage(tally) {
  const name = `the native tests run ${leastPercent}% of the parsers' lines`;
  if (!outputOf('c++', ['--version'])?.includes('Free Software Foundation')) {
    tally.add({ name, skip: 'coverage is read with the tools of GCC' });
    return;
  }
  const lines = readLines();
  const missed = [...lines].flatMap(([place, wasRun]) => (wasRun ? [] : [place]));
  const percent = 100 - (100 * missed.length) / lines.size;
  console.log(`The tests ran ${percent.toFixed(1)}% of ${lines.size} lines in the parsers.`);
  const passed = percent >= leastPercent;
  if (!passed) console.log(`They missed:\n${missed.join('\n')}`);
  tally.add({ name, passed });
}
