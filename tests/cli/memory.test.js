// What happens when memory runs short. Node's flag stands in for a full 32-bit heap.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';

import { cliPath, tempFolder } from '../support/cli.js';
import { heavyModel } from '../support/heavy.js';

function runIn(megabytes, args, cwd) {
  const flag = `--wasm-max-mem-pages=${megabytes * 16}`;
  return spawnSync(process.execPath, [flag, cliPath, ...args], { cwd, encoding: 'utf8' });
}

/** The code of each file's error, or else those of its warnings. */
function outcomes(megabytes, files, folder) {
  const { stdout } = runIn(megabytes, ['info', '--json', ...files], folder);
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .map(({ error, warnings }) => error?.code ?? warnings.map(({ code }) => code).join());
}

test('a model takes little more than its decoded size, and leaves it for the next', (t) => {
  const models = ['a/', 'b/', 'c/'].map((folder) => heavyModel(folder, 24, 1024));
  const folder = tempFolder(t, Object.assign({}, ...models));
  // Each decodes to 96 MB.
  assert.deepEqual(outcomes(128, ['a/heavy.md3', 'b/heavy.md3', 'c/heavy.md3'], folder), [
    '',
    '',
    '',
  ]);
  const { status, stderr } = runIn(
    160,
    ['thumb', 'a/heavy.md3', '-o', 'a.png', '--size', '8'],
    folder,
  );
  assert.equal(status, 0, stderr);
});

test('a model that does not fit is refused in words, and the next one opens', (t) => {
  const folder = tempFolder(t, {
    ...heavyModel('large/', 24, 1024),
    // Its images are too small to ask for room for, so the module aborts.
    ...heavyModel('many/', 250, 256),
    ...heavyModel('fits/', 4, 1024),
  });
  const files = ['large', 'fits', 'many', 'fits'].map((name) => `${name}/heavy.md3`);
  assert.deepEqual(outcomes(48, files, folder), ['too-large', '', 'too-large', '']);
  assert.match(
    runIn(48, ['info', files[0]], folder).stderr,
    /heavy\.md3 is too large: \d+\.png does not fit in the memory that is left\./,
  );
});
