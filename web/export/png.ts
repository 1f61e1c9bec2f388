import { encode } from 'fast-png';

import type { Pixels, Raster, Viewer } from '../core/module.js';

export const encodePng = ({ width, height, data }: Pixels): Uint8Array =>
  encode({ width, height, data }, { zlib: { level: 6 } });

export const drawPng = (core: Raster, viewer: Viewer, width: number, height: number): Uint8Array =>
  encodePng(core.rasterise(viewer, width, height) as Pixels);
