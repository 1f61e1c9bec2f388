import { isShortcut, wheelPixels } from '../browser/dom.js';
import type { PlaybackState } from '../core/model-info.js';
import type { Stage } from './stage.js';

/** A touch that moves less than this many pixels is a tap. */
const tapSlop = 8;

/**
 * Pointer, wheel and key input for one viewer. The wheel and vertical swipes belong to the page until
 * the reader engages the viewer with a click or a tap, and again as soon as they turn to something else.
 */
export class Gestures {
  private isEngaged = false;
  private start: { x: number; y: number } | undefined;
  /** Whether the finger that is down has shown that it means the model, and not the page. */
  private isSideways = false;

  constructor(
    private readonly frame: HTMLElement,
    private readonly canvas: HTMLCanvasElement,
    private readonly stage: () => Stage | undefined,
    private readonly onKeyUsed: (before: PlaybackState) => void,
  ) {
    canvas.addEventListener('pointerdown', this.press);
    canvas.addEventListener('pointermove', this.move);
    canvas.addEventListener('pointerup', this.release);
    canvas.addEventListener('pointercancel', this.release);
    canvas.addEventListener('keydown', this.key);
    canvas.addEventListener('dblclick', () => {
      this.use((input) => {
        input.resetCamera();
      });
    });
    canvas.addEventListener('contextmenu', (event) => {
      if (this.isEngaged) event.preventDefault();
    });
    frame.addEventListener('pointerleave', ({ pointerType }) => {
      if (pointerType === 'mouse') this.setEngaged(false);
    });
    canvas.addEventListener('blur', () => {
      this.setEngaged(false);
    });
  }

  /** Listens to the wheel only while engaged, so that the browser can otherwise scroll without asking. */
  setEngaged(isEngaged: boolean): void {
    this.isEngaged =
      isEngaged || document.fullscreenElement === (this.frame.getRootNode() as ShadowRoot).host;
    this.frame.classList.toggle('engaged', this.isEngaged);
    if (this.isEngaged) {
      this.canvas.addEventListener('wheel', this.wheel, { passive: false });
      addEventListener('pointerdown', this.pressElsewhere, true);
    } else {
      this.canvas.removeEventListener('wheel', this.wheel);
      removeEventListener('pointerdown', this.pressElsewhere, true);
    }
  }

  private use(act: (input: Stage['input']) => void): void {
    const stage = this.stage();
    if (stage) act(stage.input);
    stage?.redraw();
  }

  private readonly pressElsewhere = (event: PointerEvent): void => {
    if (!event.composedPath().includes(this.frame)) this.setEngaged(false);
  };

  private readonly press = (event: PointerEvent): void => {
    const { pointerId, clientX: x, clientY: y } = event;
    const { canvas } = this;
    if (event.isTrusted) canvas.setPointerCapture(pointerId);
    if (event.pointerType === 'mouse') this.setEngaged(true);
    this.start = { x, y };
    this.isSideways = false;
    this.stage()?.input.press(
      pointerId,
      x,
      y,
      event.button > 0 || event.shiftKey,
      canvas.clientWidth,
      canvas.clientHeight,
    );
  };

  private readonly move = ({ pointerId, clientX, clientY }: PointerEvent): void => {
    const stage = this.stage();
    // The first few pixels of a swipe arrive before the browser takes it for a scroll.
    const { x: fromX = clientX, y: fromY = clientY } = this.start ?? {};
    const [across, down] = [Math.abs(clientX - fromX), Math.abs(clientY - fromY)];
    this.isSideways ||= across > Math.max(down, tapSlop);
    if (!this.isEngaged && !this.isSideways) return;
    const y = this.isEngaged ? clientY : fromY;
    if (stage?.input.move(pointerId, clientX, y)) stage.redraw();
  };

  private readonly release = ({ type, pointerId, clientX, clientY }: PointerEvent): void => {
    const { start } = this;
    this.stage()?.input.release(pointerId);
    if (type === 'pointerup' && start && Math.hypot(clientX - start.x, clientY - start.y) < tapSlop)
      this.setEngaged(true);
  };

  private readonly wheel = (event: WheelEvent): void => {
    event.preventDefault();
    this.use((input) => {
      input.wheel(wheelPixels(event));
    });
  };

  private readonly key = (event: KeyboardEvent): void => {
    const { canvas } = this;
    const stage = this.stage();
    const before = stage?.viewer.playback() as PlaybackState;
    if (event.key === 'Escape') this.setEngaged(false);
    if (
      isShortcut(event) ||
      !stage?.input.key(event.key, event.shiftKey, canvas.clientWidth, canvas.clientHeight)
    )
      return;
    event.preventDefault();
    stage.redraw();
    this.onKeyUsed(before);
  };
}
