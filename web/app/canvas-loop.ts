import { offerCompression } from '../browser/wasm.js';
import { pause } from '../core/work.js';
import { element } from './dom.js';
import type { App } from './module.js';

function pixelsOf(target: Element): [width: number, height: number] {
  const { width, height } = target.getBoundingClientRect();
  const pixels = (side: number): number => Math.max(Math.round(side * devicePixelRatio), 1);
  return [pixels(width), pixels(height)];
}

/** Keeps the canvas sharp at its size, and draws only while something changes. */
export class CanvasLoop {
  private request = 0;
  private lastTime: number | undefined;
  private readonly view = element('view', HTMLElement);
  private size: number[] = [];
  /** While this is set, nothing is drawn. */
  private isHeld = false;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly gl: WebGL2RenderingContext,
    private readonly app: App,
    private readonly afterFrame: () => void,
  ) {
    // Resizing clears a canvas, so it is redrawn before the browser paints.
    new ResizeObserver(this.drawNow).observe(this.view);
    this.watchPixelRatio();

    canvas.addEventListener('webglcontextlost', (event) => {
      event.preventDefault(); // asks for the context back
      app.releaseGraphics();
    });
    offerCompression(gl);
    canvas.addEventListener('webglcontextrestored', () => {
      offerCompression(gl);
      app.createGraphics();
      this.wake();
    });
    document.addEventListener('visibilitychange', () => {
      this.lastTime = undefined;
    });
  }

  readonly drawNow = (): void => {
    this.draw(0);
    this.wake();
  };

  /** Asks for a frame. More follow for as long as the app wants them. */
  readonly wake = (): void => {
    this.request ||= requestAnimationFrame((time) => {
      this.request = 0;
      const wantsMore = this.draw((time - (this.lastTime ?? time)) / 1000);
      this.lastTime = wantsMore ? time : undefined;
      if (wantsMore) this.wake();
    });
  };

  /**
   * Starting a page's first 2D canvas blocks until the GPU has drawn all that it was given. This waits
   * for the GPU without blocking.
   */
  async drainGpu(): Promise<void> {
    const { gl } = this;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    this.isHeld = true;
    while (fence && gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED) await pause();
    this.isHeld = false;
    gl.deleteSync(fence);
  }

  private draw(seconds: number): boolean {
    const { canvas, app } = this;
    if (this.isHeld) return true;
    const [width, height] = pixelsOf(canvas);
    // Setting a side waits for the GPU, even where it stays the same.
    if (width !== canvas.width) canvas.width = width;
    if (height !== canvas.height) canvas.height = height;
    const size = [pixelsOf(this.view)[0], height, devicePixelRatio, innerHeight] as const;
    if (size.some((each, i) => each !== this.size[i])) app.resize(...size);
    this.size = [...size];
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
