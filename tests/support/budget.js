import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';

import { released } from './release.js';

/** Gzipped bytes. */
export const budgets = {
  embed: 146_000,
  halfLifeEmbed: 150_000,
  otherEmbed: 260_000,
  sourceEmbed: 190_000,
  page: 688_000,
};

/** `contentOf` gives the bytes of each of the files that were fetched. */
export function assertWithinBudget(test, name, files, contentOf = released) {
  const bytes = files.reduce(
    (sum, file) => sum + gzipSync(contentOf(file), { level: 9 }).length,
    0,
  );
  test.diagnostic(`${bytes} bytes: ${files.join(', ')}`);
  assert.ok(bytes > budgets[name] / 2, 'the wasm was counted');
  assert.ok(bytes <= budgets[name], `${bytes} bytes is over the budget of ${budgets[name]}`);
}
