import { type App, type AppModule, loadWholeModule } from './module.js';
import type { Viewer } from '../core/module.js';
import { pause } from '../core/work.js';

/**
 * The wasm module that is on the canvas, with its viewer and its inspector. The page starts with a build
 * that lacks the later games, and moves to the whole one with the first model that is opened in that.
 */
export class Workbench {
  core!: AppModule;
  viewer!: Viewer;
  app!: App;
  /** While this is set, nothing is drawn. */
  isHeld = false;
  private whole: Promise<AppModule> | undefined;

  constructor(
    core: AppModule,
    private readonly gl: WebGL2RenderingContext,
    private readonly fonts: [Uint8Array, ...Uint8Array[]],
  ) {
    this.start(core);
  }

  /** Fetches the whole build, and leaves what is on show as it is. After a failure it tries again. */
  wholeCore(): Promise<AppModule> {
    return (this.whole ??= loadWholeModule().catch((error: unknown) => {
      this.whole = undefined;
      throw error;
    }));
  }

  /**
   * Compiling a shader and starting a 2D canvas both block until the GPU has drawn all that it was given.
   * This waits for that without blocking.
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

  /** Keeps the view's parameters. The new viewer has no model yet. */
  moveTo(core: AppModule): void {
    if (core === this.core) return;
    const parameters = this.viewer.parameters();
    this.app.delete();
    this.start(core);
    for (const parameter of parameters) this.viewer.set(...parameter);
  }

  addFont(font: Uint8Array): void {
    this.fonts.push(font);
    this.app.addFont(font);
  }

  private start(core: AppModule): void {
    const [font, ...others] = this.fonts;
    core.GL.makeContextCurrent(core.GL.registerContext(this.gl, { majorVersion: 2 }));
    this.core = core;
    this.viewer = new core.Viewer();
    this.app = new core.App(this.viewer, font, matchMedia('(pointer: coarse)').matches);
    for (const each of others) this.app.addFont(each);
  }
}
