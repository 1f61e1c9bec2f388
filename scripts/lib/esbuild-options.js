import { join } from 'node:path';

import { wasmFolder } from './cmake.js';
import { definitionsOf, listGames } from './games.js';
import { root } from './shell.js';

export const games = await listGames();
/** The element's builds: the whole one, and one for each folder of games. */
export const embedBuilds = ['embed', ...new Set(games.map(({ build }) => build))];

/** @type {import('esbuild').BuildOptions} */
export const common = {
  absWorkingDir: root,
  bundle: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
  define: definitionsOf(games),
  alias: Object.fromEntries(
    ['app', 'app-whole', 'cli', 'images', ...embedBuilds].flatMap((name) => [
      [`wasm/${name}`, join(wasmFolder, `${name}.js`)],
      [`wasm-bytes/${name}`, join(wasmFolder, `${name}.wasm`)],
    ]),
  ),
};

/** @type {import('esbuild').BuildOptions} */
export const forNode = { ...common, platform: 'node', mainFields: ['module', 'main'] };
