// dist/mdl-viewer.html: the full page with all that it needs inside it, to open from a disk.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';

import { root } from '../lib/shell.js';
import { dist } from './bundler.js';
import { thumbnailWorker } from './page.js';
import { unpackerFrom } from './unpacker.js';

/** What the page asks web/app/home.ts for. */
const packedFiles = /^(app\..*wasm|inter-.*ttf|warden\.mdl|manual\.html|LICENSES\.txt)$/;

/** @type {Record<string, string>} */
const types = {
  '.wasm': 'application/wasm',
  '.js': 'text/javascript',
  '.html': 'text/html',
  '.txt': 'text/plain;charset=utf-8',
};

/** A page that comes from a blob of a file on a disk may follow no link, not even one within itself. */
const followAnchors = `<script>addEventListener('click', (event) => {
  const target = document.getElementById(event.target.closest('a')?.hash.slice(1));
  if (target) event.preventDefault(), target.scrollIntoView();
});</script>`;

/** @type {(name: string) => string} */
const textOf = (name) => readFileSync(join(dist, name), 'utf8');

/** @type {(html: string) => string} */
const withStyleInside = (html) =>
  html.replace(
    /<link rel="stylesheet" href="([\w.]+)[^>]*>/,
    (_, name) => `<style>${textOf(name)}</style>`,
  );

/** @type {(name: string) => Buffer} */
const bytesOf = (name) =>
  name.endsWith('.html')
    ? Buffer.from(withStyleInside(textOf(name)) + followAnchors)
    : readFileSync(join(dist, name));

/** @type {(name: string, bytes: Buffer) => string} */
function holderOf(name, bytes) {
  const type = types[extname(name)] ?? '';
  return `<script type="text/plain" data-file="${name}" data-type="${type}">${bytes.toString('base64')}</script>`;
}

/** @param {import('./bundler.js').Bundler} bundler */
export async function writeOneFile(bundler) {
  /** @type {(options: import('./bundler.js').Options) => Promise<Buffer>} With all that it imports. */
  const inOnePiece = async (options) => {
    const outfile = join(root, 'build/one-piece.js');
    await bundler.write({
      ...options,
      outfile,
      minify: true,
      external: ['node:*'],
      plugins: [unpackerFrom()],
    });
    return readFileSync(outfile);
  };
  // esbuild escapes the end of a script element, but not the start of a comment.
  const script = String(await inOnePiece({ entryPoints: ['web/app/main.ts'] })).replaceAll(
    '<!--',
    '\\x3C!--',
  );
  const holders = [
    ...readdirSync(dist)
      .filter((name) => packedFiles.test(name))
      .map((name) => holderOf(name, bytesOf(name))),
    holderOf(`thumbnails.${bundler.release}.js`, await inOnePiece(thumbnailWorker)),
  ];
  const page = withStyleInside(textOf('index.html'))
    .replace(/<link rel="preload"[^>]*>|<script type="module"[^>]*><\/script>/g, '')
    .replaceAll('icon.svg', `data:image/svg+xml,${encodeURIComponent(textOf('icon.svg'))}`)
    .replace(
      '</body>',
      () => `${holders.join('\n')}\n<script type="module">${script}</script></body>`,
    );
  writeFileSync(join(dist, 'mdl-viewer.html'), page);
}
