import { ViewerError } from '../core/errors.js';
import { instantiate } from '../core/module.js';
import { type BuildScript, wholeBuild } from './builds.js';
import { Graphics, type Size, type Target } from './graphics.js';
import { home } from './home.js';
import type { EmbedModule } from './module.js';

/** Something on screen that the engine draws. */
export interface Screen {
  readonly target: Target;
  /** Set by whatever changes the picture, and kept set by drawing for as long as it moves. */
  needsFrame: boolean;
  draw(seconds: number): void;
}

/** What all the viewers on a page share: the GL context and one animation loop. */
export class Engine {
  readonly graphics: Graphics;
  private readonly screens = new Set<Screen>();
  /** The most that one frame has drawn since `screens` changed. It keeps the canvas from resizing often. */
  private busiest = 0;
  private request = 0;
  private lastTime: number | undefined;

  constructor(firstSize: Size) {
    this.graphics = new Graphics(firstSize, this.wake);
    document.addEventListener('visibilitychange', () => {
      this.lastTime = undefined;
      this.wake();
    });
  }

  setVisible(screen: Screen, isVisible: boolean): void {
    if (isVisible) this.screens.add(screen);
    else this.screens.delete(screen);
    this.busiest = 0;
    this.graphics.lendTo();
    this.wake();
  }

  /** Asks for an animation frame, but only if there is something to draw in it. */
  readonly wake = (): void => {
    if (!this.request && !document.hidden && this.isWanted)
      this.request = requestAnimationFrame(this.frame);
  };

  /** Draws one screen at once. */
  drawNow(screen: Screen): void {
    const isAlone = this.screens.size === 1 && this.screens.has(screen);
    const draw = (): void => {
      screen.draw(0);
    };
    if (isAlone) this.graphics.batch(screen.target.width, screen.target.height, 1, true, draw);
    else draw();
    this.wake();
  }

  private get isWanted(): boolean {
    for (const screen of this.screens) if (screen.needsFrame) return true;
    return false;
  }

  private readonly frame = (time: number): void => {
    this.request = 0;
    if (document.hidden) return;
    // Asking is quicker now than once the GPU has been set to work.
    this.request = requestAnimationFrame(this.frame);
    const seconds = (time - (this.lastTime ?? time)) / 1000;
    const due: Screen[] = [];
    let width = 1;
    let height = 1;
    for (const screen of this.screens) {
      width = Math.max(width, screen.target.width);
      height = Math.max(height, screen.target.height);
      if (screen.needsFrame) due.push(screen);
    }
    this.busiest = Math.max(this.busiest, due.length);
    this.graphics.batch(width, height, this.busiest, this.screens.size === 1, () => {
      for (const screen of due) screen.draw(seconds);
    });
    if (this.graphics.isLost || !this.isWanted) {
      cancelAnimationFrame(this.request);
      this.request = 0;
    }
    this.lastTime = this.request ? time : undefined;
  };
}

export interface Build extends BuildScript {
  core: EmbedModule;
}

let engine: Engine | undefined;
let firstSize: Size | undefined;
const builds = new Map<string, Promise<Build>>();

/** Call before a viewer starts to load. Only the page's first is asked for its size. */
export function expectSize(sizeOf: () => Size): void {
  firstSize ??= sizeOf();
}

/** After a failure, the next to ask tries again. */
async function loadBuild(name: string): Promise<Build> {
  try {
    const [script, wasm] = await home.fetchBuild(name);
    const core = (await instantiate(script.default, wasm)) as EmbedModule;
    core.aborted.onabort = () => builds.delete(name);
    return { ...script, core };
  } catch (error) {
    builds.delete(name);
    const cause = error instanceof Error ? error.message : String(error);
    throw new ViewerError({
      code: 'no-viewer',
      message: `The viewer could not start. ${cause} Reloading the page may help.`,
    });
  }
}

/** Starts a build when a viewer first needs it, unless the page has the whole one anyway. */
export async function start(wanted: string): Promise<{ engine: Engine; build: Build }> {
  const name = builds.has(wholeBuild) && !builds.has(wanted) ? wholeBuild : wanted;
  const loading = builds.get(name) ?? loadBuild(name);
  builds.set(name, loading);
  // Making a context blocks for a while, so it is done while the downloads are under way.
  const [build, started] = await Promise.all([
    loading,
    Promise.resolve().then(() => (engine ??= new Engine(firstSize ?? { width: 1, height: 1 }))),
  ]);
  started.graphics.prepare(build.core);
  return { engine: started, build };
}
