const windowMilliseconds = 60_000;

/** Counts requests from each client, a minute at a time. */
export class RateLimit {
  private readonly counts = new Map<string, number>();
  private windowEnd = 0;

  constructor(private readonly perMinute: number) {}

  /** Counts one, and gives the seconds to wait if that is one too many, or else 0. */
  take(address: string): number {
    const now = Date.now();
    if (now >= this.windowEnd) {
      this.counts.clear();
      this.windowEnd = now + windowMilliseconds;
    }
    // One IPv6 customer has a whole /64 of addresses.
    const client = address.includes('.') ? address : address.split(':', 4).join(':');
    const count = (this.counts.get(client) ?? 0) + 1;
    this.counts.set(client, count);
    return count > this.perMinute ? Math.ceil((this.windowEnd - now) / 1000) : 0;
  }
}
