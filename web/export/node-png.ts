// PNG for Node, whose own zlib is several times as fast as the one in JavaScript that png.ts has.
import { crc32, deflateSync } from 'node:zlib';

import type { Pixels, Raster, Viewer } from '../core/module.js';
import type { Work } from '../core/work.js';
import type { GifOptions } from './gif.js';
import { listedAlphas, type PngImage } from './indexed.js';

const signature = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
/** Beside the next level, it takes under half the time and a quarter more room. */
const quickLevel = 3;
const colourTypes = { indexed: 3, rgba: 6 };

function numbers(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, i) => bytes.writeUInt32BE(value, 4 * i));
  return bytes;
}

function chunk(type: string, ...parts: Uint8Array[]): Buffer[] {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return [numbers(body.length - type.length), body, numbers(crc32(body))];
}

function paletteChunks(palette: number[][]): Buffer[] {
  const alphas = palette.slice(0, listedAlphas(palette)).map((colour) => colour[3] ?? 255);
  return [
    ...chunk('PLTE', Uint8Array.from(palette.flatMap((colour) => colour.slice(0, 3)))),
    ...(alphas.length > 0 ? chunk('tRNS', Uint8Array.from(alphas)) : []),
  ];
}

function headerOf({ width, height, palette }: Omit<PngImage, 'data'>): Buffer[] {
  // Eight bits a channel, and the only compression, filtering and order that there are.
  const format = [8, palette ? colourTypes.indexed : colourTypes.rgba, 0, 0, 0];
  return [signature, ...chunk('IHDR', numbers(width, height), Uint8Array.from(format))];
}

function packedRows({ width, height, data, palette }: PngImage, level = 4): Buffer {
  // Each row starts with its filter, which is none: flat grounds and crisp texels repeat as they are.
  const rowBytes = width * (palette ? 1 : 4);
  const rows = new Uint8Array((rowBytes + 1) * height);
  for (let y = 0; y < height; y++)
    rows.set(data.subarray(y * rowBytes, (y + 1) * rowBytes), y * (rowBytes + 1) + 1);
  return deflateSync(rows, { level });
}

export const encodePng = (image: PngImage, level?: number): Uint8Array =>
  Buffer.concat([
    ...headerOf(image),
    ...(image.palette ? paletteChunks(image.palette) : []),
    ...chunk('IDAT', packedRows(image, level)),
    ...chunk('IEND'),
  ]);

/** An animated PNG that loops for ever, with the frames that a GIF would have, and with real alpha. */
export function makeApng(
  core: Raster,
  viewer: Viewer,
  { width, height, turntable }: GifOptions,
  work: Work = {},
): Uint8Array {
  const loop = new core.Loop(viewer, turntable);
  try {
    const delays = loop.delays();
    let sequence = 0;
    const frames = delays.flatMap((centiseconds, i) => {
      work.report?.('Drawing', i / delays.length);
      // The delay is a fraction in two halves of a number. Each frame replaces the whole of the last.
      const control = numbers(sequence++, width, height, 0, 0, centiseconds * 0x10000 + 100);
      const rows = packedRows(loop.frame(i, width, height) as Pixels);
      return [
        ...chunk('fcTL', control, Uint8Array.of(0, 0)),
        ...(i === 0 ? chunk('IDAT', rows) : chunk('fdAT', numbers(sequence++), rows)),
      ];
    });
    const count = chunk('acTL', numbers(delays.length, 0));
    return Buffer.concat([...headerOf({ width, height }), ...count, ...frames, ...chunk('IEND')]);
  } finally {
    loop.delete();
  }
}

export const drawPng = (core: Raster, viewer: Viewer, width: number, height: number): Uint8Array =>
  encodePng(core.rasterise(viewer, width, height) as Pixels);

/** For a poster or a tile, which is shown smaller than it is. */
export const drawPreviewPng = (
  core: Raster,
  viewer: Viewer,
  width: number,
  height: number,
): Uint8Array => encodePng(core.rasterisePreview(viewer, width, height) as Pixels, quickLevel);
