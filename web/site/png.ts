import { PNG } from 'pngjs';

import type { Pixels, Raster, Viewer } from '../core/module.js';

export function drawPng(core: Raster, viewer: Viewer, width: number, height: number): Buffer {
  const { data } = core.rasterise(viewer, width, height) as Pixels;
  // One row filter and not the best of five, which is three times as fast and hardly larger.
  return PNG.sync.write(Object.assign(new PNG(), { width, height, data: Buffer.from(data) }), {
    filterType: 1,
    deflateStrategy: 0,
    deflateLevel: 6,
  });
}
