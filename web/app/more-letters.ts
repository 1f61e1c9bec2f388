import { fetchAsset } from '../browser/wasm.js';
import { siteFile } from './home.js';
import type { App } from './module.js';

/** The font that the page starts with has little more than ASCII. These are fetched when a name needs them. */
const scripts = {
  latin: /(?![°·×])[\u00a0-\u00ff]/,
  'latin-ext': /[\u0100-\u021b]/,
  greek: /[\u0384-\u03ce]/,
  cyrillic: /[\u0400-\u04ff]/,
};

/** Gives a function that makes sure that the panels can show some text. */
export function letterLoader(app: App, redraw: () => void): (text: string) => void {
  const waiting = new Map(Object.entries(scripts));
  const add = async (script: string): Promise<void> => {
    const response = await fetchAsset(siteFile(`inter-${script}.ttf`));
    const font = await response.arrayBuffer();
    app.addFont(new Uint8Array(font));
    document.fonts.add(new FontFace('Inter', font));
    redraw();
  };
  return (text) => {
    for (const [script, letters] of waiting) {
      if (!letters.test(text)) continue;
      waiting.delete(script);
      add(script).catch(() => waiting.set(script, letters));
    }
  };
}
