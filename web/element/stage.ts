import { fetchSkin } from '../browser/later-skins.js';
import { SoundPlayer } from '../browser/sounds.js';
import { ViewerError } from '../core/errors.js';
import type { Viewer } from '../core/module.js';
import type { PictureOptions } from './api.js';
import type { Engine, Screen } from './engine.js';
import { type Size, type Target, targetOn } from './graphics.js';
import type { EmbedModule, Input } from './module.js';
import type { Opened } from './open-source.js';

/** Every WebGL2 device can draw this much. */
const largestSide = 4096;
/** For an element that is not laid out, as in style.css. */
const defaultSize = { width: 400, height: 300 };

const clampSide = (side: number): number =>
  Math.min(Math.max(Math.round(side) || 1, 1), largestSide);

/** The pixels that a canvas needs for its size on screen. */
export function pixelsOf({ clientWidth, clientHeight }: HTMLCanvasElement): Size {
  const size = clientWidth > 0 ? { width: clientWidth, height: clientHeight } : defaultSize;
  const scale = Math.min(devicePixelRatio, largestSide / Math.max(size.width, size.height));
  return { width: clampSide(size.width * scale), height: clampSide(size.height * scale) };
}

/** One open model on one canvas. Everything that an element holds in the wasm heap is here. */
export class Stage implements Screen {
  readonly name: string;
  readonly place: Opened['place'];
  readonly viewer: Viewer;
  readonly input: Input;
  readonly sounds: SoundPlayer;
  target: Target;
  needsFrame = true;
  /** Called when it stops moving, as a clip that plays once does by itself. */
  onStop: (() => void) | undefined;
  /** A shader is compiled in the frame that first needs it, and a driver may refuse it. */
  onFail: ((error: unknown) => void) | undefined;
  private readonly engine: Engine;
  private readonly core: EmbedModule;
  private readonly reader: Opened['reader'];
  private wasMoving = false;
  private onDrawn: (() => void) | undefined;

  /** `lease` holds the document open, and dispose() aborts it. */
  constructor(
    readonly canvas: HTMLCanvasElement,
    { engine, core, document, place, reader }: Opened,
    private readonly lease: AbortController,
  ) {
    this.engine = engine;
    this.core = core;
    this.reader = reader;
    this.name = document.name();
    this.place = place;
    this.target = targetOn(canvas, 1, 1);
    this.viewer = new core.Viewer();
    core.goWithoutGuides(this.viewer);
    this.viewer.show(document);
    this.input = new core.Input(this.viewer);
    this.sounds = new SoundPlayer(this.viewer, (message) => {
      console.warn('mdl-viewer: %s', message);
    });
  }

  dispose(): void {
    this.engine.setVisible(this, false);
    this.sounds.forget();
    this.input.delete();
    this.viewer.delete();
    this.lease.abort();
    this.onDrawn?.();
  }

  /** Call when `skin` may have changed. */
  async followSkin(): Promise<void> {
    const { signal } = this.lease;
    const document = await fetchSkin(this.reader, this.viewer, signal);
    if (document && !signal.aborted) {
      this.viewer.replace(document);
      this.redraw();
    }
    document?.delete();
    // Another may have been asked for meanwhile.
    if (document && !signal.aborted) await this.followSkin();
  }

  setVisible(isVisible: boolean): void {
    this.wasMoving = false;
    this.engine.setVisible(this, isVisible);
  }

  redraw(): void {
    this.needsFrame = true;
    this.engine.wake();
  }

  /** Matches the canvas's pixels to its size on screen. That clears it, so it is drawn again at once. */
  fit(): void {
    const { canvas } = this;
    const { width, height } = pixelsOf(canvas);
    if (width === canvas.width && height === canvas.height) return;
    this.target = targetOn(canvas, width, height);
    this.engine.drawNow(this);
  }

  /** Gives back the canvas's memory while it is far off screen. fit() takes it again. */
  shrink(): void {
    this.target = targetOn(this.canvas, 1, 1);
  }

  /** Resolves once there is a picture. That is at once, unless the context is lost. */
  drawFirstFrame(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.onDrawn = resolve;
      this.onFail = reject;
      this.fit();
    });
  }

  draw(seconds: number): void {
    let isMoving: boolean | undefined;
    try {
      // A viewer that has just begun to move must not be given time that passed while it stood still.
      const passed = this.wasMoving ? seconds : 0;
      isMoving = this.engine.graphics.draw(this.core, this.viewer, passed, this.target);
    } catch (error) {
      this.onFail?.(error);
    }
    const hasStopped = this.wasMoving && isMoving === false;
    this.wasMoving = isMoving === true;
    this.needsFrame = isMoving !== false;
    if (hasStopped) this.onStop?.();
    if (isMoving === undefined) return;
    this.onDrawn?.();
    this.onDrawn = undefined;
  }

  toBlob({ width, height, type }: PictureOptions): Promise<Blob> {
    const { clientWidth, clientHeight } = this.canvas;
    const aspect = clientWidth / clientHeight || defaultSize.width / defaultSize.height;
    width ??= height ? height * aspect : (clientWidth || defaultSize.width) * devicePixelRatio;
    height ??= width / aspect;
    const scale = Math.min(1, largestSide / Math.max(width, height));
    const canvas = document.createElement('canvas');
    this.viewer.settle();
    const drawn = this.engine.graphics.draw(
      this.core,
      this.viewer,
      0,
      targetOn(canvas, clampSide(width * scale), clampSide(height * scale)),
      true,
    );
    return new Promise((resolve, reject) => {
      canvas.toBlob((blob) => {
        if (blob && drawn !== undefined) resolve(blob);
        else
          reject(
            new ViewerError({
              code: 'no-webgl',
              message: 'The picture could not be drawn. Try again.',
            }),
          );
      }, type);
    });
  }
}
