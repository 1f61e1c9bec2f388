// `npm test` runs everything. `npm test -- cli tests/browser/page.test.js` runs just those suites and
// files, and builds and installs only what they need.
import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';

import { buildNative, buildWasm } from './lib/cmake.js';
import { installMissing, installNpmPackages, toBuild, toTestNatively } from './lib/packages.js';
import { buildProduct } from './lib/product.js';
import { filesIn, main, root, stage, StepFailed } from './lib/shell.js';
import { checkCoverage } from './test/coverage.js';
import { installFor, needsOf } from './test/needs.js';
import { runFiles, stopServices } from './test/node-tests.js';
import { Tally } from './test/tally.js';
import { runUnitTests } from './test/unit-tests.js';

/** The slow files come first, so that no core is left waiting for the last. */
const suites = ['unit', 'server', 'browser', 'engines', 'package', 'fuzz', 'cli'];
const testFile = /\.test\.js$|_test\.cpp$/;
const sweep = 'tests/fuzz/damage.test.js';

/** @type {(name: string) => string[]} */
function filesNamed(name) {
  if (suites.includes(name)) return filesIn([`tests/${name}`], testFile);
  const path = resolve(process.env['INIT_CWD'] ?? '.', name);
  if (testFile.test(path) && existsSync(path)) return [relative(root, path)];
  throw new StepFailed(`${name} is no test file, and the suites are: ${suites.join(', ')}.`);
}

/** @type {(files: string[], tally: Tally) => Promise<void>} */
async function runTests(files, tally) {
  const unit = files.filter((file) => file.endsWith('.cpp'));
  const ofProduct = files.filter((file) => file.endsWith('.js') && file !== sweep);
  const hasSweep = files.includes(sweep);
  const profile = ofProduct.some((file) => needsOf(file).has('release')) ? 'release' : 'quick';
  process.env['MDL_PROFILE'] = profile;

  if (unit.length > 0) await runUnitTests(unit, tally);
  if (ofProduct.length > 0) await buildProduct(profile);
  if (hasSweep) {
    installMissing({ ...toBuild, ...toTestNatively });
    await installNpmPackages();
    await stage('Compiling the damage sweep', async () => {
      await buildNative('damage');
      await buildWasm(profile, 'damage');
    });
    // It takes both cores, which browsers and servers would not leave it.
    await stage('Running the damage sweep', () => runFiles([sweep], tally));
    if (unit.length === filesNamed('unit').length) checkCoverage(tally);
  }

  const runnable = installFor(ofProduct, tally);
  if (runnable.length > 0) await stage('Running the test files', () => runFiles(runnable, tally));
}

await main(async () => {
  const named = process.argv.length > 2 ? process.argv.slice(2) : suites;
  const tally = new Tally();
  await stage('Testing', () => runTests([...new Set(named.flatMap(filesNamed))], tally)).finally(
    stopServices,
  );
  tally.report();
});
