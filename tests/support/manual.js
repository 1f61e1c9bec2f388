import assert from 'node:assert/strict';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';

import { root } from '../../scripts/lib/shell.js';
import { runCli } from './cli.js';

/** A code block that a page of docs/ marks as a recipe, so that tests run the very text. */
export function recipe(page, name) {
  const text = readFileSync(join(root, 'docs', page), 'utf8');
  const block = new RegExp(`<!-- recipe: ${name} -->\\n\`\`\`\\w+\\n(.*?)\\n\`\`\``, 's').exec(
    text,
  );
  assert.ok(block, `docs/${page} has the recipe "${name}"`);
  return block[1];
}

export const wordsOf = (line) =>
  [...line.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);

/** Runs each `npx mdl-viewer` line of a recipe in `folder`, where `dist` is the built site. */
export function runRecipe(page, name, folder) {
  symlinkSync(join(root, 'dist'), join(folder, 'dist'));
  for (const line of recipe(page, name).split('\n')) {
    const words = wordsOf(line);
    assert.deepEqual(words.slice(0, 2), ['npx', 'mdl-viewer']);
    const { status, stderr } = runCli(words.slice(2), folder);
    assert.equal(status, 0, stderr);
  }
}
