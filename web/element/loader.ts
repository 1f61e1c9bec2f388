import { resolveUrl } from '../browser/urls.js';
import { describeError, ViewerError } from '../core/errors.js';
import type { Needs } from './builds.js';
import type { Chrome } from './chrome.js';
import { expectSize } from './engine.js';
import { home } from './home.js';
import type { Mirror } from './mirror.js';
import { openSource } from './open-source.js';
import { pixelsOf, Stage } from './stage.js';

/** Which model an element has, and the one that is on its way. A failed load leaves the first alone. */
export class Loader {
  stage: Stage | undefined;
  private pending: AbortController | undefined;

  constructor(
    private readonly host: HTMLElement,
    private readonly chrome: Chrome,
    private readonly mirror: Mirror,
  ) {}

  /** `prepare` sets up the new stage before its first frame. A later load makes this one reject. */
  async load(
    files: File[] | undefined,
    links: Needs,
    prepare: (stage: Stage) => void,
  ): Promise<void> {
    const { chrome } = this;
    this.cancel();
    const lease = (this.pending = new AbortController());
    chrome.showError('');
    chrome.showProgress(true);
    expectSize(() => pixelsOf(chrome.canvas));
    let stage: Stage | undefined;
    const fail = (thrown: unknown): ViewerError => {
      // A stage that cannot be drawn is not kept.
      if (stage) this.close();
      else this.cancel();
      const detail = describeError(thrown, files?.[0]?.name ?? links.src ?? 'The model');
      const ways = detail.code === 'cors' && {
        Download: resolveUrl(links.src ?? '').href,
        ...(home.fullViewer && { 'Full viewer': home.fullViewer }),
      };
      chrome.showError(detail.message, ways || {});
      this.host.dispatchEvent(new CustomEvent('error', { detail }));
      return new ViewerError(detail);
    };
    try {
      const opened = await openSource(files, links, {
        signal: lease.signal,
        received: this.report,
      });
      lease.signal.throwIfAborted();
      this.pending = undefined;
      this.close();
      stage = this.stage = new Stage(chrome.canvas, opened, lease);
      prepare(stage);
      await stage.followSkin();
      lease.signal.throwIfAborted();
      await stage.drawFirstFrame();
      stage.onFail = fail;
      lease.signal.throwIfAborted();
    } catch (thrown) {
      if (lease.signal.aborted) {
        throw new ViewerError({
          code: 'aborted',
          message: 'The load was overtaken by another, or the viewer was removed.',
        });
      }
      throw fail(thrown);
    }
  }

  /** Stops loading, and frees the model. */
  close(): void {
    this.cancel();
    this.mirror.release(this.stage?.viewer);
    this.stage?.dispose();
    this.stage = undefined;
  }

  /** Stops loading, and keeps the model. */
  cancel(): void {
    this.pending?.abort();
    this.pending = undefined;
    this.chrome.showProgress(false);
  }

  private readonly report = (loaded: number, total: number): void => {
    this.chrome.showProgress(total > 0 ? loaded / total : true);
    this.host.dispatchEvent(
      new ProgressEvent('progress', { loaded, total, lengthComputable: total > 0 }),
    );
  };
}
