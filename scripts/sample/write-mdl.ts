// Writes a Quake MDL with one skin group.
import { readFileSync } from 'node:fs';

import type { Triangle } from './loft.js';
import { at, dot, length, type Vector } from './vector.js';

export interface Pose {
  name: string;
  positions: Vector[];
  normals: Vector[];
}

export interface MdlContent {
  skin: { width: number; height: number; images: Uint8Array[]; secondsEach: number };
  coordinates: { s: number; t: number; onSeam: boolean }[];
  triangles: Triangle[];
  poses: Pose[];
  eye: Vector;
}

const version = 6;
const seamMarker = 0x20;
const group = 1;
const single = 0;

const i32 = (...values: number[]): Uint8Array => new Uint8Array(new Int32Array(values).buffer);
const f32 = (...values: number[]): Uint8Array => new Uint8Array(new Float32Array(values).buffer);

function readNormalTable(): Vector[] {
  const rows = readFileSync('src/model/normals.inc', 'utf8').matchAll(/\{(.+)F, (.+)F, (.+)F\}/g);
  return Array.from(rows, ([, x, y, z]) => [Number(x), Number(y), Number(z)]);
}

function extreme(points: Vector[], pick: (a: number, b: number) => number): Vector {
  return points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])]);
}

export function writeMdl({ skin, coordinates, triangles, poses, eye }: MdlContent): Uint8Array {
  const table = readNormalTable();
  const everywhere = poses.flatMap((pose) => pose.positions);
  const origin = extreme(everywhere, Math.min);
  const steps = extreme(everywhere, Math.max).map((most, axis) => (most - at(origin, axis)) / 255);
  const radius = everywhere.reduce((most, point) => Math.max(most, length(point)), 0);

  const pack = (point: Vector, normal: Vector = at(table, 0)): number[] => {
    const fits = table.map((direction) => dot(direction, normal));
    return [
      ...point.map((value, axis) => Math.round((value - at(origin, axis)) / at(steps, axis))),
      fits.indexOf(Math.max(...fits)),
    ];
  };

  return Buffer.concat([
    Buffer.from('IDPO'),
    i32(version),
    f32(...steps, ...origin, radius, ...eye),
    i32(1, skin.width, skin.height, coordinates.length, triangles.length, poses.length, 0, 0),
    f32((skin.width * skin.height) / triangles.length),
    i32(group, skin.images.length),
    f32(...skin.images.map((_, i) => (i + 1) * skin.secondsEach)),
    ...skin.images,
    ...coordinates.map(({ s, t, onSeam }) => i32(onSeam ? seamMarker : 0, s, t)),
    ...triangles.map(({ facesFront, corners }) => i32(Number(facesFront), ...corners)),
    ...poses.flatMap(({ name, positions, normals }) => [
      i32(single),
      Buffer.from([...pack(extreme(positions, Math.min)), ...pack(extreme(positions, Math.max))]),
      Buffer.from(name.padEnd(16, '\0')),
      Buffer.from(positions.flatMap((point, i) => pack(point, normals[i]))),
    ]),
  ]);
}
