// `npm run fuzz` runs libFuzzer on each parser for ten minutes. See docs/testing.md.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdirSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

import { buildFuzzer } from './lib/cmake.js';
import { installAside, installMissing, toFuzz } from './lib/packages.js';
import { buildProduct } from './lib/product.js';
import { main, root, run, StepFailed } from './lib/shell.js';

/** All but the last are in tests/fuzz/trials.cpp. Links are read by TypeScript. */
const trials = [
  ...['model', 'halflife', 'edit', 'pak', 'vpk', 'gma', 'image', 'palette', 'clips', 'view'],
  ...['md3', 'player', 'animation-cfg', 'skin', 'shader', 'md5', 'md5scale', 'iqm', 'sprite'],
  ...['mtr', 'modeldef', 'one-piece-cfg', 'bsp', 'source', 'vmt', 'vtf'],
  'link',
];

/**
 * @param {string} trial
 * @param {string} corpus
 * @returns {Promise<string[]>} The command that takes libFuzzer's flags.
 */
async function prepare(trial, corpus) {
  if (trial !== 'link') return [await buildFuzzer(), corpus];
  await buildProduct('quick');
  const script = join(root, 'build/link-trial/trial.mjs');
  run(process.execPath, ['tests/fuzz/link-setup.js', script, corpus]);
  const jazzer = join(await installAside('fuzzer', ['@jazzer.js/core@4.0.0']), '.bin/jazzer');
  return [jazzer, script, corpus, '--timeout=20000', '--disableBugDetectors=.*', '--'];
}

/**
 * @param {string} trial
 * @param {string} seconds
 * @returns {Promise<boolean>} Whether it found nothing.
 */
async function fuzz(trial, seconds) {
  // The corpus is kept, so that each run goes on from the last.
  const corpus = join(root, '.cache/fuzz', trial);
  mkdirSync(corpus, { recursive: true });
  const [command = '', ...args] = await prepare(trial, corpus);
  const flags = Object.entries({
    max_total_time: seconds,
    max_len: ['halflife', 'edit', 'source'].includes(trial) ? 16384 : 4096, // their records are large
    timeout: 20,
    malloc_limit_mb: 600, // a little over what one model may unpack to
    rss_limit_mb: 4096,
    artifact_prefix: `${corpus}-`,
    print_final_stats: 1,
  }).map(([name, value]) => `-${name}=${value}`);

  const log = openSync(`${corpus}.log`, 'w');
  const { status } = spawnSync(command, [...args, ...flags], {
    env: { ...process.env, MDL_TRIAL: trial, MDL_SEEDS: corpus },
    stdio: ['ignore', log, log],
  });
  closeSync(log);
  const runs = /number_of_executed_units: (\d+)/.exec(readFileSync(`${corpus}.log`, 'utf8'))?.[1];
  const verdict = status === 0 ? 'nothing found' : `FAILED, see ${corpus}.log`;
  console.log(`${trial}: ${Number(runs ?? 0).toLocaleString('en')} executions, ${verdict}`);
  return status === 0;
}

await main(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { seconds: { type: 'string', default: '600' } },
  });
  if (!positionals.every((trial) => trials.includes(trial)))
    throw new StepFailed(`The trials are: ${trials.join(', ')}.`);
  installMissing(toFuzz);
  for (const trial of positionals.length > 0 ? positionals : trials) {
    if (!(await fuzz(trial, values.seconds))) process.exitCode = 1;
  }
});
