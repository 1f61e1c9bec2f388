// The Embind API of src/bindings that every wasm module has.
import type { Result } from './errors.js';
import type { Diagnostic, ModelInfo } from './model-info.js';
import type { Part } from './parts.js';
import type { SourceFile } from './source-file.js';
import type { Work } from './work.js';

/** Lives in the wasm heap, which has no garbage collector. */
export interface Handle {
  delete(): void;
}

export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

export interface UserFile {
  path: string;
  bytes: Uint8Array;
  decoded?: Pixels | undefined;
}

export interface ModelDocument extends Handle {
  name(): string;
  /** The files that it is made of. partsOf() keeps them here. */
  parts?: Part[];
  /** Takes a file that is named in list number `guess` of guesses(). */
  addGuessed(file: UserFile, guess: number): Diagnostic | null;
  setTexture(file: UserFile): Diagnostic | null;
  setPalette(file: UserFile): Diagnostic | null;
  /** For each skin or missing piece, the file names to try where no folder can be listed. */
  guesses(): string[][];
  /** Why a device with this texture size could not draw it. */
  deviceError(largestTextureSide: number): Diagnostic | null;
  attach(other: ModelDocument): void;
  warn(message: string): void;
}

export interface Playback {
  clip: string;
  /** A pose number with a fraction. */
  position: number;
  playing: boolean;
  skin: number;
  body?: number;
}

export interface Viewer extends Handle {
  show(document: ModelDocument): void;
  replace(document: ModelDocument): void;
  refresh(): void;
  settle(): void;
  /** Sets a view parameter, or resets it for null. */
  set(name: string, value: string | null): void;
  /** Those that differ from their defaults. */
  parameters(): [name: string, value: string][];
  /** The parameters that give this very picture, for a link. */
  snapshot(): [name: string, value: string][];
  play(): void;
  pause(): void;
  infoJson(): string;
  playback(): Playback | null;
  playState(): 'playing' | 'paused' | 'held' | 'ended';
}

export interface Core {
  openDocument(file: UserFile): Result<ModelDocument>;
  needsHostDecoder(bytes: Uint8Array): boolean;
  sizeError(name: string, bytes: number): Diagnostic | null;
  Viewer: new () => Viewer;
  /** From web/browser/kit-files.ts. It gives nothing for a model that has no kit. */
  findKitFiles?(
    model: URL,
    reader: object,
    document: ModelDocument,
    listed: URL[],
    work: Work,
    download: (url: URL, work: Work) => Promise<SourceFile>,
  ): Promise<void> | undefined;
}

/** For the modules that read links. */
export interface Fragments {
  parseFragment(fragment: string): [name: string, value: string][];
}

/** The frames of a seamless animation. */
export interface Loop extends Handle {
  /** For each frame, in hundredths of a second. */
  delays(): number[];
  frame(index: number, width: number, height: number): Pixels | null;
}

/** For the modules that have the CPU rasteriser. */
export interface Raster {
  Loop: new (viewer: Viewer, turntable: boolean) => Loop;
  /** Moves a viewer that has not been told what to show to a pose that makes a good still. */
  strikePose(viewer: Viewer): void;
  rasterise(viewer: Viewer, width: number, height: number): Pixels | null;
}

/** What Emscripten's glue exports. */
export type Factory<Module> = (options: {
  locateFile(name: string): string;
  instantiateWasm(
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance) => void,
  ): object;
}) => Promise<Module>;

/** Starts a module from wasm that the caller fetches or reads in its own way. */
export function instantiate<Module>(
  factory: Factory<Module>,
  wasm: WebAssembly.Module,
): Promise<Module> {
  return new Promise((resolve, reject) => {
    factory({
      locateFile: (name) => name,
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(wasm, imports).then(done, reject);
        return {};
      },
    }).then(resolve, reject);
  });
}

export function infoOf(viewer: Viewer): ModelInfo | null {
  return JSON.parse(viewer.infoJson()) as ModelInfo | null;
}
