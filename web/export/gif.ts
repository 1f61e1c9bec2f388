import { applyPalette, GIFEncoder, type Palette, quantize } from 'gifenc';

import { infoOf, type Loop, type Raster, type Viewer } from '../core/module.js';
import { checkpoint, type Work } from '../core/work.js';
import { stageOf, withBackground } from './stage.js';

export interface GifOptions {
  width: number;
  height: number;
  turntable: boolean;
  /** In place of the view's own. */
  background?: string;
}

const paletteSamples = 8;
/** A GIF's pixel is either there or not. */
const isSolid = (alpha: number | undefined): boolean => (alpha ?? 0) >= 128;

const frameOf = (loop: Loop, index: number, width: number, height: number): Uint8Array =>
  new Uint8Array(loop.frame(index, width, height)?.data ?? []);

interface Sample {
  width: number;
  pixels: Uint8Array;
}

/** A few of the frames, small. */
function samplesOf(loop: Loop, options: GifOptions): Sample[] {
  const scale = Math.min(1, 256 / Math.max(options.width, options.height));
  const [width, height] = [Math.ceil(options.width * scale), Math.ceil(options.height * scale)];
  const frames = loop.delays().length;
  const count = Math.min(frames, paletteSamples);
  return Array.from({ length: count }, (_, i) => ({
    width,
    pixels: frameOf(loop, Math.floor((i * frames) / count), width, height),
  }));
}

/** Whether much of the model can be seen through. The edges of a solid one, which are thin, do not count. */
function isSeeThrough(samples: Sample[]): boolean {
  const leastShare = 0.1;
  let [shown, soft] = [0, 0];
  for (const { width, pixels } of samples) {
    const isPartial = (at: number): boolean => (pixels[at] ?? 0) % 255 !== 0;
    const around = [0, -4, 4, -4 * width, 4 * width];
    for (let at = 3; at < pixels.length; at += 4) {
      if (pixels[at] === 0) continue;
      shown++;
      if (around.every((step) => isPartial(at + step))) soft++;
    }
  }
  return soft > shown * leastShare;
}

/** A GIF cannot hold smoke or light over a clear ground, so those get the stage behind them. */
function startLoop(
  core: Raster,
  viewer: Viewer,
  options: GifOptions,
): { loop: Loop; samples: Sample[] } {
  const over = (background: string | null): ReturnType<typeof startLoop> => {
    const loop = withBackground(viewer, background, () => new core.Loop(viewer, options.turntable));
    return { loop, samples: samplesOf(loop, options) };
  };
  // A sprite that names its ground needs it even where it is solid, as white sparks are.
  if (infoOf(viewer)?.ground) return over(stageOf(viewer));
  const asked = over(options.background ?? null);
  if (!isSeeThrough(asked.samples)) return asked;
  asked.loop.delete();
  return over(stageOf(viewer));
}

/** One palette for all frames, since a palette each would flicker. */
function choosePalette(samples: Sample[]): Palette {
  const solid: number[] = [0, 0, 0, 255];
  for (const { pixels } of samples) {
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
  const { loop, samples } = startLoop(core, viewer, options);
  try {
    const delays = loop.delays();
    const palette = choosePalette(samples);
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
