import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';

/** Gzipped bytes. */
const budgets = {
  embed: 80_000,
  halfLifeEmbed: 100_000,
  spriteEmbed: 100_000,
  kitEmbed: 125_000,
  page: 300_000,
};

/** `contentOf` gives the bytes of each of the files that were fetched. */
export function assertWithinBudget(test, name, files, contentOf) {
  const bytes = files.reduce(
    (sum, file) => sum + gzipSync(contentOf(file), { level: 9 }).length,
    0,
  );
  test.diagnostic(`${bytes} bytes: ${files.join(', ')}`);
  assert.ok(bytes > budgets[name] / 2, 'the wasm was counted');
  assert.ok(bytes <= budgets[name], `${bytes} bytes is over the budget of ${budgets[name]}`);
}
