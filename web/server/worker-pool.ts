import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

import { FairQueue } from './fair-queue.js';
import { Refusal } from './refusal.js';
import type { Job, Outcome, Prepared } from './upload-worker.js';

/** Runs uploads off the request thread, and stops any that takes too long. */
export class WorkerPool {
  private readonly places = new FairQueue(Math.min(availableParallelism(), 4));
  private readonly idle: Worker[] = [];

  constructor(private readonly mostSeconds: number) {}

  async run(client: string, job: Job): Promise<Prepared> {
    const outcome = await this.places.run(client, 1, async () => {
      // The bundle is its own worker script.
      const worker =
        this.idle.pop() ?? new Worker(new URL(import.meta.url)).on('error', () => undefined);
      const answer = await this.ask(worker, job);
      // It must have stopped before the job's file is closed, and its number used again.
      if (answer.isSpent) await worker.terminate();
      else this.idle.push(worker);
      return answer;
    });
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
