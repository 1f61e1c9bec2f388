import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';

import { nativeFolder, wasmFolder } from '../../scripts/lib/cmake.js';
import { root } from '../../scripts/lib/shell.js';
import { profile } from '../support/profile.js';

async function linesFrom(command, ...args) {
  const { stdout } = await promisify(execFile)(command, args, { maxBuffer: 1 << 28 });
  return stdout.trim().split('\n');
}

test('damaged and random files have the same results natively and in 32-bit wasm', async (t) => {
  const [wasm, ...parts] = await Promise.all([
    linesFrom(
      process.execPath,
      join(root, 'tests/fuzz/run-wasm.js'),
      join(wasmFolder(profile), 'damage'),
    ),
    ...['0', '1', '2'].map((part) => linesFrom(join(nativeFolder, 'damage'), part, '3')),
  ]);
  const native = parts.flat().sort();
  wasm.sort();
  const differing = native.flatMap((line, i) => (line === wasm[i] ? [] : [[line, wasm[i]]]));
  assert.deepEqual(differing.slice(0, 10), []);
  assert.equal(wasm.length, native.length);

  const trials = native.flatMap((line) => /^trial (\S+)$/.exec(line)?.[1] ?? []);
  assert.ok(trials.includes('model'));
  for (const trial of trials) {
    for (const verdict of ['loaded', 'refused']) {
      const some = native.some((line) =>
        new RegExp(`^${trial} \\S+ random .* ${verdict} `).test(line),
      );
      assert.ok(some, `some damaged ${trial} is ${verdict}`);
    }
  }
  t.diagnostic(`${native.length} cases`);
});
