// The Embind API of src/bindings/export_bindings.cpp. Arrays of numbers come as their bytes.
import type { Handle, Pixels, Viewer } from '../core/module.js';

export interface ExportMesh {
  /** Pairs of float32, from the top left of the skin. */
  uvs: Uint8Array<ArrayBuffer>;
  /** Uint32, counter-clockwise. */
  indices: Uint8Array<ArrayBuffer>;
  /** The material that it wears now, and which image of that. */
  skin: number;
  image: number;
  /** The name of that, in a model that lists its textures. */
  texture?: string;
  isTwoSided?: true;
  clamps?: true;
  /** Below this alpha, a texel of a cut-out is a hole. */
  cutoff: number;
  /** It is one, whatever alphas its image has. */
  isCutOut?: true;
  roughness?: number;
  smooth: boolean;
  /** Red, green, blue and opacity, from 0 to 1. */
  tint: [number, number, number, number];
}

/** The model, or what is attached to it. */
export interface ExportPart {
  name: string;
  /** A player's weapon is hidden in the poses that it lacks. */
  isShown: boolean;
  /** Its place in the scene, as sixteen float32 by columns. */
  matrix: Uint8Array<ArrayBuffer>;
  /** Their names. A skeleton has none. */
  poses: string[];
  /** Those that are on show. */
  meshes: ExportMesh[];
}

export interface ExportClip {
  name: string;
  first: number;
  loops: boolean;
  /** For each of its poses. The last of a skeleton's takes none. */
  seconds: number[];
}

/** See src/export/rig.h. */
export interface ExportRig {
  /** `parent` is in this rig, and `holder` in that of the first part. Either is -1 for none. */
  bones: { name: string; parent: number; holder: number }[];
  /** Sixteen float32 for each bone. */
  inverseBinds: Uint8Array<ArrayBuffer>;
  /** The one on show. */
  pose: number;
  /** In the order of the part's. `bones` has four bytes a corner, and the others are float32. */
  meshes: Record<
    'positions' | 'normals' | 'bones' | 'weights' | 'tangents',
    Uint8Array<ArrayBuffer>
  >[];
  /** Their names. */
  morphs: string[];
  /** A float32 for each of those, or none if all are 0. */
  morphWeights: Uint8Array<ArrayBuffer>;
}

/** See src/export/movers.h. `places` is float32, and the other arrays are uint32. */
export interface ExportMover extends Record<
  'meshes' | 'shapes' | 'shapeOf' | 'places',
  Uint8Array<ArrayBuffer>
> {
  name: string;
  image?: number;
}

export interface ExportSource extends Handle {
  parts(): ExportPart[];
  clips(onlyPlaying: boolean): ExportClip[];
  /** Of the first part. */
  poseCount(): number;
  blends(): boolean;
  /** Triples of float32 for each corner, with Y up. */
  shape(
    part: number,
    mesh: number,
    pose: number,
  ): { positions: Uint8Array<ArrayBuffer>; normals: Uint8Array<ArrayBuffer> };
  movers(part: number, first: number, count: number): ExportMover[];
  rig(part: number): ExportRig | null;
  /** What a morph adds to each corner, or null if it leaves the mesh alone. */
  moves(part: number, mesh: number, morph: number): ReturnType<ExportSource['shape']> | null;
  /** Ten float32 for each bone in each of some poses: position, rotation and scale. */
  joints(part: number, first: number, count: number): Uint8Array<ArrayBuffer>;
  skin(part: number, skin: number, image: number): Pixels | null;
  splitSkin(
    part: number,
    skin: number,
    image: number,
  ): { lit: Pixels; glow: Pixels | null; normals: Pixels | null } | null;
  /** See src/export/textures.h. `palette` has four bytes an entry. As a BMP, `data` is the whole file. */
  textures(
    number: number,
    asBmp: boolean,
  ): (Pixels & { stem: string; isIndexed: boolean; palette?: Uint8Array })[];
  layout(material: number): Pixels;
  obj(materialFile: string, scale: number): string;
}

export interface Exports {
  ExportSource: new (viewer: Viewer) => ExportSource;
}
