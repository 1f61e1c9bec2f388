import { join } from 'node:path';

import { wasmFolder } from './cmake.js';
import { root } from './shell.js';

/** @type {import('esbuild').BuildOptions} */
export const common = {
  absWorkingDir: root,
  bundle: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
  alias: Object.fromEntries(
    ['app', 'embed', 'cli'].flatMap((name) => [
      [`wasm/${name}`, join(wasmFolder, `${name}.js`)],
      [`wasm-bytes/${name}`, join(wasmFolder, `${name}.wasm`)],
    ]),
  ),
};

/** @type {import('esbuild').BuildOptions} */
export const forNode = { ...common, platform: 'node', mainFields: ['module', 'main'] };
