// Lets one server at a time change a share, with nothing in common but the storage.
//
// A server writes a marker, and then lists the markers. Of two that do so at once, at least one sees
// the other's, and steps back. That needs no conditional writes, which not every S3 store has.
// A marker is written again every few seconds, so that of a server that died soon counts for nothing.
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';

import { InOrder } from './in-order.js';
import { type Item, type Permit, type Storage, StorageDown, workFolder } from './storage.js';

/** In milliseconds. A holder stops well before the others take it for dead. */
const renewAfter = 3000;
const stopAfter = 11_000;
const deadAfter = 15_000;
const longestWait = 60_000;

/** A marker that is kept fresh until it is taken back. */
class Marker {
  private writtenAt = performance.now();
  private writing: Promise<void>;
  private isWriting = true;
  private readonly lapse = new AbortController();
  private readonly timer = setInterval(() => {
    this.renew();
  }, renewAfter);

  constructor(
    private readonly storage: Storage,
    readonly key: string,
  ) {
    this.writing = storage.put(key, '').then(() => {
      this.isWriting = false;
    });
  }

  get written(): Promise<void> {
    return this.writing;
  }

  readonly permit: Permit = () => {
    if (this.hasLapsed())
      throw new StorageDown(`The storage was too slow to renew ${this.key} in time.`);
    return this.lapse.signal;
  };

  async takeBack(): Promise<void> {
    clearInterval(this.timer);
    // One that cannot be deleted dies by itself.
    await this.writing.then(() => this.storage.delete(this.key)).catch(() => undefined);
  }

  private hasLapsed(): boolean {
    if (performance.now() - this.writtenAt > stopAfter) this.lapse.abort();
    return this.lapse.signal.aborted;
  }

  private renew(): void {
    if (this.hasLapsed() || this.isWriting) return;
    this.isWriting = true;
    const startedAt = performance.now();
    const write = async (): Promise<void> => {
      await this.storage.put(this.key, '');
      if (!this.hasLapsed()) this.writtenAt = startedAt;
    };
    this.writing = write()
      .catch(() => undefined)
      .finally(() => (this.isWriting = false));
  }
}

export class Turns {
  /** Within a server, no markers need to meet. */
  private readonly own = new InOrder();

  constructor(private readonly storage: Storage) {}

  /** Runs `work` once nobody else has a turn on `subject`. It asks `permit` before each change. */
  take<T>(subject: string, work: (permit: Permit) => Promise<T>): Promise<T> {
    const prefix = `${workFolder}turn-${subject}-`;
    const deadline = performance.now() + longestWait;
    return this.own.run(subject, async () => {
      for (let pause = 50; performance.now() < deadline; pause = Math.min(pause * 2, 1000)) {
        const marker = new Marker(this.storage, prefix + randomBytes(8).toString('hex'));
        try {
          await marker.written;
          if (await this.isAlone(prefix, marker.key)) return await work(marker.permit);
        } finally {
          await marker.takeBack();
        }
        await sleep(pause * Math.random());
      }
      throw new StorageDown(`Other servers kept ${prefix}* for ${longestWait / 1000} seconds.`);
    });
  }

  private async isAlone(prefix: string, key: string): Promise<boolean> {
    const markers: Item[] = [];
    for await (const marker of this.storage.list(prefix)) markers.push(marker);
    // Our own marker tells the time, so the servers' clocks need not agree.
    const now = markers.find((marker) => marker.key === key)?.modified;
    if (now === undefined)
      throw new StorageDown(`The storage does not list ${key}, which it has just taken.`);
    const others = markers.filter((marker) => marker.key !== key);
    if (others.some(({ modified }) => now - modified < deadAfter)) return false;
    for (const dead of others) await this.storage.delete(dead.key);
    return true;
  }
}
