// Writes dist/ (the site) and lib/ (the command line). Needs the npm packages and the wasm modules.
import {
  chmodSync,
  copyFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

import { build } from 'esbuild';
import subsetFont from 'subset-font';

import { wasmFolder } from './cmake.js';
import { root, run, sha256 } from './shell.js';

const dist = join(root, 'dist');
const lib = join(root, 'lib');

/** @type {import('esbuild').BuildOptions} */
const common = {
  absWorkingDir: root,
  bundle: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
  alias: Object.fromEntries(
    ['app', 'embed', 'cli'].map((name) => [`wasm/${name}`, join(wasmFolder, `${name}.js`)]),
  ),
};

/** @type {import('esbuild').Plugin} */
const leaveOut = {
  name: 'separate scripts',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/(zip|share|export|help|mdl-viewer)\.js$/ }, ({ path }) => ({
      path,
      external: true,
    }));
  },
};

// Each page gets one script and no chain of shared pieces. What few visitors need comes later.
const forBrowsers = {
  ...common,
  outdir: dist,
  minify: true,
  plugins: [leaveOut],
  external: ['node:*'],
};

/** The characters of each font file, as ranges. src/ui/theme.cpp and web/app/more-letters.ts agree. */
const fonts = {
  latin: [
    [0x20, 0xff],
    [0x2013, 0x2026],
  ],
  'latin-ext': [
    [0x100, 0x17f],
    [0x218, 0x21b],
  ],
  greek: [[0x384, 0x3ce]],
  cyrillic: [
    [0x400, 0x45f],
    [0x490, 0x491],
  ],
};

/** The same TrueType file serves ImGui and the DOM. */
async function writeFonts() {
  for (const [script, ranges] of Object.entries(fonts)) {
    const inter = readFileSync(
      join(root, `node_modules/@fontsource/inter/files/inter-${script}-400-normal.woff2`),
    );
    const codes = ranges.flatMap(([first = 0, last = 0]) =>
      Array.from({ length: last - first + 1 }, (_, i) => first + i),
    );
    const options = { targetFormat: 'sfnt', keepFeatures: [], noHinting: true };
    writeFileSync(
      join(dist, `inter-${script}.ttf`),
      await subsetFont(inter, String.fromCharCode(...codes), options),
    );
  }
}

async function writeSample() {
  const generator = join(root, 'build/sample.js');
  await build({
    ...common,
    entryPoints: ['scripts/sample/main.ts'],
    platform: 'node',
    outfile: generator,
  });
  run(process.execPath, [generator, join(dist, 'warden.mdl')]);
}

async function writeSite() {
  await build({
    ...forBrowsers,
    entryPoints: { app: 'web/app/main.ts', style: 'web/app/style.css' },
  });
  await build({ ...forBrowsers, entryPoints: ['web/core/zip.ts'] });
  await build({
    ...forBrowsers,
    entryPoints: {
      share: 'web/app/share.ts',
      export: 'web/app/export.ts',
      help: 'web/app/help.ts',
      pages: 'web/site/pages.css',
    },
  });
  for (const name of ['index.html', 'icon.svg'])
    copyFileSync(join(root, 'web/app', name), join(dist, name));
  copyFileSync(join(wasmFolder, 'app.wasm'), join(dist, 'app.wasm'));
  await writeFonts();
  await writeSample();
}

/** The two files of types that the element's interface is made of, as one. */
function writeTypes() {
  const parts = ['core/model-info.ts', 'element/api.ts'].map((name) =>
    readFileSync(join(root, 'web', name), 'utf8'),
  );
  writeFileSync(join(dist, 'mdl-viewer.d.ts'), parts.join('').replace(/^import .*\n/gm, ''));
}

/** @returns {Promise<string[]>} */
async function attributeNames() {
  const { outputFiles } = await build({
    ...common,
    entryPoints: ['web/element/attributes.ts'],
    write: false,
  });
  const module = await import(
    `data:text/javascript,${encodeURIComponent(outputFiles[0]?.text ?? '')}`
  );
  return module.attributeNames;
}

async function writeElement() {
  await build({ ...forBrowsers, entryPoints: ['web/element/mdl-viewer.ts'] });
  await build({ ...forBrowsers, entryPoints: ['web/element/embed.ts', 'web/element/embed.css'] });
  const define = { ATTRIBUTE_NAMES: JSON.stringify(await attributeNames()) };
  await build({
    ...forBrowsers,
    entryPoints: ['web/wiki/wiki.ts'],
    format: 'iife',
    target: 'es5',
    define,
  });
  copyFileSync(join(root, 'web/element/embed.html'), join(dist, 'embed.html'));
  copyFileSync(join(wasmFolder, 'embed.wasm'), join(dist, 'embed.wasm'));
  writeTypes();
}

/** Last of the site's files, because it lists the others. */
async function writeServiceWorker() {
  const files = readdirSync(dist).filter((name) => !name.endsWith('.d.ts'));
  const hash = sha256(...files.map((name) => readFileSync(join(dist, name)))).slice(0, 16);
  const define = { SITE_FILES: JSON.stringify(files), SITE_HASH: JSON.stringify(hash) };
  await build({
    ...forBrowsers,
    entryPoints: ['web/offline/service-worker.ts'],
    format: 'iife',
    define,
  });
}

/** A folder to copy into extensions/, with its own copy of the site and of the command line. */
function writeMediaWikiExtension() {
  const siteFiles = readdirSync(dist);
  const extension = join(dist, 'mediawiki/MdlViewer');
  cpSync(join(root, 'web/mediawiki'), extension, { recursive: true });
  for (const name of siteFiles) cpSync(join(dist, name), join(extension, 'viewer', name));
  cpSync(join(lib, 'cli.js'), join(extension, 'cli/cli.mjs'));
  cpSync(join(lib, 'cli.wasm'), join(extension, 'cli/cli.wasm'));
  cpSync(join(root, 'LICENSE'), join(extension, 'LICENSE'));
}

async function writeCommandLine() {
  const outfile = join(lib, 'cli.js');
  await build({
    ...common,
    entryPoints: ['web/cli/main.ts'],
    platform: 'node',
    outfile,
    mainFields: ['module', 'main'],
  });
  chmodSync(outfile, 0o755);
  copyFileSync(join(wasmFolder, 'cli.wasm'), join(lib, 'cli.wasm'));
}

export async function bundle() {
  for (const folder of [dist, lib]) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
  }
  await writeSite();
  await writeElement();
  await writeServiceWorker();
  await writeCommandLine();
  writeMediaWikiExtension();
}
