// PNG for Node, whose own zlib is several times as fast as the one in JavaScript that png.ts has.
import { crc32, deflateSync } from 'node:zlib';

import type { Pixels, Raster, Viewer } from '../core/module.js';
import { listedAlphas, type PngImage } from './indexed.js';

const signature = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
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

export function encodePng({ width, height, data, palette }: PngImage): Uint8Array {
  // Eight bits a channel, and the only compression, filtering and order that there are.
  const format = [8, palette ? colourTypes.indexed : colourTypes.rgba, 0, 0, 0];
  // Each row starts with its filter, which is none: flat grounds and crisp texels repeat as they are.
  const rowBytes = width * (palette ? 1 : 4);
  const rows = new Uint8Array((rowBytes + 1) * height);
  for (let y = 0; y < height; y++)
    rows.set(data.subarray(y * rowBytes, (y + 1) * rowBytes), y * (rowBytes + 1) + 1);
  return Buffer.concat([
    signature,
    ...chunk('IHDR', numbers(width, height), Uint8Array.from(format)),
    ...(palette ? paletteChunks(palette) : []),
    ...chunk('IDAT', deflateSync(rows, { level: 4 })),
    ...chunk('IEND'),
  ]);
}

export const drawPng = (core: Raster, viewer: Viewer, width: number, height: number): Uint8Array =>
  encodePng(core.rasterise(viewer, width, height) as Pixels);
