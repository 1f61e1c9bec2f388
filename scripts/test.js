// `npm test` runs everything. `npm test -- cli browser` runs just those folders of tests/.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

import { buildNative, buildWasm, nativeFolder } from './lib/cmake.js';
import { checkCoverage, resetCoverage } from './lib/coverage.js';
import { forOtherEngines } from './lib/display.js';
import { fetchMediaWiki } from './lib/mediawiki.js';
import { fetchNginx } from './lib/nginx.js';
import { installWhatCanBe, toTest, toTestEverything } from './lib/packages.js';
import { buildProduct } from './lib/product.js';
import { main, root, run, StepFailed } from './lib/shell.js';

const suites = ['unit', 'fuzz', 'cli', 'server', 'package', 'browser', 'engines'];
const needChromium = ['package', 'browser'];

/**
 * @param {string} suite
 * @returns {string[]}
 */
function testFiles(suite) {
  const names = readdirSync(join(root, 'tests', suite));
  return names
    .filter((name) => name.endsWith('.test.js'))
    .map((name) => join('tests', suite, name));
}

/**
 * @param {string[]} files
 * @param {number} atOnce
 * @param {string[]} wrapper  A command to run them under.
 */
function runFiles(files, atOnce, wrapper = []) {
  if (files.length === 0) return;
  const flags = [
    '--test',
    '--test-reporter=spec',
    `--test-concurrency=${atOnce}`,
    '--test-timeout=240000',
  ];
  const [command = '', ...args] = [...wrapper, process.execPath, ...flags, ...files];
  run(command, args);
}

await main(async () => {
  const named = process.argv.length > 2 ? process.argv.slice(2) : suites;
  if (!named.every((suite) => suites.includes(suite))) {
    throw new StepFailed(`The test suites are: ${suites.join(', ')}.`);
  }
  await buildProduct(toTest);
  const lacking = installWhatCanBe(toTestEverything);
  const skipped = named.filter(
    (name) => lacking.includes('chromium') && needChromium.includes(name),
  );
  const chosen = named.filter((name) => !skipped.includes(name));
  /** @type {(...names: string[]) => string[]} */
  const filesOf = (...names) => names.filter((name) => chosen.includes(name)).flatMap(testFiles);

  if (chosen.includes('unit')) {
    await buildNative('unit-tests');
    resetCoverage();
    run(join(nativeFolder, 'unit-tests'), ['--gtest_brief=1']);
  }
  if (chosen.includes('fuzz')) {
    await buildNative('damage');
    await buildWasm('damage');
  }
  if (chosen.includes('browser')) fetchMediaWiki();
  if (chosen.includes('server') || chosen.includes('browser')) fetchNginx();
  // The damage sweep needs a core to itself for minutes, which browsers and servers would not leave it.
  runFiles(filesOf('fuzz'), 2);
  if (chosen.includes('unit') && chosen.includes('fuzz')) checkCoverage();
  // A test spends much of its time on one core, or waiting for a frame.
  runFiles(filesOf('cli', 'server', 'package', 'browser'), 2);
  runFiles(filesOf('engines'), 1, forOtherEngines());

  if (lacking.length > 0)
    console.log(`\nTests that need these packages were skipped: ${lacking.join(', ')}.`);
  if (skipped.length > 0)
    console.log(
      `So were these suites: ${skipped.join(', ')}. Set CHROMIUM to a browser to run them.`,
    );
});
