import type { Work } from '../core/work.js';
import { element } from './dom.js';

/** Work that ends sooner than this shows nothing, since a flash would only distract. */
const quietMilliseconds = 250;

/** Runs the page's long work one task at a time, with a progress bar and a Cancel button. */
export class WorkQueue {
  private readonly box = element('progress', HTMLElement);
  private readonly label = element('progress-label', HTMLElement);
  private readonly bar = element('progress-bar', HTMLProgressElement);
  private readonly pending = new Set<AbortController>();
  private last = Promise.resolve();

  constructor() {
    element('cancel', HTMLButtonElement).addEventListener('click', () => {
      for (const controller of this.pending) controller.abort();
    });
  }

  /** `task` starts when earlier ones have ended, so a skin dropped after its model finds it open. */
  run(task: (work: Work) => Promise<void>, controller = new AbortController()): Promise<void> {
    this.pending.add(controller);
    this.showBusy();
    const done = this.last.then(() => this.perform(task, controller));
    this.last = done.catch(() => undefined);
    return done;
  }

  private async perform(
    task: (work: Work) => Promise<void>,
    controller: AbortController,
  ): Promise<void> {
    const { signal } = controller;
    let latest: [activity: string, fraction?: number] = ['Opening'];
    // Reports can come thousands of times a second, so the DOM follows on a timer.
    const timer = setInterval(() => {
      this.show(...latest);
    }, quietMilliseconds);
    try {
      if (!signal.aborted)
        await task({
          signal,
          report: (...state) => (latest = state),
          received: (loaded, total) =>
            (latest = ['Downloading', total > 0 ? loaded / total : undefined]),
        });
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      clearInterval(timer);
      controller.abort(); // lets go of its downloads
      this.box.hidden = true;
      this.pending.delete(controller);
      this.showBusy();
    }
  }

  private show(activity: string, fraction?: number): void {
    this.box.hidden = false;
    this.label.textContent = `${activity}…`;
    if (fraction === undefined) this.bar.removeAttribute('value');
    else this.bar.value = fraction;
  }

  private showBusy(): void {
    element('main', HTMLElement).setAttribute('aria-busy', String(this.pending.size > 0));
  }
}
