import type { Pixels } from '../core/module.js';
import { withoutExif } from './exif.js';

function newContext(width: number, height: number): CanvasRenderingContext2D {
  // A worker has no document, and its own kind of canvas can do all that is asked of this one.
  const canvas =
    typeof document === 'undefined'
      ? (new OffscreenCanvas(width, height) as unknown as HTMLCanvasElement)
      : Object.assign(document.createElement('canvas'), { width, height });
  return canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
}

let isHonest: boolean | undefined;

/** Against fingerprinting, some browsers add noise to what a canvas gives back, or make it all up. */
function canvasIsHonest(): boolean {
  const context = newContext(8, 8);
  const known = new Uint8ClampedArray(256).map((_, i) => (i % 4 < 3 ? i : 255));
  context.putImageData(new ImageData(known, 8), 0, 0);
  return context.getImageData(0, 0, 8, 8).data.every((value, i) => value === known[i]);
}

function hasAlpha(data: Uint8ClampedArray): boolean {
  for (let i = 3; i < data.length; i += 4) if (data[i] !== 255) return true;
  return false;
}

/**
 * Decodes with the browser's own codecs, and with ours where those fall short. Games ignore colour
 * profiles, so this does too. A canvas loses the colours of clear pixels, which `keepsHidden` saves.
 */
export async function decodeImage(
  bytes: Uint8Array,
  keepsHidden = false,
): Promise<Pixels | undefined> {
  const decodeOurselves = async (): Promise<Pixels | undefined> =>
    (await import('./images.js')).decode(bytes);
  if (isHonest === false) return decodeOurselves();
  const decoding = createImageBitmap(new Blob(withoutExif(bytes as Uint8Array<ArrayBuffer>)), {
    colorSpaceConversion: 'none',
    premultiplyAlpha: 'none',
  }).catch(() => undefined);
  // A page's first 2D canvas is slow to start, and the browser decodes meanwhile.
  if (!(isHonest ??= canvasIsHonest())) return decodeOurselves();
  const bitmap = await decoding;
  if (!bitmap) return undefined;

  const { width, height } = bitmap;
  const context = newContext(width, height);
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  const pixels = context.getImageData(0, 0, width, height);
  const hidesColours = keepsHidden && hasAlpha(pixels.data);
  return (hidesColours ? await decodeOurselves().catch(() => undefined) : undefined) ?? pixels;
}
