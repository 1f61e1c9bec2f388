import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { test } from 'node:test';

import { root } from '../../scripts/lib/shell.js';
import { buildLinkTrial } from './link-setup.js';

const { seeds, tryLink, encodeLinkData, decodeLinkData } = await buildLinkTrial(
  join(root, 'build/link-trial/trial.mjs'),
);

const seededBytes = (seed, outputLength) =>
  createHash('shake128', { outputLength }).update(String(seed)).digest();

for (const [name, whole] of seeds) {
  test(`a link opens or is refused in words, however its "${name}" layer is damaged`, async () => {
    assert.ok(await tryLink(whole));
    for (let length = 1; length < whole.length; length++)
      assert.ok(!(await tryLink(whole.subarray(0, length))), `a cut at ${length} is noticed`);
    for (let round = 0; round < 300; round++) {
      const dice = seededBytes(round, 3);
      const changed = Buffer.from(whole);
      changed[1 + (dice.readUInt16LE() % (whole.length - 1))] = dice[2];
      await tryLink(changed);
    }
  });
}

test('any bytes read back from a link', async () => {
  for (let length = 1; length < 100; length++) {
    const bytes = seededBytes(length, length);
    assert.deepEqual(Buffer.from(await decodeLinkData(encodeLinkData(bytes)).read(0, 100)), bytes);
  }
});
