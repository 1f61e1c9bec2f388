import { ViewerError } from '../core/errors.js';
import { Graphics, newContext } from './graphics.js';
import { type EmbedModule, loadModule } from './module.js';

/** Something on screen that the engine draws. */
export interface Screen {
  readonly canvas: HTMLCanvasElement;
  /** Set by whatever changes the picture, and kept set by drawing for as long as it moves. */
  needsFrame: boolean;
  draw(seconds: number): void;
}

/** What all the viewers on a page share: the wasm, the GL context and one animation loop. */
export class Engine {
  readonly graphics: Graphics;
  private readonly screens = new Set<Screen>();
  /** The most that one frame has drawn since `screens` changed. It keeps the canvas from resizing often. */
  private busiest = 0;
  private request = 0;
  private lastTime: number | undefined;

  constructor(
    readonly core: EmbedModule,
    gl: WebGL2RenderingContext | null,
  ) {
    this.graphics = new Graphics(core, gl?.isContextLost() ? newContext() : gl, this.wake);
    document.addEventListener('visibilitychange', () => {
      this.lastTime = undefined;
      this.wake();
    });
  }

  setVisible(screen: Screen, isVisible: boolean): void {
    if (isVisible) this.screens.add(screen);
    else this.screens.delete(screen);
    this.busiest = 0;
    this.wake();
  }

  /** Asks for an animation frame, but only if there is something to draw in it. */
  readonly wake = (): void => {
    if (this.request || document.hidden) return;
    for (const screen of this.screens) {
      if (screen.needsFrame) this.request ||= requestAnimationFrame(this.frame);
    }
  };

  private readonly frame = (time: number): void => {
    this.request = 0;
    if (document.hidden) return;
    const seconds = (time - (this.lastTime ?? time)) / 1000;
    let [width, height] = [1, 1];
    for (const { canvas } of this.screens)
      [width, height] = [Math.max(width, canvas.width), Math.max(height, canvas.height)];
    const due = [...this.screens].filter((screen) => screen.needsFrame);
    this.busiest = Math.max(this.busiest, due.length);
    this.graphics.batch(width, height, this.busiest, () => {
      for (const screen of due) screen.draw(seconds);
    });
    if (!this.graphics.isLost) this.wake();
    this.lastTime = this.request ? time : undefined;
  };
}

let starting: Promise<Engine> | undefined;
/** These two are kept across failed starts, since a page should have only one of each. */
let core: EmbedModule | undefined;
let spare: WebGL2RenderingContext | null = null;

/** Starts the engine when a viewer first needs it. After a failure, the next to ask tries again. */
export function getEngine(): Promise<Engine> {
  // Making a context blocks for a while, so it is done while the downloads are under way.
  return (starting ??= Promise.all([
    core ?? loadModule().then((loaded) => (core = loaded)),
    Promise.resolve().then(() => (spare ??= newContext())),
  ])
    .then(([loaded, gl]) => new Engine(loaded, gl))
    .catch((error: unknown) => {
      starting = undefined;
      if (error instanceof ViewerError) throw error;
      const cause = error instanceof Error ? error.message : String(error);
      throw new ViewerError({ code: 'no-viewer', message: `The viewer could not start. ${cause}` });
    }));
}
