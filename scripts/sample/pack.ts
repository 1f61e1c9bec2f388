// Lays the sample out so that gzip finds twice as much in it. web/app/sample.ts undoes this.
import type { MdlContent } from './write-mdl.js';

type Section = [length: number, planes: number, ...distances: number[]];

/** Each skin image, coordinate, triangle and pose is much like the one before it. */
function sectionsOf({ skin, coordinates, triangles, poses }: MdlContent, size: number): Section[] {
  const image = skin.width * skin.height;
  const pose = 28 + 4 * coordinates.length;
  const body: Section[] = [
    [image * skin.images.length, 1, image],
    [12 * coordinates.length, 12, 12],
    [16 * triangles.length, 16, 16],
    [pose * poses.length, 4, pose, 4],
  ];
  return [[body.reduce((left, [length]) => left - length, size), 1], ...body];
}

export function pack(content: MdlContent, mdl: Uint8Array): Uint8Array {
  const sections = sectionsOf(content, mdl.length);
  let start = 0;
  const packed = sections.map(([length, planes, ...distances]) => {
    const differences = distances.reduce(
      (bytes, distance) => bytes.map((byte, i) => byte - (bytes[i - distance] ?? 0)),
      mdl.subarray(start, (start += length)),
    );
    const each = length / planes;
    return differences.map((_, i) => differences[(i % each) * planes + Math.floor(i / each)] ?? 0);
  });
  return Buffer.concat([Buffer.from(`${JSON.stringify(sections)}\n`), ...packed]);
}
