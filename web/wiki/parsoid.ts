import { MdlViewerElement } from '../element/mdl-viewer.js';

/** Parsoid writes a model as a linked picture, with the attributes that ParsoidPictures.php has noted. */
function upgrade(picture: HTMLImageElement): void {
  const noted = JSON.parse(picture.dataset.mdlViewer ?? '{}') as Record<string, unknown>;
  const viewer = document.createElement('mdl-viewer');
  for (const name of MdlViewerElement.observedAttributes) {
    const value = noted[name];
    if (typeof value === 'string') viewer.setAttribute(name, value);
  }
  const [width, height] = ['width', 'height'].map((side) => Number(picture.getAttribute(side)));
  viewer.alt = picture.alt || null;
  // The picture's classes give it its frame and margins.
  viewer.className = picture.className;
  picture.className = '';
  viewer.style.cssText = `display:inline-block;vertical-align:middle;max-width:100%;width:${width}px;aspect-ratio:${width}/${height}`;
  picture.style.cssText = 'display:block;max-width:100%;height:auto';
  const link = picture.parentElement ?? picture;
  link.replaceWith(viewer);
  viewer.append(link);
}

export function upgradePictures(): void {
  for (const picture of document.querySelectorAll<HTMLImageElement>('img[data-mdl-viewer]')) {
    // A visual editor's pictures are its own.
    if (!picture.closest('mdl-viewer, [contenteditable]')) upgrade(picture);
  }
}
