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
  poses: string[];
  meshes: ExportMesh[];
}

export interface ExportClip {
  name: string;
  first: number;
  loops: boolean;
  /** For each of its poses. */
  seconds: number[];
}

export interface ExportSource extends Handle {
  parts(): ExportPart[];
  clips(onlyPlaying: boolean): ExportClip[];
  blends(): boolean;
  /** Triples of float32 for each corner, with Y up. */
  shape(
    part: number,
    mesh: number,
    pose: number,
  ): { positions: Uint8Array<ArrayBuffer>; normals: Uint8Array<ArrayBuffer> };
  skin(part: number, skin: number, image: number): Pixels | null;
  splitSkin(part: number, skin: number, image: number): { lit: Pixels; glow: Pixels | null } | null;
  layout(): Pixels;
  obj(materialFile: string): string;
}

export interface Exports {
  ExportSource: new (viewer: Viewer) => ExportSource;
}
