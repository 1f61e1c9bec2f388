// Lays the parts out on the skin, and paints them.
import { faceNormal, type Loft, loft, type Triangle, vertexNormals } from './loft.js';
import { add, at, scale, unit, type Vector } from './vector.js';
import type { Part } from './warden.js';

// One image is just under gzip's 32 KB window, so the nearly equal images after it cost little.
export const skinWidth = 256;
export const skinHeight = 126;
const half = skinWidth / 2;

export interface Island {
  part: Part;
  shape: Loft;
  /** Each vertex's texel in the front half of the skin. */
  texels: (readonly [s: number, t: number])[];
}

/** Drops each part, largest first, into the highest gap that it fits. All shrink until all fit. */
export function layOut(parts: readonly Part[], shrink = 1): Island[] {
  const skyline = new Array<number>(half).fill(0);
  const shapes = parts.map((part) => {
    const shape = loft(part.profile, part.rings);
    const texelsFor = (units: number): number => Math.round(units * part.detail * shrink);
    return {
      part,
      shape,
      texelsFor,
      width: texelsFor(shape.width) + 2,
      height: texelsFor(shape.height) + 2,
    };
  });
  shapes.sort((a, b) => b.width * b.height - a.width * a.height);
  const islands = shapes.map(({ part, shape, texelsFor, width, height }) => {
    const tops = skyline
      .slice(0, half - width + 1)
      .map((_, s) => Math.max(...skyline.slice(s, s + width)));
    const top = Math.min(...tops);
    const left = tops.indexOf(top);
    skyline.fill(top + height, left, left + width);
    return {
      part,
      shape,
      texels: shape.vertices.map(({ s, t }) => [left + texelsFor(s), top + texelsFor(t)] as const),
    };
  });
  return Math.max(...skyline) <= skinHeight ? islands : layOut(parts, shrink * 0.99);
}

function grainAt(texel: number): number {
  const hash = Math.imul(texel ^ (Math.imul(texel, 0x9e3779b1) >>> 15), 0x85ebca6b);
  return ((hash >>> 16) / 0xffff) * 2 - 1;
}

/** The texels on and just around a triangle, with each corner's weight and how far outside they are. */
function* texelsOf(
  { texels }: Island,
  { corners }: Triangle,
): Generator<[s: number, t: number, weights: Vector, outside: number]> {
  const points = corners.map((corner) => at(texels, corner));
  const range = (axis: 0 | 1): [number, number] => [
    Math.min(...points.map((p) => p[axis])),
    Math.max(...points.map((p) => p[axis])),
  ];
  const [[left, right], [top, bottom]] = [range(0), range(1)];
  const edge = (k: number, s: number, t: number): number => {
    const [a, b] = [at(points, (k + 1) % 3), at(points, (k + 2) % 3)];
    return (b[0] - a[0]) * (t - a[1]) - (b[1] - a[1]) * (s - a[0]);
  };
  const area = edge(0, ...at(points, 0));
  for (let t = top; t <= bottom && area !== 0; t++) {
    for (let s = left; s <= right; s++) {
      const weights: Vector = [edge(0, s, t) / area, edge(1, s, t) / area, edge(2, s, t) / area];
      const outside = Math.max(0, -Math.min(...weights));
      if (outside < 0.4) yield [s, t, weights, outside];
    }
  }
}

/** One image of the skin, `phase` of the way through its loop. */
export function paint(islands: readonly Island[], phase: number): Uint8Array {
  const image = new Uint8Array(skinWidth * skinHeight);
  const paintedFrom = new Float64Array(image.length).fill(Infinity);
  for (const island of islands) {
    const { vertices, triangles } = island.shape;
    const positions = vertices.map((vertex) => vertex.position);
    const normals = vertexNormals(positions, triangles);
    for (const triangle of triangles) {
      const facet = faceNormal(positions, triangle);
      for (const [s, t, weights, outside] of texelsOf(island, triangle)) {
        const texel = t * skinWidth + s + (triangle.facesFront ? 0 : half);
        if (outside >= (paintedFrom[texel] ?? 0)) continue;
        paintedFrom[texel] = outside;
        const mix = (values: Vector[]): Vector =>
          triangle.corners
            .map((corner, k) => scale(at(values, corner), at(weights, k)))
            .reduce(add);
        const [x, y, z] = mix(positions);
        // Part smooth and part faceted, so that plates read as beaten metal.
        const normal = unit(add(mix(normals), scale(facet, 1.5)));
        image[texel] = island.part.paint({
          x,
          y,
          z,
          normal,
          isFront: triangle.facesFront,
          grain: grainAt(texel),
          phase,
        });
      }
    }
  }
  return image;
}
