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
import { root, run } from './shell.js';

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
    bundler.onResolve({ filter: /^\.\/(zip|share|mdl-viewer)\.js$/ }, ({ path }) => ({
      path,
      external: true,
    }));
  },
};

// Each page gets one script and no chain of shared pieces. What few visitors need comes later.
const forBrowsers = { ...common, outdir: dist, minify: true, plugins: [leaveOut] };

/** One TrueType file serves ImGui and the DOM. Its characters are those of src/ui/theme.cpp. */
async function writeFont() {
  const inter = join(root, 'node_modules/@fontsource/inter/files/inter-latin-400-normal.woff2');
  const latin1 = Array.from({ length: 0xe0 }, (_, i) => String.fromCharCode(0x20 + i)).join('');
  const options = { targetFormat: 'sfnt', keepFeatures: [], noHinting: true };
  writeFileSync(
    join(dist, 'inter.ttf'),
    await subsetFont(readFileSync(inter), `${latin1}–—‘’“”•…`, options),
  );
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
    entryPoints: { share: 'web/app/share.ts', pages: 'web/site/pages.css' },
  });
  for (const name of ['index.html', 'icon.svg'])
    copyFileSync(join(root, 'web/app', name), join(dist, name));
  copyFileSync(join(wasmFolder, 'app.wasm'), join(dist, 'app.wasm'));
  await writeFont();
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
  // Bundled CommonJS packages still ask for Node's own modules with require().
  const banner = {
    js: "const require = (await import('node:module')).createRequire(import.meta.url);",
  };
  await build({ ...common, entryPoints: ['web/cli/main.ts'], platform: 'node', outfile, banner });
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
  await writeCommandLine();
  writeMediaWikiExtension();
}
