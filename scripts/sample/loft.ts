// Turns a stack of rings into triangles, mapped as Quake does it: the front half of a shape on the
// left of the skin, the back half on the right, and the vertices between them on the seam.
import { at, cross, length, subtract, unit, add, type Vector } from './vector.js';

/** The front half of a ring, as [x, y] from the right side (y = -1) to the left (y = 1). */
export type Profile = readonly (readonly [number, number])[];

/** Height, half-depth, half-width, and how far the centre is moved along X and Y. */
export type Ring = readonly [z: number, depth: number, width: number, x?: number, y?: number];

export interface LoftVertex {
  position: Vector;
  /** In game units, from the top left of the shape's place on the skin. */
  s: number;
  t: number;
  side: 'front' | 'back' | 'seam';
}

export interface Triangle {
  /** Clockwise from outside. */
  corners: readonly [number, number, number];
  facesFront: boolean;
}

export interface Loft {
  vertices: LoftVertex[];
  triangles: Triangle[];
  width: number;
  height: number;
}

function pointOn(
  [z, depth, width, x = 0, y = 0]: Ring,
  point: readonly [number, number],
  side: number,
): Vector {
  return [x + side * depth * point[0], y + width * point[1], z];
}

/** The distance along a line to each of its points. */
function distancesAlong(points: Vector[]): number[] {
  let total = 0;
  return points.map((point, i) => (total += length(subtract(point, points[i - 1] ?? point))));
}

/** Rings run from the top down. One of no size closes the shape with a single vertex. */
export function loft(profile: Profile, rings: readonly Ring[]): Loft {
  const across = rings.map((ring) =>
    distancesAlong(profile.map((point) => pointOn(ring, point, 1))),
  );
  const width = Math.max(...across.flat());
  const down = distancesAlong(rings.map(([z, depth, half]) => [(depth + half) / 2, 0, z]));
  const vertices: LoftVertex[] = [];

  const rows = rings.map((ring, row) => {
    const distances = at(across, row);
    const span = at(distances, profile.length - 1);
    const make = (column: number, side: LoftVertex['side']): number => {
      const position = pointOn(ring, at(profile, column), side === 'back' ? -1 : 1);
      return (
        vertices.push({
          position,
          s: (width - span) / 2 + at(distances, column),
          t: at(down, row),
          side,
        }) - 1
      );
    };
    const tip = span === 0 ? make(0, 'seam') : undefined;
    const isEdge = (column: number): boolean => column === 0 || column === profile.length - 1;
    const front = profile.map(
      (_, column) => tip ?? make(column, isEdge(column) ? 'seam' : 'front'),
    );
    const back = front.map(
      (vertex, column) => tip ?? (isEdge(column) ? vertex : make(column, 'back')),
    );
    return { front, back };
  });

  const triangles: Triangle[] = [];
  for (let row = 0; row + 1 < rows.length; row++) {
    for (const side of ['front', 'back'] as const) {
      const [upper, lower] = [at(rows, row)[side], at(rows, row + 1)[side]];
      for (let column = 0; column + 1 < profile.length; column++) {
        const [a, b, c, d] = [
          at(upper, column),
          at(upper, column + 1),
          at(lower, column + 1),
          at(lower, column),
        ];
        // The diagonals mirror each other about the middle, so the shape stays symmetric.
        const halves: Triangle['corners'][] =
          2 * column + 1 < profile.length - 1
            ? [
                [a, b, c],
                [a, c, d],
              ]
            : [
                [a, b, d],
                [b, c, d],
              ];
        for (const [p, q, r] of halves.filter((half) => new Set(half).size === 3)) {
          triangles.push({
            corners: side === 'front' ? [p, q, r] : [p, r, q],
            facesFront: side === 'front',
          });
        }
      }
    }
  }
  return { vertices, triangles, width, height: at(down, rings.length - 1) };
}

export function faceNormal(positions: readonly Vector[], { corners }: Triangle): Vector {
  const [a, b, c] = [
    at(positions, corners[0]),
    at(positions, corners[1]),
    at(positions, corners[2]),
  ];
  return unit(cross(subtract(c, a), subtract(b, a)));
}

export function vertexNormals(
  positions: readonly Vector[],
  triangles: readonly Triangle[],
): Vector[] {
  const sums = positions.map((): Vector => [0, 0, 0]);
  for (const triangle of triangles) {
    const normal = faceNormal(positions, triangle);
    for (const corner of triangle.corners) sums[corner] = add(at(sums, corner), normal);
  }
  return sums.map(unit);
}
