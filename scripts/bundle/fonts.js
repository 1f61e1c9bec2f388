import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import subsetFont from 'subset-font';

import { root } from '../lib/shell.js';

export const fontPackage = 'node_modules/@fontsource/inter';

/** The characters of each font file, as ranges. src/ui/theme.cpp and web/app/more-letters.ts agree. */
const fonts = {
  // What the page's own words need: ASCII, and ° · × – ….
  basic: [
    [0x20, 0x7e],
    [0xb0, 0xb0],
    [0xb7, 0xb7],
    [0xd7, 0xd7],
    [0x2013, 0x2026],
  ],
  latin: [
    [0x20, 0xff],
    [0x2013, 0x2026],
  ],
  'latin-ext': [
    [0x100, 0x17f],
    [0x218, 0x21b],
  ],
  greek: [[0x384, 0x3ce]],
  cyrillic: [
    [0x400, 0x45f],
    [0x490, 0x491],
  ],
};

/**
 * The same TrueType file serves ImGui and the DOM.
 * @param {string} folder
 */
export async function writeFonts(folder) {
  for (const [script, ranges] of Object.entries(fonts)) {
    const inter = readFileSync(
      join(
        root,
        fontPackage,
        `files/inter-${script === 'basic' ? 'latin' : script}-400-normal.woff2`,
      ),
    );
    const codes = ranges.flatMap(([first = 0, last = 0]) =>
      Array.from({ length: last - first + 1 }, (_, i) => first + i),
    );
    const options = { targetFormat: 'sfnt', keepFeatures: [], noHinting: true };
    writeFileSync(
      join(folder, `inter-${script}.ttf`),
      await subsetFont(inter, String.fromCharCode(...codes), options),
    );
  }
}
