// Quake models of any shape and skin, where the square of models.js will not do.
import { readFileSync } from 'node:fs';

import { f32, i32, normals, palette, text, u8 } from './models.js';

export const hexenPalette = readFileSync(
  new URL('../../src/games/quake/hexen2_palette.inc', import.meta.url),
  'utf8',
)
  .match(/0x[0-9a-f]{6}/g)
  .map((hex) => [hex >> 16, (hex >> 8) & 255, hex & 255]);

/** The corners of a box, as `boxFaces` numbers them. */
export const box = ([x, y, z], [long, wide, high]) =>
  Array.from({ length: 8 }, (_, i) => [
    x + (i & 1) * long,
    y + ((i >> 1) & 1) * wide,
    z + (i >> 2) * high,
  ]);

/** Clockwise from outside. */
export const boxFaces = (first = 0) =>
  ['1573', '0264', '2376', '0451', '4675', '0132'].flatMap(([a, b, c, d]) =>
    [
      [a, b, c],
      [a, c, d],
    ].map((corners) => corners.map((corner) => first + Number(corner))),
  );

/** `poses` has a list of points for each, from 0 to 255. `skin` has the texels of a square. */
export function shapedMdl({
  poses = [box([0, 0, 0], [99, 99, 99])],
  triangles = boxFaces(),
  skin = Array(16).fill(15),
  width = Math.sqrt(skin.length),
} = {}) {
  const height = skin.length / width;
  return Buffer.concat([
    text('IDPO'),
    i32(6),
    f32(1, 1, 1, 0, 0, 0, 0, 0, 0, 0),
    i32(1, width, height, poses[0].length, triangles.length, poses.length, 0, 0, 0, 0),
    Buffer.from(skin),
    ...poses[0].map((_, i) => i32(0, (i & 1) * (width - 1), ((i >> 1) & 1) * (height - 1))),
    ...triangles.map((triangle) => i32(1, ...triangle)),
    ...poses.flatMap((points, i) => [
      i32(0, 0, 0),
      text(`move${i + 1}`, 16),
      u8(...points.flatMap((point) => [...point, normals.up])),
    ]),
  ]);
}

/** Soft blotches of earthy colours, each as the nearest that a palette has. */
export function paintedIn(colours = palette) {
  return Array.from({ length: 64 * 64 }, (_, i) => {
    const [x, y] = [i % 64, i >> 6];
    const light = 90 + 70 * Math.sin(x / 7 + y / 11);
    const wanted = [1 + 0.3 * Math.sin(y / 5), 0.8, 0.6 + 0.3 * Math.cos(x / 9)].map(
      (share) => share * light,
    );
    const errors = colours
      .slice(0, 224)
      .map((colour) => Math.hypot(...colour.map((value, k) => value - wanted[k])));
    return errors.indexOf(Math.min(...errors));
  });
}
