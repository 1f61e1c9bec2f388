import { applyPalette, GIFEncoder, type Palette, quantize } from 'gifenc';

import type { Loop, Raster, Viewer } from '../core/module.js';
import { checkpoint, type Work } from '../core/work.js';

export interface GifOptions {
  width: number;
  height: number;
  turntable: boolean;
}

const paletteSamples = 8;
/** A GIF's pixel is either there or not. */
const isSolid = (alpha: number | undefined): boolean => (alpha ?? 0) >= 128;

const frameOf = (loop: Loop, index: number, width: number, height: number): Uint8Array =>
  new Uint8Array(loop.frame(index, width, height)?.data ?? []);

/** One palette for all frames, from a few of them, since a palette each would flicker. */
function choosePalette(loop: Loop, frames: number, { width, height }: GifOptions): Palette {
  const scale = Math.min(1, 256 / Math.max(width, height));
  const solid: number[] = [0, 0, 0, 255];
  for (let i = 0; i < Math.min(frames, paletteSamples); i++) {
    const index = Math.floor((i * frames) / Math.min(frames, paletteSamples));
    const pixels = frameOf(loop, index, Math.ceil(width * scale), Math.ceil(height * scale));
    for (let at = 0; at < pixels.length; at += 4) {
      if (isSolid(pixels[at + 3])) solid.push(...pixels.subarray(at, at + 4));
    }
  }
  return quantize(Uint8Array.from(solid), 255); // leaves one entry for what is transparent
}

/** A GIF that loops without a jump. See src/export/loop_plan.h for its timing. */
export async function makeGif(
  core: Raster,
  viewer: Viewer,
  options: GifOptions,
  work: Work = {},
): Promise<Uint8Array> {
  const { width, height } = options;
  const loop = new core.Loop(viewer, options.turntable);
  try {
    const delays = loop.delays();
    const palette = choosePalette(loop, delays.length, options);
    const gif = GIFEncoder();
    for (const [i, centiseconds] of delays.entries()) {
      work.report?.('Drawing', i / delays.length);
      await checkpoint(work);
      const pixels = frameOf(loop, i, width, height);
      const indices = applyPalette(pixels, palette).map((index, at) =>
        isSolid(pixels[at * 4 + 3]) ? index : palette.length,
      );
      gif.writeFrame(indices, width, height, {
        palette: i === 0 ? [...palette, [0, 0, 0]] : undefined,
        delay: centiseconds * 10,
        transparent: true,
        transparentIndex: palette.length,
      });
    }
    gif.finish();
    return gif.bytes();
  } finally {
    loop.delete();
  }
}
