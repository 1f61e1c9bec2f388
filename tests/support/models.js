// Builds small model and image files for the browser and command-line tests.
import { readFileSync } from 'node:fs';

import gifenc from 'gifenc';
import { PNG } from 'pngjs';

const paletteSource = readFileSync(
  new URL('../../src/images/quake_palette.inc', import.meta.url),
  'utf8',
);
export const palette = paletteSource
  .match(/0x[0-9a-f]{6}/g)
  .map((hex) => [hex >> 16, (hex >> 8) & 255, hex & 255]);

export const normals = { forward: 52, up: 5, back: 143, forwardUp: 60 };

const packed =
  (Kind) =>
  (...values) =>
    Buffer.from(new Kind(values).buffer);
export const [u8, u16, i32, f32] = [Uint8Array, Uint16Array, Int32Array, Float32Array].map(packed);
export const text = (string, size) => Buffer.from(string.padEnd(size, '\0'), 'latin1');

/** The models are a square of 100 units that faces +X. Seen from the front, its skin reads left to right. */
const corners = [
  [0, 100],
  [100, 100],
  [100, 0],
  [0, 0],
];
const triangles = [
  [0, 1, 2],
  [0, 2, 3],
];

/** `shift` moves a pose to the right, as seen from the front. */
function square({ shift = 0, normal = normals.forward }) {
  return u8(...corners.flatMap(([y, z]) => [0, y + shift, z, normal]));
}

function texelCorners(width, height) {
  return [
    [0, 0],
    [width - 1, 0],
    [width - 1, height - 1],
    [0, height - 1],
  ];
}

/** A one-row image with a stripe of four texels for each value. */
const stripes = (values) => values.flatMap((value) => Array(4).fill(value));

function group(endTimes, members, box = []) {
  return endTimes
    ? [i32(1, members.length), ...box, f32(...endTimes), ...members]
    : members.flatMap((member) => [i32(0), member]);
}

/**
 * `skins` has a list of stripes for each skin. With `skinTimes` they are one group, as the poses are
 * with `poseTimes`.
 */
export function quakeMdl({
  skins = [[15]],
  skinTimes,
  poses = [{}],
  poseTimes,
  flags = 0,
  uvs,
} = {}) {
  const width = skins[0].length * 4;
  const poseData = poses.map((pose, i) =>
    Buffer.concat([i32(0, 0), text(pose.name ?? `move${i + 1}`, 16), square(pose)]),
  );
  return Buffer.concat([
    text('IDPO'),
    i32(6),
    f32(1, 1, 1, 0, -50, -50, 0, 0, 0, 0),
    i32(skinTimes ? 1 : skins.length, width, 1, 4, 2, poseTimes ? 1 : poses.length, 0, flags, 0),
    ...group(
      skinTimes,
      skins.map((skin) => u8(...stripes(skin))),
    ),
    ...(uvs ?? texelCorners(width, 1)).map(([s, t]) => i32(0, s, t)),
    ...triangles.map((triangle) => i32(1, ...triangle)),
    ...group(poseTimes, poseData, [i32(0, 0)]),
  ]);
}

const indexedMesh = (width, height) => [
  u16(...texelCorners(width, height).flat()),
  ...triangles.map((triangle) => u16(...triangle, ...triangle)),
];

export function md2({ skins = [], poses = [{}], size = 8 } = {}) {
  const coordinatesAt = 68 + 64 * skins.length;
  const framesAt = coordinatesAt + 16 + 24;
  const end = framesAt + 56 * poses.length;
  return Buffer.concat([
    text('IDP2'),
    i32(
      8,
      size,
      size,
      56,
      skins.length,
      4,
      4,
      2,
      0,
      poses.length,
      68,
      coordinatesAt,
      coordinatesAt + 16,
      framesAt,
      end,
      end,
    ),
    ...skins.map((name) => text(name, 64)),
    ...indexedMesh(size, size),
    ...poses.flatMap((pose, i) => [
      f32(1, 1, 1, 0, pose.y ?? 0, pose.z ?? 0),
      text(pose.name ?? `frame${i}`, 16),
      square(pose),
    ]),
  ]);
}

/** Stripes of 16-bit pixels (type 2 is 565, and 3 is 4444), with GameStudio's inward normals. */
export function mdl3(type, pixels) {
  return Buffer.concat([
    text('MDL3', 8),
    f32(1, 1, 1, 0, 0, 0, 0, 0, 0, 0),
    i32(pixels.length > 0 ? 1 : 0, pixels.length * 4, 1, 4, 2, 1, 4, 0, 0),
    ...(pixels.length > 0 ? [i32(type), u16(...stripes(pixels))] : []),
    ...indexedMesh(pixels.length * 4, 1),
    i32(0, 0, 0),
    text('still', 16),
    square({ normal: normals.back }),
  ]);
}

const repeated = (bytes, count) => Buffer.alloc(bytes.length * count, Buffer.from(bytes));

/** Each makes a square image of one colour. */
export const images = {
  png: ([r, g, b], size = 8) =>
    PNG.sync.write({ width: size, height: size, data: repeated([r, g, b, 255], size * size) }),
  tga: ([r, g, b], size = 8) =>
    Buffer.concat([
      u8(0, 0, 2),
      Buffer.alloc(9),
      u16(size, size),
      u8(24, 0),
      repeated([b, g, r], size * size),
    ]),
  gif([r, g, b], size = 8) {
    const gif = gifenc.GIFEncoder();
    gif.writeFrame(new Uint8Array(size * size), size, size, {
      palette: [
        [r, g, b],
        [0, 0, 0],
      ],
    });
    gif.finish();
    return Buffer.from(gif.bytes());
  },
  bmp: ([r, g, b], size = 8) =>
    Buffer.concat([
      text('BM'),
      i32(54 + 3 * size * size, 0, 54, 40, size, size),
      u16(1, 24),
      Buffer.alloc(24),
      repeated([b, g, r], size * size),
    ]),
  pcx: (colour, size = 8) =>
    Buffer.concat([
      u8(10, 5, 1, 8),
      u16(0, 0, size - 1, size - 1),
      Buffer.alloc(53),
      u8(1),
      u16(size),
      Buffer.alloc(60 + size * size),
      u8(12),
      repeated(colour, 256),
    ]),
};

/** Kinds that have no extension of their own. */
export const oddImages = {
  /** Clear but for its first texel. */
  maskedPng([r, g, b], size = 8) {
    const data = repeated([r, g, b, 0], size * size);
    data[3] = 255;
    return PNG.sync.write({ width: size, height: size, data });
  },
  rleBmp: ([r, g, b], size = 8) =>
    Buffer.concat([
      text('BM'),
      i32(60 + 4 * size, 0, 58, 40, size, size),
      u16(1, 8),
      i32(1, 4 * size + 2, 0, 0, 1, 0),
      u8(b, g, r, 0),
      repeated([size, 0, 0, 0], size),
      u8(0, 1),
    ]),
};
