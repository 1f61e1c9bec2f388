import { encode } from 'fast-png';

import type { Pixels, Raster, Viewer } from '../core/module.js';
import { listedAlphas, type PngEncoder } from './indexed.js';

/**
 * The library lists each alpha that is not 255, wherever it is, and an empty list is not valid.
 * So an opaque entry before a clear one is given -1, which it writes as 255.
 */
function plain(palette: number[][]): number[][] {
  const listed = listedAlphas(palette);
  return palette.map(([r = 0, g = 0, b = 0, alpha = 255], i) =>
    listed === 0 ? [r, g, b] : [r, g, b, i < listed && alpha === 255 ? -1 : alpha],
  );
}

export const encodePng: PngEncoder = ({ width, height, data, palette }) =>
  encode(
    { width, height, data, ...(palette && { channels: 1, palette: plain(palette) }) },
    { zlib: { level: 6 } },
  );

export const drawPng = (core: Raster, viewer: Viewer, width: number, height: number): Uint8Array =>
  encodePng(core.rasterise(viewer, width, height) as Pixels);
