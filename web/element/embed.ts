// embed.html: one viewer that fills an iframe, with its attributes in the address's fragment.
import { MdlViewerElement } from './mdl-viewer.js';

function applyFragment(): void {
  const viewer = document.querySelector('mdl-viewer');
  if (!viewer) return;
  const parameters = new URLSearchParams(location.hash.slice(1));
  // Only the element's own attributes: a link must not be able to set "style" or "onload".
  for (const name of MdlViewerElement.observedAttributes) {
    const value = parameters.get(name);
    if (value === null) viewer.removeAttribute(name);
    else viewer.setAttribute(name, value);
  }
  viewer.textContent =
    (parameters.get('src') ?? parameters.get('data'))
      ? ''
      : 'Name a model in the address: embed.html#src=URL';
}

addEventListener('hashchange', applyFragment);
applyFragment();
