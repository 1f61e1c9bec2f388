// embed.html: one viewer that fills an iframe, with its attributes in the address's fragment.
import { attributeNames, writeAttribute } from './attributes.js';
import './mdl-viewer.js';

function applyFragment(): void {
  const viewer = document.querySelector('mdl-viewer');
  if (!viewer) return;
  const parameters = new URLSearchParams(location.hash.slice(1));
  // Only the element's own attributes: a link must not be able to set "style" or "onload".
  for (const name of attributeNames) writeAttribute(viewer, name, parameters.get(name));
  viewer.textContent =
    (parameters.get('src') ?? parameters.get('data'))
      ? ''
      : 'Name a model in the address: embed.html#src=URL';
}

addEventListener('hashchange', applyFragment);
applyFragment();
