// What the page and its worker share. See src/bindings/thumbnail_bindings.cpp.
import { describeError } from '../core/errors.js';
import type { Job, Reader } from '../core/job.js';
import type { KnownFile } from '../core/library-module.js';
import type { Diagnostic } from '../core/model-info.js';
import type { Core, Handle, Raster } from '../core/module.js';
import type { SourceFile } from '../core/source-file.js';

/** Only the C++ looks at the rest. */
export interface Recipe {
  sets: { count: number }[];
}

export type FileDescription = Pick<SourceFile, 'path' | 'size' | 'mayBeLarger'>;

export interface FileSets extends Handle {
  describeRecipe(workspace: Handle, model: number): Recipe;
  describeFile(set: number, id: number): FileDescription;
  fileAt(set: number, id: number): KnownFile;
  rebuildFile(set: number, file: SourceFile): void;
  openRecipe(recipe: Recipe): Job;
}

export interface ThumbnailCore extends Core, Raster {
  FileSets: new () => FileSets;
}

/** The answer to `wasm` is nothing, and to `recipe` it is a Drawn. */
export type ToWorker =
  | { wasm: WebAssembly.Module; page: MessagePort }
  | { set: number; first: number; files: FileDescription[] }
  | { recipe: Recipe; name: string; side: number };

export interface Drawn {
  thumbnail: Thumbnail;
  /** The worker's module has run out of memory, and is of no more use. */
  hasAborted: boolean;
}

export type ReadRequest = [set: number, id: number, start: number, end: number];

/** A small picture of a model, or the reason why it does not open. */
export type Thumbnail = ImageData | Diagnostic;

/** Sends a message with a port of its own, and gives the answer that comes back through that. */
export function ask<Answer>(
  to: Worker | MessagePort,
  message: ToWorker | ReadRequest,
  ...transfers: Transferable[]
): Promise<Answer> {
  const { port1, port2 } = new MessageChannel();
  to.postMessage(message, [port2, ...transfers]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }: MessageEvent<Answer>) => {
      port1.close();
      resolve(data);
    };
  });
}

export async function drawThumbnail(
  core: ThumbnailCore,
  reader: Reader,
  opening: Job,
  name: string,
  side: number,
): Promise<Thumbnail> {
  const viewer = new core.Viewer();
  try {
    const document = await reader.open(opening, {});
    viewer.show(document);
    document.delete();
    core.strikePose(viewer);
    const pixels = new Uint8ClampedArray(core.rasterise(viewer, side, side)?.data ?? []);
    return new ImageData(pixels, side, side);
  } catch (error) {
    return describeError(error, name);
  } finally {
    viewer.delete();
  }
}
