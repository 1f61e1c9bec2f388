import type { Pixels } from '../core/module.js';

/** Decodes with the browser's own codecs. Games ignore colour profiles, so this does too. */
export async function decodeImage(bytes: Uint8Array): Promise<Pixels | undefined> {
  const bitmap = await createImageBitmap(new Blob([bytes as Uint8Array<ArrayBuffer>]), {
    colorSpaceConversion: 'none',
    premultiplyAlpha: 'none',
  }).catch(() => undefined);
  if (!bitmap) return undefined;

  const { width, height } = bitmap;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  context?.drawImage(bitmap, 0, 0);
  bitmap.close();
  return context?.getImageData(0, 0, width, height);
}
