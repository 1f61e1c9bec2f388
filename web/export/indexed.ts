import type { Pixels } from '../core/module.js';

/** With a palette of red, green, blue and alpha, `data` has one index for each pixel. */
export type PngImage = Pixels & { palette?: number[][] };
export type PngEncoder = (image: PngImage) => Uint8Array;

/** How many of a palette's alphas a PNG has to list: up to the last that is not opaque. */
export const listedAlphas = (palette: number[][]): number =>
  palette.map((colour) => (colour[3] ?? 255) < 255).lastIndexOf(true) + 1;

const mostColours = 256;
const slotBits = 12;

/**
 * The same picture with a palette, if it has few enough colours. Most skins do, and then there is a
 * quarter as much to compress. Colours that are not opaque come first, as a PNG wants them.
 */
export function indexed(image: Pixels): PngImage {
  const colours = new Uint32Array(image.data.slice().buffer);
  // A table of its own, because a Map is several times too slow for millions of pixels.
  const keys = new Uint32Array(1 << slotBits);
  const places = new Int16Array(1 << slotBits).fill(-1);
  const found: number[] = [];
  const data = new Uint8Array(colours.length);
  for (let i = 0; i < colours.length; i++) {
    const colour = colours[i] as number;
    let slot = Math.imul(colour, 0x9e3779b1) >>> (32 - slotBits);
    while (places[slot] !== -1 && keys[slot] !== colour) slot = (slot + 1) % keys.length;
    if (places[slot] === -1) {
      if (found.length === mostColours) return image;
      keys[slot] = colour;
      places[slot] = found.push(colour) - 1;
    }
    data[i] = places[slot] as number;
  }
  // Alpha is the highest byte.
  const sorted = [...found].sort((a, b) => a - b);
  const moved = Uint8Array.from(found, (colour) => sorted.indexOf(colour));
  for (let i = 0; i < data.length; i++) data[i] = moved[data[i] as number] as number;
  const palette = sorted.map((colour) => [...new Uint8Array(Uint32Array.of(colour).buffer)]);
  return { ...image, data, palette };
}
