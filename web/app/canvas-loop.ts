import type { App } from './module.js';
import type { Workbench } from './workbench.js';

/** Keeps the canvas sharp at its size, and draws only while something changes. */
export class CanvasLoop {
  private request = 0;
  private lastTime: number | undefined;
  private pixelRatio = 0;
  private sized: App | undefined;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly bench: Workbench,
    private readonly afterFrame: () => void,
  ) {
    // Resizing clears a canvas, so it is redrawn before the browser paints.
    new ResizeObserver(() => {
      this.draw(0);
      this.wake();
    }).observe(canvas);
    this.watchPixelRatio();

    canvas.addEventListener('webglcontextlost', (event) => {
      event.preventDefault(); // asks for the context back
      bench.app.releaseGraphics();
    });
    canvas.addEventListener('webglcontextrestored', () => {
      bench.app.createGraphics();
      this.wake();
    });
    document.addEventListener('visibilitychange', () => {
      this.lastTime = undefined;
    });
  }

  /** Asks for a frame. More follow for as long as the app wants them. */
  readonly wake = (): void => {
    this.request ||= requestAnimationFrame((time) => {
      this.request = 0;
      const wantsMore = this.draw((time - (this.lastTime ?? time)) / 1000);
      this.lastTime = wantsMore ? time : undefined;
      if (wantsMore) this.wake();
    });
  };

  private draw(seconds: number): boolean {
    const { canvas } = this;
    const { app } = this.bench;
    const box = canvas.getBoundingClientRect();
    const width = Math.max(Math.round(box.width * devicePixelRatio), 1);
    const height = Math.max(Math.round(box.height * devicePixelRatio), 1);
    if (
      width !== canvas.width ||
      height !== canvas.height ||
      devicePixelRatio !== this.pixelRatio ||
      app !== this.sized
    ) {
      Object.assign(canvas, { width, height });
      this.pixelRatio = devicePixelRatio;
      this.sized = app;
      app.resize(width, height, devicePixelRatio);
    }
    const wantsMore = app.frame(seconds);
    this.afterFrame();
    return wantsMore;
  }

  /** Moving the window to another screen can change the ratio and nothing else. */
  private watchPixelRatio(): void {
    const onChange = (): void => {
      this.wake();
      this.watchPixelRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onChange, {
      once: true,
    });
  }
}
