import { infoOf, type Viewer } from '../core/module.js';
import type { PngEncoder } from './indexed.js';
import type { ExportSource } from './source.js';

const entriesOf = (palette: Uint8Array): number[][] =>
  Array.from({ length: palette.length / 4 }, (_, i) => [...palette.subarray(4 * i, 4 * i + 4)]);

/** Each image as the model has it, under its own name, with its indices and palette if it has them. */
export function textureFiles(
  source: ExportSource,
  viewer: Viewer,
  encoder: PngEncoder | 'bmp',
  warn?: (message: string) => void,
): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  const { skins = [], textures = skins } = infoOf(viewer) ?? {};
  let reduced = 0;
  for (const number of textures.keys()) {
    for (const { stem, isIndexed, palette, ...pixels } of source.textures(
      number,
      encoder === 'bmp',
    )) {
      if (encoder === 'bmp') files.set(`${stem}.bmp`, pixels.data as Uint8Array);
      else files.set(`${stem}.png`, encoder({ ...pixels, palette: palette && entriesOf(palette) }));
      if (encoder === 'bmp' && !isIndexed) reduced++;
    }
  }
  if (reduced > 0)
    warn?.(
      `An 8-bit BMP has 256 colours and no alpha, so ${reduced} of the images had to be reduced.`,
    );
  return files;
}
