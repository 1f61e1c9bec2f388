import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

import { Refusal } from './refusal.js';
import type { Job, Outcome, Prepared } from './upload-worker.js';

export const workerCount = Math.min(availableParallelism(), 4);

/** Runs uploads off the request thread, and stops any that takes too long. */
export class WorkerPool {
  /** Free places. A place with no worker gets one when it is needed. */
  private readonly free = new Array<Worker | null>(workerCount).fill(null);
  private readonly waiting: ((place: Worker | null) => void)[] = [];

  constructor(private readonly mostSeconds: number) {}

  async run(job: Job): Promise<Prepared> {
    const place =
      this.free.length > 0
        ? this.free.pop()
        : await new Promise<Worker | null>((resolve) => this.waiting.push(resolve));
    // The bundle is its own worker script.
    const worker = place ?? new Worker(new URL(import.meta.url)).on('error', () => undefined);
    const outcome = await this.ask(worker, job);
    const { isSpent } = outcome;
    // It must have stopped before the job's file is closed, and its number used again.
    if (isSpent) await worker.terminate();
    const next = this.waiting.shift() ?? ((kept: Worker | null) => this.free.push(kept));
    next(isSpent ? null : worker);

    if ('value' in outcome) return outcome.value;
    const { code, message } = outcome.error;
    throw new Refusal(code === 'too-large' ? 413 : 422, code, message);
  }

  private ask(worker: Worker, job: Job): Promise<Outcome> {
    return new Promise((resolve) => {
      const finish = (outcome: Outcome): void => {
        clearTimeout(timer);
        worker.off('message', finish).off('exit', onExit);
        resolve(outcome);
      };
      const fail = (code: string, problem: string): void => {
        finish({
          error: { code, message: `${job.files[0]?.name ?? 'The upload'} ${problem}.` },
          isSpent: true,
        });
      };
      const onExit = fail.bind(null, 'unreadable', 'could not be read');
      const timer = setTimeout(
        fail,
        this.mostSeconds * 1000,
        'timeout',
        `took more than ${this.mostSeconds} seconds to read and draw`,
      );
      worker.on('message', finish).on('exit', onExit).postMessage(job);
    });
  }
}
