import type { EditCore } from '../core/edits.js';
import type { ModelInfo, PlaybackState } from '../core/model-info.js';
import type { LibraryCore } from '../core/library-module.js';
import { infoOf, type Pixels, type Raster, type Viewer } from '../core/module.js';
import type { Place } from '../core/source-file.js';
import { encodePng } from '../export/png.js';
import type { Exports, ExportSource } from '../export/source.js';
import { textureFiles } from '../export/textures.js';
import type { Mesh, Model, Picture, PosedMesh } from './api.js';

type Bytes = Uint8Array<ArrayBuffer>;

/** The Embind API of src/bindings/animator_bindings.cpp. */
interface Animator {
  advance(viewer: Viewer, seconds: number): void;
  settleCamera(viewer: Viewer): void;
  posedMeshes(viewer: Viewer): { positions: Bytes; normals: Bytes; skin: number; image: number }[];
}

export type LoaderModule = LibraryCore & Raster & Exports & Animator & EditCore;

const largestSide = 4096;

const asPicture = (pixels: Pixels): Picture => ({ ...pixels, data: pixels.data as Bytes });

/** Puts a plain face on a Viewer in the wasm heap, which it owns. */
export class LoadedModel implements Model {
  /** For the body and skin that `key` names. */
  #shown: { key: string; meshes: Mesh[] };
  readonly #place: Place;
  readonly #core: LoaderModule;
  #liveViewer: Viewer | undefined;

  constructor(core: LoaderModule, viewer: Viewer, place: Place) {
    this.#place = place;
    this.#core = core;
    this.#liveViewer = viewer;
    this.#shown = { key: this.#meshesKey, meshes: this.#readMeshes() };
  }

  get meshes(): readonly Mesh[] {
    if (this.#liveViewer && this.#shown.key !== this.#meshesKey)
      this.#shown = { key: this.#meshesKey, meshes: this.#readMeshes() };
    return this.#shown.meshes;
  }

  get info(): ModelInfo {
    return { ...this.#place, ...(infoOf(this.#viewer) as ModelInfo) };
  }

  get playback(): PlaybackState {
    return this.#viewer.playback() as PlaybackState;
  }

  set(parameters: Parameters<Model['set']>[0]): void {
    for (const [name, value] of Object.entries(parameters))
      this.#viewer.set(name, value?.toString() ?? null);
    this.#core.settleCamera(this.#viewer);
  }

  advance(seconds: number): void {
    this.#core.advance(this.#viewer, seconds);
  }

  pose(): PosedMesh[] {
    const { meshes } = this;
    return this.#core.posedMeshes(this.#viewer).map((posed, i) => ({
      ...(meshes[i] as Mesh),
      ...posed,
      positions: new Float32Array(posed.positions.buffer),
      normals: new Float32Array(posed.normals.buffer),
    }));
  }

  skin(skin = this.playback.skin, image = 0): Picture | null {
    if (![skin, image].every((number) => number >= 0 && number < 2 ** 31)) return null;
    const pixels = this.#exported((source) => source.skin(0, skin, image));
    return pixels && asPicture(pixels);
  }

  textures(extension = 'png'): ReturnType<Model['textures']> {
    if (!['png', 'bmp'].includes(extension))
      throw new RangeError('textures() takes "png" or "bmp".');
    const encoder = extension === 'bmp' ? extension : encodePng;
    const files = this.#exported((source) => textureFiles(source, this.#viewer, encoder));
    return [...files].map(([name, data]) => ({ name, data }));
  }

  draw(width: number, height = width): Picture {
    if (![width, height].every((side) => side >= 1 && side <= largestSide))
      throw new RangeError(`draw() takes sides from 1 to ${largestSide} pixels.`);
    return asPicture(this.#core.rasterise(this.#viewer, width, height) as Pixels);
  }

  png(width: number, height = width): Uint8Array {
    return encodePng(this.draw(width, height));
  }

  dispose(): void {
    this.#liveViewer?.delete();
    this.#liveViewer = undefined;
  }

  get #viewer(): Viewer {
    if (!this.#liveViewer) throw new Error('This model has been disposed of.');
    return this.#liveViewer;
  }

  /** A body chooses among the meshes, and a skin may hide some. */
  get #meshesKey(): string {
    const { body = 0, skin } = this.playback;
    return `${body} ${skin}`;
  }

  #readMeshes(): Mesh[] {
    return this.#exported((source) => source.parts()[0]?.meshes ?? []).map((mesh) => ({
      uvs: new Float32Array(mesh.uvs.buffer),
      indices: new Uint32Array(mesh.indices.buffer),
    }));
  }

  #exported<T>(read: (source: ExportSource) => T): T {
    const source = new this.#core.ExportSource(this.#viewer);
    try {
      return read(source);
    } finally {
      source.delete();
    }
  }
}
