import type { Work } from '../core/work.js';

interface Entry<T> {
  promise: Promise<T>;
  controller: AbortController;
  /** Those who still wait, and want to hear of progress. */
  waiting: Set<Work>;
  holders: number;
}

/**
 * Does a piece of work once for all who ask at the same time, and keeps the result while any of them
 * holds it. A holder lets go by aborting its signal. The last to do so cancels and disposes.
 */
export class Shared<T> {
  private readonly entries = new Map<string, Entry<T>>();

  constructor(private readonly dispose?: (value: T) => void) {}

  async get(key: string, work: Work, start: (work: Work) => Promise<T>): Promise<T> {
    const { signal } = work;
    signal?.throwIfAborted();
    const entry = this.entries.get(key) ?? this.begin(key, start);
    entry.holders++;
    entry.waiting.add(work);
    try {
      return await new Promise<T>((resolve, reject) => {
        entry.promise.then(resolve, reject);
        signal?.addEventListener('abort', () => {
          reject(signal.reason as Error);
          if (--entry.holders === 0) this.end(key, entry);
        });
      });
    } finally {
      entry.waiting.delete(work);
    }
  }

  private begin(key: string, start: (work: Work) => Promise<T>): Entry<T> {
    const controller = new AbortController();
    const waiting = new Set<Work>();
    const promise = start({
      signal: controller.signal,
      received(...bytes) {
        for (const each of waiting) each.received?.(...bytes);
      },
    });
    const entry = { promise, controller, waiting, holders: 0 };
    this.entries.set(key, entry);
    // A failure is not kept, so that asking again tries again.
    promise.catch(() => {
      this.end(key, entry);
    });
    return entry;
  }

  private end(key: string, entry: Entry<T>): void {
    if (this.entries.get(key) !== entry) return;
    this.entries.delete(key);
    entry.controller.abort();
    entry.promise.then(this.dispose, () => undefined);
  }
}
