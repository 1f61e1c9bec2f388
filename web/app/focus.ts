import { element } from './dom.js';

/** A button that goes when it is pressed takes the keyboard's place on the page with it. The stage gets it then. */
export function catchLostFocus(): void {
  let isByKeys = false;
  addEventListener('keydown', () => (isByKeys = true), { capture: true });
  addEventListener('pointerdown', () => (isByKeys = false), { capture: true });
  addEventListener('focusout', ({ target, relatedTarget }) => {
    if (!isByKeys || relatedTarget || !(target instanceof HTMLElement)) return;
    setTimeout(() => {
      if (document.activeElement === document.body && target.getClientRects().length === 0)
        element('canvas', HTMLCanvasElement).focus();
    });
  });
}
