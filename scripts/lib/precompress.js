// Writes NAME.br and NAME.gz beside each file of the site, for `serve` and for nginx to send.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, gzip } from 'node:zlib';

import { root, sha256 } from './shell.js';

/** Brotli at its best is slow, so the last build's results are kept. */
const kept = join(root, 'build/compressed');

/** @type {Record<string, (bytes: Buffer) => Promise<Buffer>>} */
const packers = {
  '.br': (bytes) => promisify(brotliCompress)(bytes),
  '.gz': (bytes) => promisify(gzip)(bytes, { level: 9 }),
};

/** @param {string} folder */
export async function precompress(folder) {
  mkdirSync(kept, { recursive: true });
  const unused = new Set(readdirSync(kept));
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && !entry.name.endsWith('.d.ts'),
  );
  const work = files.flatMap(({ name }) =>
    Object.entries(packers).map(async ([ending, pack]) => {
      const bytes = readFileSync(join(folder, name));
      const keptName = sha256(bytes) + ending;
      unused.delete(keptName);
      const path = join(kept, keptName);
      const packed = existsSync(path) ? readFileSync(path) : await pack(bytes);
      writeFileSync(path, packed);
      if (packed.length < bytes.length * 0.9) copyFileSync(path, join(folder, name + ending));
    }),
  );
  await Promise.all(work);
  for (const name of unused) rmSync(join(kept, name));
}
