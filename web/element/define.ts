import { type Home, home } from './home.js';
import { MdlViewerElement } from './viewer-element.js';

export { MdlViewerElement };

export function defineElement(surroundings: Home): void {
  Object.assign(home, surroundings);
  // A page may get this script twice, and a server has no registry.
  if (typeof customElements !== 'undefined' && !customElements.get('mdl-viewer')) {
    customElements.define('mdl-viewer', MdlViewerElement);
  }
}
