// Where the page finds the other files of its site.

/**
 * The full viewer's address, where a wiki serves it as a page of its own. Files that such a wiki will not
 * serve from the scripts' folder are then its subpages.
 */
export const wikiHome = document.documentElement.dataset.home;

/** In mdl-viewer.html, these elements hold the site's files in base64. */
const packed = [...document.querySelectorAll<HTMLElement>('script[data-file]')];
const unpacked = new Map<string, URL>();

export const isOneFile = packed.length > 0;

function unpack(name: string): URL | undefined {
  const holder = packed.find(({ dataset }) => dataset.file === name);
  if (holder && !unpacked.has(name)) {
    const bytes = Uint8Array.from(atob(holder.textContent), (letter) => letter.charCodeAt(0));
    const blob = new Blob([bytes], { type: holder.dataset.type ?? '' });
    unpacked.set(name, new URL(URL.createObjectURL(blob)));
  }
  return unpacked.get(name);
}

/** The address of a script, a wasm module or a font. */
export const siteFile = (name: string): URL => unpack(name) ?? new URL(name, import.meta.url);

/** The address of any other file of the site. */
export const otherFile = (name: string): URL =>
  wikiHome ? new URL(`${wikiHome}/${name}`, location.href) : siteFile(name);
