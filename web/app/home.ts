/**
 * The full viewer's address, where a wiki serves it as a page of its own. Files that such a wiki will not
 * serve from the scripts' folder are then its subpages.
 */
export const wikiHome = document.documentElement.dataset.home;

/** The address of a file of the site that is not a script, a style, a font or an image. */
export const otherFile = (name: string): URL =>
  wikiHome ? new URL(`${wikiHome}/${name}`, location.href) : new URL(name, import.meta.url);
