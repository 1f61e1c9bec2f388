// How much the shares take. It is a running total in the storage, so that no upload has to count them.
import { setTimeout as sleep } from 'node:timers/promises';

import { InOrder } from './in-order.js';
import { type Storage, textOf } from './storage.js';
import type { Turns } from './turns.js';

const key = 'private/usage.json';
/** In milliseconds. R2 and Google take one write a second to a key. */
const leastGap = 1000;

interface Total {
  bytes: number;
  /** When everything was last counted. */
  countedAt: number;
}

export class Usage {
  /** This server's changes. Uploads do not wait for them to be saved. */
  private unsaved = 0;
  /** Keeps a reader from seeing a change both saved and unsaved. */
  private readonly steps = new InOrder();
  private writtenAt = -Infinity;
  private counting: Promise<void> | undefined;

  constructor(
    private readonly storage: Storage,
    private readonly turns: Turns,
    private readonly countAll: () => Promise<number>,
  ) {}

  async isKnown(): Promise<boolean> {
    return (await this.read()) !== undefined;
  }

  /** Adds `bytes` unless that would pass `most`, and says whether it did. */
  async reserve(bytes: number, most: number): Promise<boolean> {
    const attempt = (): Promise<boolean | undefined> =>
      this.steps.run(key, async () => {
        const total = await this.read();
        const fits = total && total.bytes + this.unsaved + bytes <= most;
        if (fits) this.unsaved += bytes;
        return fits;
      });
    return (await attempt()) ?? (await this.recount().then(attempt)) ?? false;
  }

  add(bytes: number): void {
    this.unsaved += bytes;
  }

  /** Tells the other servers of this one's changes. After a failure, the next call has them still. */
  save(): Promise<void> {
    return this.steps.run('save', async () => {
      if (this.unsaved !== 0) await this.update((total) => total);
    });
  }

  /** Corrects what a killed server or an operator's own deletions left wrong. */
  recount(): Promise<void> {
    return (this.counting ??= this.count().finally(() => (this.counting = undefined)));
  }

  private async count(): Promise<void> {
    await this.save();
    const before = await this.read();
    const counted = await this.countAll();
    await this.update((now) => {
      if (now?.countedAt !== before?.countedAt) return now; // Another server was quicker.
      const meanwhile = (now?.bytes ?? 0) - (before?.bytes ?? 0);
      return { bytes: counted + meanwhile, countedAt: Date.now() };
    });
  }

  /** Changes that are made while it waits go into the same write. */
  private update(change: (total: Total | undefined) => Total | undefined): Promise<void> {
    return this.steps.run('update', async () => {
      await sleep(Math.max(this.writtenAt + leastGap - performance.now(), 0));
      await this.write(change);
    });
  }

  private write(change: (total: Total | undefined) => Total | undefined): Promise<void> {
    return this.turns.take('usage', (permit) =>
      this.steps.run(key, async () => {
        const [total, { unsaved }] = [change(await this.read()), this];
        // With no total yet, the first count will see these changes.
        if (total) {
          // It is below 0 for a moment if a share is deleted before its server has told of it.
          const bytes = total.bytes + unsaved;
          await this.storage.put(key, JSON.stringify({ ...total, bytes }), permit);
          this.writtenAt = performance.now();
        }
        this.unsaved -= unsaved;
      }),
    );
  }

  private async read(): Promise<Total | undefined> {
    const stored = await this.storage.read(key);
    try {
      const total = stored && (JSON.parse(textOf(stored)) as Total);
      return Number.isFinite(total?.bytes) ? total : undefined;
    } catch {
      return undefined;
    }
  }
}
