import { noWebGl } from '../browser/wasm.js';
import { ViewerError } from '../core/errors.js';
import type { Viewer } from '../core/module.js';
import type { EmbedModule, Renderer } from './module.js';

/** How long a browser gets to bring a lost context back, before a new one is made. */
const firstPatience = 1000;

export const newContext = (): WebGL2RenderingContext | null =>
  document.createElement('canvas').getContext('webgl2', { antialias: true });

/**
 * The page's one WebGL context. Browsers allow only a few, so every viewer is drawn here in turn and
 * copied to a plain canvas of its own, which also keeps its picture while the context is lost.
 */
export class Graphics {
  private canvas!: HTMLCanvasElement;
  private gl!: WebGL2RenderingContext;
  private handle = 0;
  private renderer: Renderer | undefined;
  private patience = firstPatience;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly core: EmbedModule,
    gl: WebGL2RenderingContext | null,
    private readonly onRestored: () => void,
  ) {
    if (!this.adopt(gl)) throw new ViewerError({ code: 'no-webgl', message: noWebGl });
  }

  get isLost(): boolean {
    return !this.renderer || this.gl.isContextLost();
  }

  /** Makes room for pictures up to this size. */
  resize(width: number, height: number): void {
    if (this.canvas.width !== width || this.canvas.height !== height)
      Object.assign(this.canvas, { width, height });
  }

  /** Fills `target` with a frame. Gives whether later frames will differ, or undefined if it could not. */
  draw(viewer: Viewer, seconds: number, target: CanvasRenderingContext2D): boolean | undefined {
    const { canvas, renderer } = this;
    const { width, height } = target.canvas;
    if (!renderer || this.isLost) return undefined;
    if (width > canvas.width || height > canvas.height)
      this.resize(Math.max(width, canvas.width), Math.max(height, canvas.height));
    const isAnimating = renderer.frame(viewer, seconds, width, height);
    target.globalCompositeOperation = 'copy';
    target.drawImage(canvas, 0, canvas.height - height, width, height, 0, 0, width, height);
    return isAnimating;
  }

  dropClosedDocuments(): void {
    this.renderer?.dropClosedDocuments();
  }

  private adopt(gl: WebGL2RenderingContext | null): boolean {
    if (!gl) return false;
    const canvas = gl.canvas as HTMLCanvasElement;
    const { GL } = this.core;
    if (this.handle) GL.deleteContext(this.handle);
    Object.assign(this, { canvas, gl, handle: GL.registerContext(gl, { majorVersion: 2 }) });
    GL.makeContextCurrent(this.handle);
    this.renderer = new this.core.Renderer();

    canvas.addEventListener('webglcontextlost', (event) => {
      if (canvas !== this.canvas) return;
      event.preventDefault(); // asks for the context back
      this.renderer?.delete();
      this.renderer = undefined;
      this.replaceLater();
    });
    canvas.addEventListener('webglcontextrestored', () => {
      if (canvas !== this.canvas) {
        gl.getExtension('WEBGL_lose_context')?.loseContext(); // It came back too late.
        return;
      }
      clearTimeout(this.timer);
      this.renderer = new this.core.Renderer();
      this.onRestored();
    });
    return true;
  }

  /** Each time it waits longer, so as not to fight other contexts on the page for the last place. */
  private replaceLater(): void {
    this.timer = setTimeout(() => {
      this.patience *= 2;
      if (this.adopt(newContext())) this.onRestored();
      else this.replaceLater();
    }, this.patience);
  }
}
