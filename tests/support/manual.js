import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { root } from '../../scripts/lib/shell.js';

/** A code block that a page of docs/ marks as a recipe, so that tests run the very text. */
export function recipe(page, name) {
  const text = readFileSync(join(root, 'docs', page), 'utf8');
  const block = new RegExp(`<!-- recipe: ${name} -->\\n\`\`\`\\w+\\n(.*?)\\n\`\`\``, 's').exec(
    text,
  );
  assert.ok(block, `docs/${page} has the recipe "${name}"`);
  return block[1];
}
