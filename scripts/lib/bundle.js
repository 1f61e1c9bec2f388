// Writes dist/ (the site) and lib/ (the command line). Needs the npm packages and the wasm modules.
import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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
  alias: { 'wasm/app': join(wasmFolder, 'app.js'), 'wasm/cli': join(wasmFolder, 'cli.js') },
};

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
  const entryPoints = { app: 'web/app/main.ts', style: 'web/app/style.css' };
  await build({ ...common, entryPoints, outdir: dist, minify: true, splitting: true });
  for (const name of ['index.html', 'icon.svg'])
    copyFileSync(join(root, 'web/app', name), join(dist, name));
  copyFileSync(join(wasmFolder, 'app.wasm'), join(dist, 'app.wasm'));
  await writeFont();
  await writeSample();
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
  await writeCommandLine();
}
