import { isShortcut, wheelPixels } from '../browser/dom.js';
import { element } from './dom.js';
import type { App, Pointer } from './module.js';

function pointerOf(event: MouseEvent, canvas: HTMLCanvasElement): Pointer {
  const box = canvas.getBoundingClientRect();
  const pointer = event instanceof PointerEvent ? event : undefined;
  return {
    id: pointer?.pointerId ?? 0,
    x: event.clientX - box.left,
    y: event.clientY - box.top,
    isTouch: pointer?.pointerType === 'touch',
    pans: event.button > 0 || event.shiftKey,
  };
}

/** Whether the key is the browser's, or means something to the control that has the focus. */
function isTaken(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || isShortcut(event)) return true;
  if (document.querySelector('dialog[open]')) return true;
  const { target } = event;
  if (target instanceof HTMLInputElement || target instanceof HTMLSelectElement) return true;
  return target instanceof HTMLButtonElement && event.key === ' ';
}

/** Passes the DOM's input to the app, which decides what it means. */
export function forwardInput(canvas: HTMLCanvasElement, app: App, wake: () => void): void {
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    handle: (event: HTMLElementEventMap[Type]) => void,
  ): void => {
    const listener = (event: HTMLElementEventMap[Type]): void => {
      handle(event);
      wake();
    };
    canvas.addEventListener(type, listener, { passive: false });
  };

  on('pointerdown', (event) => {
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    app.pointerDown(pointerOf(event, canvas));
  });
  on('pointermove', (event) => {
    app.pointerMove(pointerOf(event, canvas));
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    on(type, (event) => {
      app.pointerUp(pointerOf(event, canvas));
    });
  }
  on('pointerleave', () => {
    app.pointerLeave();
  });
  const turnWheel = (event: WheelEvent): void => {
    event.preventDefault();
    app.wheel(pointerOf(event, canvas), wheelPixels(event));
    wake();
  };
  // The panel's text lies over the canvas, so that it can be selected.
  for (const target of [canvas, element('panel', HTMLElement)])
    target.addEventListener('wheel', turnWheel, { passive: false });
  on('dblclick', (event) => {
    app.doubleClick(pointerOf(event, canvas));
  });
  on('contextmenu', (event) => {
    event.preventDefault();
  });

  addEventListener('keydown', (event) => {
    if (isTaken(event) || !app.key(event.key, event.shiftKey)) return;
    event.preventDefault();
    wake();
  });
}
