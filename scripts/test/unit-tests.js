// Builds and runs the C++ tests.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';

import { buildNative, nativeFolder } from '../lib/cmake.js';
import { installMissing, toTestNatively } from '../lib/packages.js';
import { root, runAside, sideBySide, stage } from '../lib/shell.js';
import { resetCoverage } from './coverage.js';

/** @typedef {{ name: string, testsuite: { name: string, result: string, failures?: [] }[] }} Suite */

/** @type {(file: string) => string[]} GoogleTest's names for the tests in a file. */
const testsIn = (file) =>
  [...readFileSync(join(root, file), 'utf8').matchAll(/^TEST(?:_F)?\((\w+),\s+(\w+)\)/gm)].map(
    ([, suite, test]) => `${suite}.${test}`,
  );

/** @type {(files: string[], tally: import('./tally.js').Tally) => Promise<void>} */
export async function runUnitTests(files, tally) {
  installMissing(toTestNatively);
  await stage('Compiling the unit tests', () => buildNative('unit-tests'));
  resetCoverage();

  /** @param {string} file */
  const runFile = async (file) => {
    const report = join(nativeFolder, `${basename(file)}.json`);
    rmSync(report, { force: true });
    const flags = [`--gtest_filter=${testsIn(file).join(':')}`, `--gtest_output=json:${report}`];
    const program = join(nativeFolder, 'unit-tests');
    const { passed, output } = await runAside(program, ['--gtest_brief=1', ...flags]);
    if (!passed) console.log(output);
    /** @type {Suite[]} */
    const suites = existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')).testsuites : [];
    const outcomes = suites.flatMap((suite) =>
      suite.testsuite.map(({ name, result, failures }) => ({
        name: `${suite.name}.${name}`,
        passed: !failures,
        skip: result === 'COMPLETED' ? undefined : 'the test is switched off',
      })),
    );
    tally.addRun(file, passed, outcomes);
  };
  await stage('Running the unit tests', () => sideBySide([...files], 2, runFile));
}
