// Compression at its best, which is slow, so each result is kept for the next build.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, gzip } from 'node:zlib';

import { root, sha256 } from '../lib/shell.js';

const kept = join(root, 'build/compressed');
const used = new Set();

/** @satisfies {Record<string, (bytes: Buffer) => Promise<Uint8Array>>} */
const packers = {
  br: (bytes) => promisify(brotliCompress)(bytes),
  gz: (bytes) => promisify(gzip)(bytes, { level: 9 }),
  // Zopfli's gzip is 6% smaller than zlib's, which pays for putting it in a script as base64.
  zopfli: async (bytes) => (await import('@gfx/zopfli')).default.gzipAsync(bytes, {}),
};

/** @type {(bytes: Buffer, packer: keyof typeof packers) => Promise<Buffer>} */
export async function packOnce(bytes, packer) {
  const name = `${sha256(bytes)}.${packer}`;
  used.add(name);
  mkdirSync(kept, { recursive: true });
  if (!existsSync(join(kept, name))) writeFileSync(join(kept, name), await packers[packer](bytes));
  return readFileSync(join(kept, name));
}

/**
 * Writes NAME.br and NAME.gz beside each file of the site, for `serve` and for nginx to send. This is a
 * build's last step, so it also drops the results that the build had no use for.
 * @param {string} folder
 */
export async function precompress(folder) {
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && !entry.name.endsWith('.d.ts'),
  );
  const work = files.map(async ({ name }) => {
    const bytes = readFileSync(join(folder, name));
    for (const ending of /** @type {const} */ (['br', 'gz'])) {
      const packed = await packOnce(bytes, ending);
      if (packed.length < bytes.length * 0.9)
        writeFileSync(join(folder, `${name}.${ending}`), packed);
    }
  });
  await Promise.all(work);
  for (const name of readdirSync(kept)) if (!used.has(name)) rmSync(join(kept, name));
}
