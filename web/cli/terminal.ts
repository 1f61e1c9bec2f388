import { inert } from '../core/inert.js';
import type { Work } from '../core/work.js';

/** A mistake in the command's arguments. */
export class UsageError extends Error {}

export function print(line: string): void {
  console.log('%s', inert(line));
}

export function printError(line: string): void {
  console.error('%s', inert(line));
}

export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For work that is nearly always quick. Where it is not, a line every two seconds says how far it is. */
export function reportSlowWork(): Work['report'] {
  const quietMilliseconds = 2000;
  let last = performance.now();
  return (activity, fraction = 0) => {
    if (performance.now() - last < quietMilliseconds) return;
    last = performance.now();
    printError(`${activity}… ${Math.round(fraction * 100)}%`);
  };
}

/** Counts through long work on standard error: in place on a terminal, and a line each in a log. */
export class Progress {
  private done = 0;

  constructor(private readonly total: number) {}

  step(name: string): void {
    const line = inert(`[${++this.done}/${this.total}] ${name}`);
    this.end();
    process.stderr.write(
      process.stderr.isTTY ? line.slice(0, process.stderr.columns - 1) : `${line}\n`,
    );
  }

  note(line: string): void {
    this.end();
    printError(line);
  }

  end(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}
