import { readFile } from 'node:fs/promises';

import factory from 'wasm/cli.js';

import type { EditCore } from '../core/edits.js';
import type { LibraryCore } from '../core/library-module.js';
import {
  type Fragments,
  instantiate,
  type ModelDocument,
  type Raster,
  type Viewer,
} from '../core/module.js';
import type { Exports } from '../export/source.js';

/** The Embind API that the module for Node adds. */
export interface CliModule extends LibraryCore, Fragments, Raster, Exports, EditCore {
  checkJson(document: ModelDocument, namedEngines: string): string;
  /** Where the files of an archive that starts so would appear. Null if it is none. */
  mountOf(path: string, start: Uint8Array): string | null;
  /** How much of a folder's file isListed() needs. */
  bytesToList(path: string): number;
  /** False for a part of another model, and for a level. */
  isListed(path: string, start: Uint8Array): boolean;
  /** For a path that is named like a part of a VPK set, that of the set's directory. Otherwise empty. */
  directoryOfPart(path: string): string;
  kindByName(path: string): 'model' | 'archive' | 'game-archive' | 'companion' | '';
  /** From here on, a model that would unpack to more is refused as too large. */
  limitUnpackedBytes(bytes: number): void;
  engineCodes(): string[];
  facts(viewer: Viewer): [label: string, text: string][];
}

export async function loadModule(): Promise<CliModule> {
  const wasm = await WebAssembly.compile(await readFile(new URL('cli.wasm', import.meta.url)));
  return (await instantiate(factory, wasm)) as CliModule;
}
