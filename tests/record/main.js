// Writes down what this build makes of the real models, so that two builds can be compared with
// `diff -r`. See docs/testing.md.
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { corpus } from '../support/corpus.js';
import { recordArchives, recordExports, recordGalleries, recordInfo } from './commands.js';
import { recordEmbeds } from './embeds.js';
import { recordShares } from './shares.js';
import { recordWiki } from './wiki.js';

/** Each is given a scratch folder, and gives a line of text for each result. */
const records = {
  info: recordInfo,
  archives: recordArchives,
  exports: recordExports,
  galleries: recordGalleries,
  shares: recordShares,
  embeds: recordEmbeds,
  wiki: recordWiki,
};

const [output, ...named] = process.argv.slice(2);
if (!output || !named.every((name) => name in records) || !existsSync(corpus)) {
  console.error(`Name a folder to write, and then any of: ${Object.keys(records).join(', ')}.`);
  console.error(`The models are read from ${corpus}, or from $MDL_CORPUS.`);
  process.exit(2);
}

mkdirSync(output, { recursive: true });
for (const name of named.length > 0 ? named : Object.keys(records)) {
  const scratch = mkdtempSync(join(tmpdir(), 'mdl-viewer-record-'));
  try {
    const lines = await records[name](scratch);
    const text = lines.join('\n').replaceAll(scratch, '');
    writeFileSync(join(output, `${name}.txt`), `${text}\n`);
    console.log(`${name}: ${lines.length} results`);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
