// What every product's bundling shares.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

import { build, transform } from 'esbuild';

import { wasmFolder } from '../lib/cmake.js';
import { filesIn, root, sha256 } from '../lib/shell.js';
import { libarchiveUtf8Names } from '../patches/libarchive-utf8-names.js';
import { definitionsOf, readTables } from './tables.js';

/** @typedef {import('esbuild').BuildOptions} Options */

export const dist = join(root, 'dist');
export const lib = join(root, 'lib');

/** @type {import('esbuild').Plugin} For a style sheet that a script imports as text. */
const smallStyles = {
  name: 'small styles',
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, async ({ path, with: { type } }) => {
      if (type !== 'text') return undefined;
      const { code } = await transform(readFileSync(path), { loader: 'css', minify: true });
      return { contents: code, loader: 'text' };
    });
  },
};

/** @type {import('esbuild').Plugin} These are scripts of their own, which most visitors never fetch. */
export const separateScripts = {
  name: 'separate scripts',
  setup(bundler) {
    const { outdir, outfile, define } = bundler.initialOptions;
    const release = JSON.parse(define?.['RELEASE'] ?? '');
    const isForSite = (outfile ?? outdir)?.startsWith(dist);
    /** @type {(name: string) => string} */
    const addressOf = (name) => {
      if (!isForSite || name === 'mdl-viewer.js') return name;
      return /^(share|export)\./.test(name)
        ? name.replace('.', `.${release}.`)
        : `${name}?${release}`;
    };
    bundler.onResolve(
      {
        filter:
          /^\.\/(zip|unpack|decompress|images|share|export|help|mdl-viewer)\.js$|\/element\/mdl-viewer\.js$/,
      },
      ({ path }) => ({ path: `./${addressOf(basename(path))}`, external: true }),
    );
  },
};

/** @type {(filter: RegExp, contents?: string) => import('esbuild').Plugin} Puts `contents` in place of some imports. */
export const leftOut = (filter, contents = '') => ({
  name: 'left out',
  setup(bundler) {
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: 'left-out' }));
    bundler.onLoad({ filter, namespace: 'left-out' }, () => ({ contents }));
  },
});

/** @type {Options} Each page gets one script and no chain of shared chunks. */
export const forBrowsers = {
  outdir: dist,
  minify: true,
  plugins: [separateScripts],
  external: ['node:*'],
};

/** @type {Options} */
export const forNode = { platform: 'node', mainFields: ['module', 'main'] };

/** Bundles scripts around the wasm modules of one profile. */
export class Bundler {
  /** @type {Set<string>} Every file that has gone into a script, to know whose licences to include. */
  inputs = new Set();

  /** @param {import('../lib/cmake.js').Profile} profile */
  static async for(profile) {
    return new Bundler(profile, await readTables(wasmFolder(profile)));
  }

  /**
   * @param {import('../lib/cmake.js').Profile} profile
   * @param {import('./tables.js').Tables} tables
   */
  constructor(profile, tables) {
    this.profile = profile;
    this.tables = tables;
    /** The element's builds: the whole one, and any smaller ones. */
    this.embeds = [...new Set(['embed', ...tables.games.map(({ build }) => build)])];
    const sources = [...filesIn(['web', 'scripts'], /\.\w+$/), 'package-lock.json'].map((name) =>
      join(root, name),
    );
    /**
     * A browser or a CDN may keep a script for hours after an upgrade. So each wasm module has this in
     * its name, as has each script that is fetched later to call one, and no script can get another release's.
     */
    this.release = sha256(
      ...[...sources, ...['app', ...this.embeds].map(this.wasmOf)].map((file) =>
        readFileSync(file),
      ),
    ).slice(0, 10);
  }

  /** @type {(name: string) => string} */
  wasmOf = (name) => join(wasmFolder(this.profile), `${name}.wasm`);

  /** @type {(name: string, folder: string) => void} */
  copyWasm = (name, folder) =>
    copyFileSync(
      this.wasmOf(name),
      join(folder, `${name}${folder === dist ? `.${this.release}` : ''}.wasm`),
    );

  /** @param {string} source  It goes to dist/ without its indentation. */
  copyMarkup(source) {
    const text = readFileSync(join(root, source), 'utf8').replaceAll('RELEASE', this.release);
    writeFileSync(join(dist, basename(source)), text.replace(/\n +/g, '\n'));
  }

  /** @param {Options} options */
  async write(options) {
    const { metafile } = await build({
      absWorkingDir: root,
      bundle: true,
      format: 'esm',
      target: 'es2022',
      logLevel: 'warning',
      loader: { '.wasm': 'binary' },
      alias: { wasm: wasmFolder(this.profile) },
      ...options,
      define: {
        ...definitionsOf(this.tables),
        RELEASE: JSON.stringify(this.release),
        ...options.define,
      },
      plugins: [...(options.plugins ?? []), smallStyles, libarchiveUtf8Names],
      metafile: true,
    });
    for (const path of Object.keys(metafile.inputs)) this.inputs.add(path);
  }
}

/**
 * An interface's types and those of web/core that it imports, as one file.
 * @param {string} api
 * @param {string} outfile
 * @param {string} [generated]
 */
export function writeTypes(api, outfile, generated = '') {
  const own = readFileSync(join(root, api), 'utf8');
  const imported = [...own.matchAll(/^import .* '\.\.\/(core\/.*)\.js';$/gm)];
  const parts = [
    ...imported.map(([, name]) => readFileSync(join(root, `web/${name}.ts`), 'utf8')),
    own,
  ];
  writeFileSync(outfile, parts.join('').replace(/^import .*\n/gm, '') + generated);
}

/** @type {(folder: string, names: string[]) => string} */
export const hashOfFiles = (folder, names) =>
  sha256(...names.map((name) => readFileSync(join(folder, name)))).slice(0, 16);
