// The Embind API of src/bindings that every wasm module has.
import type { Result } from './errors.js';
import type { Choice, Job, Located, Slice } from './job.js';
import type { ModelInfo, PlaybackState } from './model-info.js';
import type { Part } from './parts.js';

/** Lives in the wasm heap, which has no garbage collector. */
export interface Handle {
  delete(): void;
}

export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

export interface ModelDocument extends Handle {
  name(): string;
  /** The files that it is made of, if it was opened among several. */
  parts?: Part[] | undefined;
  warn(message: string): void;
}

/** As in src/formats/sound.h. */
export interface Sound extends Slice {
  isGuess: boolean;
  isChoice: boolean;
}

export interface Viewer extends Handle {
  show(document: ModelDocument): void;
  replace(document: ModelDocument): void;
  settle(): void;
  /** Sets a view parameter, or resets it for null. */
  set(name: string, value: string | null): void;
  /** Those that differ from their defaults. */
  parameters(): [name: string, value: string][];
  /** The parameters that give this very picture, for a link. */
  snapshot(): [name: string, value: string][];
  play(): void;
  pause(): void;
  /** The model's sounds while `sound` is on, with null for each that is missing. */
  sounds(): (Sound | null)[];
  /** The listener is told of each of those as playing passes it. It must not call the viewer. */
  listen(listener: (sound: number, channel: number, rate: number) => void): void;
  infoJson(): string;
  playback(): PlaybackState | null;
  playState(): 'playing' | 'paused' | 'held' | 'ended';
}

export interface Core {
  /** A module aborts when memory runs out, and never gets that memory back. Start another then. */
  aborted: AbortSignal;
  /** `largestTextureSide` is that of the device that is to draw the model, or 0. */
  open(model: Located, choices: Choice[], largestTextureSide: number): Job;
  /** Opens the viewer's model again, if the skin that is asked for is still on a web server. */
  fetchSkin(viewer: Viewer): Job | null;
  documentOf(opening: Job): Result<ModelDocument>;
  needsHostDecoder(bytes: Uint8Array): boolean;
  Viewer: new () => Viewer;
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
  /** Crops a weapon that opens in first person, as its thumbnail is cropped. */
  closeInOnWeapon(viewer: Viewer): void;
  isSprite(viewer: Viewer): boolean;
  rasterise(viewer: Viewer, width: number, height: number): Pixels | null;
  /** A quicker way, for a picture that will be shown smaller than it is. */
  rasterisePreview(viewer: Viewer, width: number, height: number): Pixels | null;
}

/** What Emscripten's glue exports. */
export type Factory<Module> = (options: {
  locateFile(name: string): string;
  onAbort(): void;
  instantiateWasm(
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance) => void,
  ): object;
}) => Promise<Module>;

/** Starts a module from wasm that the caller fetches or reads in its own way. */
export async function instantiate<Module>(
  factory: Factory<Module>,
  wasm: WebAssembly.Module,
): Promise<Module> {
  const life = new AbortController();
  const started = await new Promise<Module>((resolve, reject) => {
    factory({
      locateFile: (name) => name,
      onAbort: () => {
        life.abort();
      },
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(wasm, imports).then(done, reject);
        return {};
      },
    }).then(resolve, reject);
  });
  return Object.assign(started as Module & object, { aborted: life.signal });
}

export function infoOf(viewer: Viewer): ModelInfo | null {
  return JSON.parse(viewer.infoJson()) as ModelInfo | null;
}
