import { element } from './dom.js';
import type { App } from './module.js';

/** The field over the inspector's list of clips. Gives a function to call after each frame. */
export function connectClipSearch(app: App, wake: () => void): () => void {
  const field = element('clip-search', HTMLInputElement);
  const search = (playsFirst: boolean): void => {
    app.searchClips(field.value, playsFirst);
    wake();
  };
  field.addEventListener('input', () => {
    search(false);
  });
  field.addEventListener('keydown', ({ key }) => {
    if (key === 'Enter') search(true);
  });

  return () => {
    const { x, y, width, height } = app.searchBox();
    field.hidden = width === 0;
    if (!field.hidden) {
      Object.assign(field.style, {
        left: `${x}px`,
        top: `${y}px`,
        width: `${width}px`,
        height: `${height}px`,
      });
    } else if (field.value) {
      // A search that cannot be seen must not hide any clips.
      field.value = '';
      search(false);
    }
  };
}
