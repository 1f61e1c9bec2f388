const windowMilliseconds = 60_000;

/** Whom limits are counted against. One IPv6 customer has a whole /64 of addresses. */
export function clientOf(address: string): string {
  if (address.includes('.')) return address;
  const [start = [], end = []] = address.split('::').map((part) => part.match(/[^:]+/g) ?? []);
  const zeros = new Array<string>(Math.max(8 - start.length - end.length, 0)).fill('0');
  return [...start, ...zeros, ...end].slice(0, 4).join(':');
}

/** Counts requests from each client, a minute at a time. */
export class RateLimit {
  private readonly counts = new Map<string, number>();
  private windowEnd = 0;

  constructor(private readonly perMinute: number) {}

  /** Counts one, and gives the seconds to wait if that is one too many, or else 0. */
  take(client: string): number {
    const now = Date.now();
    if (now >= this.windowEnd) {
      this.counts.clear();
      this.windowEnd = now + windowMilliseconds;
    }
    const count = (this.counts.get(client) ?? 0) + 1;
    this.counts.set(client, count);
    return count > this.perMinute ? Math.ceil((this.windowEnd - now) / 1000) : 0;
  }
}
