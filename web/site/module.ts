import { readFile } from 'node:fs/promises';

import factory from 'wasm/cli';

import {
  type Core,
  instantiate,
  type ModelDocument,
  type Raster,
  type Viewer,
} from '../core/module.js';
import type { Exports } from '../export/source.js';

/** The Embind API that the module for Node adds. */
export interface CliModule extends Core, Raster, Exports {
  checkJson(document: ModelDocument): string;
  engineCodes(): string[];
  /** Whether a view parameter may stand alone or needs a value. Empty if there is none of that name. */
  parameterKind(name: string): 'flag' | 'value' | '';
  facts(viewer: Viewer): [label: string, text: string][];
}

export async function loadModule(): Promise<CliModule> {
  const wasm = await WebAssembly.compile(await readFile(new URL('cli.wasm', import.meta.url)));
  return (await instantiate(factory, wasm)) as CliModule;
}
