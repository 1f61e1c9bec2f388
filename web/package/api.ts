import type { Edited, Edits } from '../core/edit-types.js';
import type { ModelInfo, PlaybackState } from '../core/model-info.js';

/** A `File`, or a name with bytes. The name may have folders in it, with "/" between them. */
export type ModelFile =
  (Blob & { name: string }) | { name: string; data: Uint8Array | ArrayBuffer };

export interface LoadOptions {
  /** Which model to open, where the files hold several. By default, the first that loads. */
  entry?: string;
}

/** Red, green, blue and straight alpha, a byte each, in rows from the top. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8Array<ArrayBuffer>;
}

/** Triangles that share a skin. A vertex on a seam is there once for each side. */
export interface Mesh {
  /** Two numbers a vertex, from the top left of the skin. */
  readonly uvs: Float32Array;
  /** Three a triangle, anticlockwise from outside. */
  readonly indices: Uint32Array;
}

/** A mesh at one moment. As in glTF, Y is up and the model faces +Z. Units are the game's. */
export interface PosedMesh extends Mesh {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  /** What it wears, as arguments for `Model.skin()`. */
  readonly skin: number;
  readonly image: number;
}

export interface Model {
  readonly info: ModelInfo;
  readonly playback: PlaybackState;
  /** Those on show. For a model with a skeleton, they change with `body` and `skin`. */
  readonly meshes: readonly Mesh[];
  /** Takes view parameters, such as `{ clip: 'run', shirt: 4 }`. `null` gives one its default. */
  set(parameters: Record<string, string | number | boolean | null | undefined>): void;
  /** Lets time pass, unless `paused` or `frame` holds the model, or a clip that plays once has ended. */
  advance(seconds: number): void;
  /** Each mesh as it is now, blended between two poses. */
  pose(): PosedMesh[];
  /**
   * An image of a skin, with the palette and player colours applied. Null if there is none.
   * For a model that has `info.textures`, `skin` is a place in that list.
   */
  skin(skin?: number, image?: number): Picture | null;
  /** Each skin or texture as a file under its own name, with its indices and palette, to repaint. */
  textures(format?: 'png' | 'bmp'): { name: string; data: Uint8Array }[];
  /** Draws the model as it is now, with no GPU. A side is at most 4,096 pixels. */
  draw(width: number, height?: number): Picture;
  /** The same picture, as the bytes of a PNG file. */
  png(width: number, height?: number): Uint8Array;
  /** Frees its memory, which is not collected as garbage. */
  dispose(): void;
}

/**
 * Opens a model, or one from an archive, with the skins, palette and clips among `files`.
 * Rejects with an Error that has a `code`.
 */
export declare function loadModel(
  files: ModelFile | readonly ModelFile[],
  options?: LoadOptions,
): Promise<Model>;

/**
 * Changes a Quake, Hexen II or Half-Life model, and gives its files. `files` are as for loadModel(),
 * and are left as they are. Rejects with an Error that has a `code`.
 */
export declare function editModel(
  files: ModelFile | readonly ModelFile[],
  edits?: Edits<ModelFile> & LoadOptions,
): Promise<Edited>;
