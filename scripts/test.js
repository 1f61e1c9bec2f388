// `npm test` runs everything. `npm test -- cli browser` runs just those folders of tests/.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

import { buildNative, nativeFolder } from './lib/cmake.js';
import { fetchMediaWiki } from './lib/mediawiki.js';
import { toTest } from './lib/packages.js';
import { buildProduct } from './lib/product.js';
import { main, root, run, StepFailed } from './lib/shell.js';

const suites = ['unit', 'cli', 'browser'];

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

await main(async () => {
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : suites;
  if (!chosen.every((suite) => suites.includes(suite))) {
    throw new StepFailed(`The test suites are: ${suites.join(', ')}.`);
  }
  await buildProduct(toTest);
  if (chosen.includes('unit')) {
    buildNative();
    run(join(nativeFolder, 'unit-tests'), ['--gtest_brief=1']);
  }
  if (chosen.includes('browser')) fetchMediaWiki();
  const files = chosen.flatMap(testFiles);
  if (files.length > 0) {
    run(process.execPath, [
      '--test',
      '--test-reporter=spec',
      '--test-concurrency=1',
      '--test-timeout=240000',
      ...files,
    ]);
  }
});
