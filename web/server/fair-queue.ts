/** Shares out a fixed amount of room. Clients that wait take turns, however much each has asked for. */
export class FairQueue {
  /** In the order in which clients are next. */
  private readonly waiting = new Map<string, { size: number; begin: () => void }[]>();
  private free: number;

  constructor(private readonly room: number) {
    this.free = room;
  }

  /** Work that is larger than all the room runs alone. */
  async run<T>(client: string, wanted: number, work: () => Promise<T>): Promise<T> {
    const size = Math.min(wanted, this.room);
    await new Promise<void>((begin) => {
      this.waiting.set(client, [...(this.waiting.get(client) ?? []), { size, begin }]);
      this.admit();
    });
    try {
      return await work();
    } finally {
      this.free += size;
      this.admit();
    }
  }

  private admit(): void {
    // A client that is set again comes round again in this loop.
    for (const [client, [next, ...later]] of this.waiting) {
      if (!next || next.size > this.free) return;
      this.free -= next.size;
      this.waiting.delete(client);
      if (later.length > 0) this.waiting.set(client, later);
      next.begin();
    }
  }
}
