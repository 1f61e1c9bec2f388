import { encode } from 'fast-png';

import type { Pixels, Raster, Viewer } from '../core/module.js';
import type { PngEncoder } from './indexed.js';

/** Given alphas that are all 255, the library writes an empty list of them, which is not valid. */
const plain = (palette: number[][]): number[][] =>
  palette[0]?.[3] === 255 ? palette.map((colour) => colour.slice(0, 3)) : palette;

export const encodePng: PngEncoder = ({ width, height, data, palette }) =>
  encode(
    { width, height, data, ...(palette && { channels: 1, palette: plain(palette) }) },
    { zlib: { level: 6 } },
  );

export const drawPng = (core: Raster, viewer: Viewer, width: number, height: number): Uint8Array =>
  encodePng(core.rasterise(viewer, width, height) as Pixels);
