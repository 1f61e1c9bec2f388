// PNG for Node, whose own zlib is several times as fast as the one in JavaScript that png.ts has.
import { crc32, deflateSync } from 'node:zlib';

import type { Pixels, Raster, Viewer } from '../core/module.js';

const signature = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
/** Eight bits a channel, RGBA, and the only compression, filtering and order that there are. */
const format = [8, 6, 0, 0, 0];

function numbers(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, i) => bytes.writeUInt32BE(value, 4 * i));
  return bytes;
}

function chunk(type: string, ...parts: Uint8Array[]): Buffer[] {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return [numbers(body.length - type.length), body, numbers(crc32(body))];
}

function encode({ width, height, data }: Pixels): Uint8Array {
  // Each row starts with its filter, which is none: flat grounds and crisp texels repeat as they are.
  const rowBytes = width * 4;
  const rows = new Uint8Array((rowBytes + 1) * height);
  for (let y = 0; y < height; y++)
    rows.set(data.subarray(y * rowBytes, (y + 1) * rowBytes), y * (rowBytes + 1) + 1);
  return Buffer.concat([
    signature,
    ...chunk('IHDR', numbers(width, height), Uint8Array.from(format)),
    ...chunk('IDAT', deflateSync(rows, { level: 4 })),
    ...chunk('IEND'),
  ]);
}

export const drawPng = (core: Raster, viewer: Viewer, width: number, height: number): Uint8Array =>
  encode(core.rasterise(viewer, width, height) as Pixels);
