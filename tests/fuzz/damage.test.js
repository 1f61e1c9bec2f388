import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';

import { nativeFolder, wasmFolder } from '../../scripts/lib/cmake.js';
import { root } from '../../scripts/lib/shell.js';

async function linesFrom(command, ...args) {
  const { stdout } = await promisify(execFile)(command, args, { maxBuffer: 1 << 28 });
  return stdout.trim().split('\n');
}

test('damaged and random files have the same results natively and in 32-bit wasm', async (t) => {
  const [native, wasm] = await Promise.all([
    linesFrom(join(nativeFolder, 'damage')),
    linesFrom(process.execPath, join(root, 'tests/fuzz/run-wasm.js'), join(wasmFolder, 'damage')),
  ]);
  const differing = native.flatMap((line, i) => (line === wasm[i] ? [] : [[line, wasm[i]]]));
  assert.deepEqual(differing.slice(0, 10), []);
  assert.equal(wasm.length, native.length);

  const trials = new Set(native.flatMap((line) => /^(\S+) \S+ whole /.exec(line)?.[1] ?? []));
  assert.equal(trials.size, 16);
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
