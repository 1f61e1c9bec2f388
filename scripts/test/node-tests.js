// Runs test files with Node's runner, and keeps the slow things that they share running meanwhile.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import { forOtherEngines } from '../lib/display.js';
import { duration, root, runAside, sideBySide } from '../lib/shell.js';
import { needsOf } from './needs.js';

/** @typedef {{ address: string, stop: () => Promise<void> } | undefined} Service */

/** @type {Map<string, Promise<Service>>} */
const services = new Map();

/**
 * Starts what a helper of the tests offers to share, unless that is running already.
 * @param {string} helper  In tests/support.
 * @param {number} [copy]
 */
async function addressOf(helper, copy = 0) {
  const key = `${helper} ${copy}`;
  const url = pathToFileURL(join(root, 'tests/support', helper)).href;
  if (!services.has(key))
    services.set(
      key,
      import(url).then(({ startShared }) => startShared()),
    );
  return (await services.get(key))?.address ?? '';
}

export async function stopServices() {
  for (const service of await Promise.allSettled(services.values()))
    if (service.status === 'fulfilled') await service.value?.stop();
  services.clear();
}

/**
 * @param {string} file
 * @param {number} worker
 * @param {import('./tally.js').Tally} tally
 */
async function runFile(file, worker, tally) {
  const start = performance.now();
  const needs = needsOf(file);
  const isApart = needs.has('otherBrowsers'); // on a network of its own, which reaches no service
  const env = {
    ...process.env,
    // All of a browser's pages draw on one thread, so each worker has a browser to itself.
    MDL_CHROMIUM: needs.has('chromium') && !isApart ? await addressOf('browser.js', worker) : '',
    MDL_CEPH: needs.has('ceph') ? await addressOf('ceph.js') : '',
  };
  const folder = mkdtempSync(join(tmpdir(), 'mdl-viewer-outcomes-'));
  const report = join(folder, 'outcomes');
  writeFileSync(report, '');
  const [command = '', ...args] = [
    ...(isApart ? forOtherEngines() : []),
    // This only ends a hang. The damage sweep takes minutes on a slow machine.
    ...[process.execPath, '--test', '--test-timeout=600000'],
    ...['--test-reporter=spec', '--test-reporter-destination=stdout'],
    ...[
      '--test-reporter=./scripts/test/outcome-reporter.js',
      `--test-reporter-destination=${report}`,
    ],
    file,
  ];
  const { passed, output } = await runAside(command, args, { env });
  const lines = readFileSync(report, 'utf8').split('\n').filter(Boolean);
  rmSync(folder, { recursive: true });
  tally.addRun(
    file,
    passed,
    lines.map((line) => JSON.parse(line)),
  );
  const withoutTotals = output.replace(/^ℹ \w+ [\d.]+\n/gm, '');
  console.log(`${file} (${duration(performance.now() - start)})\n${withoutTotals}`);
}

/** @type {(files: string[], tally: import('./tally.js').Tally) => Promise<void>} */
export function runFiles(files, tally) {
  // A test spends much of its time on one core, or waiting for a frame.
  return sideBySide([...files], 2, (file, worker) => runFile(file, worker, tally));
}
