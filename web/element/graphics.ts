import { create } from '../browser/dom.js';
import { checkLinking, noWebGl, offerCompression } from '../browser/wasm.js';
import { ViewerError } from '../core/errors.js';
import type { Viewer } from '../core/module.js';
import type { EmbedModule, Renderer } from './module.js';

/** How long a browser gets to bring a lost context back, before a new one is made. */
const firstRetryDelay = 1000;

/** Pictures are drawn side by side up to this many pixels, which keeps the context's memory modest. */
const longestSheet = 2048;

/** A viewer that shows the context's canvas still gets a copy now and then, for when it is lost or saved. */
const framesToACopy = 16;

/** In Firefox, copying any part of a WebGL canvas costs as much as copying all of it. */
const copiesWholeSheet = typeof CSS !== 'undefined' && CSS.supports('-moz-appearance', 'none');

export type Size = Pick<Target, 'width' | 'height'>;

const newContext = ({ width, height }: Size): WebGL2RenderingContext | null =>
  Object.assign(create('canvas', ''), { width, height }).getContext('webgl2', { antialias: true });

/** Where a picture goes. Its size is kept here, since asking the canvas costs more. */
export interface Target {
  context: CanvasRenderingContext2D;
  width: number;
  height: number;
}

/** Clears the canvas. */
export function targetOn(canvas: HTMLCanvasElement, width: number, height: number): Target {
  const context = Object.assign(canvas, { width, height }).getContext('2d');
  return { context: context as CanvasRenderingContext2D, width, height };
}

/**
 * The page's one WebGL context. Browsers allow only a few, so every viewer is drawn here and
 * copied to a plain canvas of its own, which also keeps its picture while the context is lost.
 * A viewer that moves with no other in sight is spared the copy, and shows this canvas.
 */
export class Graphics {
  private canvas!: HTMLCanvasElement;
  private gl!: WebGL2RenderingContext;
  /** Each build has its own handle on the context, and its own objects in it. */
  private readonly users = new Map<EmbedModule, { handle: number; renderer: Renderer }>();
  /** The one whose settings the context has. */
  private current: Renderer | undefined;
  private sheet: HTMLCanvasElement | undefined;
  private awaitsContext = false;
  private hasOfferedCompression = false;
  /** The canvas is a grid of cells, counted from the bottom left. */
  private grid = { width: 0, height: 0, columns: 1, rows: 1 };
  /** Whose picture each cell holds, until it is copied. */
  private readonly waiting: Target[] = [];
  /** During batch(): how many viewers are in sight. */
  private batching: 'one' | 'several' | undefined;
  /** Has the canvas in it, out of reach of the page's selectors. */
  private holder!: HTMLElement;
  private borrower: HTMLElement | undefined;
  private lentFrames = 0;
  private retryDelay = firstRetryDelay;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** Resizing a context waits for the GPU, so it starts at the size of the first picture. */
  constructor(
    firstSize: Size,
    private readonly onRestored: () => void,
  ) {
    if (!this.adopt(newContext(firstSize)))
      throw new ViewerError({ code: 'no-webgl', message: noWebGl });
  }

  get isLost(): boolean {
    return this.awaitsContext || this.gl.isContextLost();
  }

  get largestSide(): number {
    // A lost context gives null.
    return Number(this.gl.getParameter(this.gl.MAX_TEXTURE_SIZE) ?? 4096);
  }

  /** Makes a build's renderer the one that draws. Gives undefined while the context is lost. */
  prepare(core: EmbedModule): Renderer | undefined {
    if (this.isLost) return undefined;
    let renderer = this.users.get(core)?.renderer;
    if (!renderer) {
      const handle = core.GL.registerContext(this.gl, { majorVersion: 2 });
      core.GL.makeContextCurrent(handle);
      renderer = new core.Renderer(this.largestSide);
      this.users.set(core, { handle, renderer });
    } else if (renderer !== this.current) renderer.claimContext();
    return (this.current = renderer);
  }

  /**
   * Runs `work`, which draws about `count` pictures of up to this size, and copies them afterwards.
   * A copy has to wait for the GPU, and this way only the first does.
   */
  batch(width: number, height: number, count: number, isForOne: boolean, work: () => void): void {
    this.arrange(width, height, count);
    this.batching = isForOne ? 'one' : 'several';
    try {
      work();
    } finally {
      this.batching = undefined;
      this.deliver();
    }
  }

  /** Fills `target` with a frame. Gives whether later frames will differ, or undefined if it could not. */
  draw(
    core: EmbedModule,
    viewer: Viewer,
    seconds: number,
    target: Target,
    isStill = false,
  ): boolean | undefined {
    const { grid, waiting } = this;
    const renderer = this.prepare(core);
    const { width, height } = target;
    if (!renderer) return undefined;
    // It waits for the GPU too, which by now has finished making the context.
    if (!this.hasOfferedCompression) offerCompression(this.gl);
    this.hasOfferedCompression = true;
    if (width > grid.width || height > grid.height)
      this.arrange(Math.max(width, grid.width), Math.max(height, grid.height), 1);
    const { x, y } = this.cell(waiting.length);
    this.current = undefined; // A refused shader throws, and leaves the context's settings half made.
    const isAnimating = renderer.frame(viewer, seconds, x, y, width, height, isStill);
    this.current = renderer;
    waiting.push(target);
    const isAlone = this.batching === 'one' && isAnimating;
    this.lendTo(isAlone ? target.context.canvas : undefined);
    // The first copy waits for the second frame, since a page's first copy is slow.
    if (isAlone && this.lentFrames++ % framesToACopy !== 1) waiting.pop();
    else if (!this.batching || waiting.length >= this.grid.columns * this.grid.rows) this.deliver();
    return isAnimating;
  }

  /** Shows the context's own canvas under a viewer's, which keeps its focus and events but not its picture. */
  lendTo(borrower?: HTMLElement): void {
    if (borrower === this.borrower) return;
    this.borrower?.classList.remove('lent');
    this.holder.remove();
    this.lentFrames = 0;
    (this.borrower = borrower)?.before(this.holder);
    borrower?.classList.add('lent');
  }

  dropClosedDocuments(): void {
    for (const { renderer } of this.users.values()) renderer.dropClosedDocuments();
  }

  private arrange(width: number, height: number, count: number): void {
    this.deliver();
    const fitting = (side: number, wanted: number): number =>
      Math.max(Math.min(Math.floor(longestSheet / side), Math.ceil(wanted)), 1);
    const columns = fitting(width, count);
    const rows = fitting(height, count / columns);
    const { grid } = this;
    if (
      grid.width === width &&
      grid.height === height &&
      grid.columns === columns &&
      grid.rows === rows
    )
      return;
    this.grid = { width, height, columns, rows };
    if (this.canvas.width !== width * columns || this.canvas.height !== height * rows)
      Object.assign(this.canvas, { width: width * columns, height: height * rows });
  }

  private cell(index: number): { x: number; y: number } {
    const { width, height, columns } = this.grid;
    return { x: (index % columns) * width, y: Math.floor(index / columns) * height };
  }

  private deliver(): void {
    if (this.waiting.length === 0) return;
    let { canvas } = this;
    if (this.waiting.length > 1 && copiesWholeSheet) {
      const sheet = (this.sheet ??= create('canvas', ''));
      targetOn(sheet, canvas.width, canvas.height).context.drawImage(canvas, 0, 0);
      canvas = sheet;
    }
    const top = canvas.height;
    this.waiting.splice(0).forEach(({ context, width, height }, index) => {
      const { x, y } = this.cell(index);
      context.globalCompositeOperation = 'copy';
      context.drawImage(canvas, x, top - y - height, width, height, 0, 0, width, height);
    });
  }

  private adopt(gl: WebGL2RenderingContext | null): boolean {
    if (!gl) return false;
    const canvas = gl.canvas as HTMLCanvasElement;
    Object.assign(this, { canvas, gl, awaitsContext: false });
    canvas.style.cssText = 'position:absolute;inset:0;width:100%;height:100%';
    (this.holder = create('div', '')).attachShadow({ mode: 'closed' }).append(canvas);
    checkLinking(gl);
    this.arrange(canvas.width, canvas.height, 1);

    canvas.addEventListener('webglcontextlost', (event) => {
      if (canvas !== this.canvas) return;
      event.preventDefault(); // asks for the context back
      this.awaitsContext = true;
      this.hasOfferedCompression = false;
      this.lendTo();
      for (const [core, { handle, renderer }] of this.users) {
        renderer.delete();
        core.GL.deleteContext(handle);
      }
      this.users.clear();
      this.replaceLater();
    });
    canvas.addEventListener('webglcontextrestored', () => {
      if (canvas !== this.canvas) {
        gl.getExtension('WEBGL_lose_context')?.loseContext(); // It came back too late.
        return;
      }
      clearTimeout(this.timer);
      this.awaitsContext = false;
      this.onRestored();
    });
    return true;
  }

  /** Each time it waits longer, so as not to fight other contexts on the page for the last place. */
  private replaceLater(): void {
    this.timer = setTimeout(() => {
      this.retryDelay *= 2;
      if (this.adopt(newContext(this.grid))) this.onRestored();
      else this.replaceLater();
    }, this.retryDelay);
  }
}
