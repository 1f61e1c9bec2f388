import type { Pixels, Raster, Viewer } from '../core/module.js';
import { encodePng } from './png.js';

export function drawPng(core: Raster, viewer: Viewer, width: number, height: number): Uint8Array {
  return encodePng(core.rasterise(viewer, width, height) as Pixels);
}
