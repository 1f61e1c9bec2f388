// Does a task for each model of a collection, on every core. Each thread takes the next that no other has.
import { availableParallelism } from 'node:os';
import { parentPort, Worker } from 'node:worker_threads';

import { describeError, ViewerError } from '../core/errors.js';
import type { Diagnostic } from '../core/model-info.js';
import { nameOf } from '../core/source-file.js';
import { checkpoint } from '../core/work.js';
import { Collection, type Member, type Selection } from './collection.js';
import { Progress } from './terminal.js';

/** Each thread has its own copy of the list of files, and takes a while to start. */
const mostThreads = 8;
const leastModelsForAThread = 8;

/** The settings and the result are plain data, which can pass between threads. */
export interface Task<Settings, Value> {
  /** By which another thread finds it. */
  name: string;
  run(member: Member, settings: Settings, index: number): Promise<Value> | Value;
}

/** For a failure that every later model would meet too, such as a full disk. It ends the batch. */
export class FatalError extends Error {}

export type Result<Value> = { inside: string } & ({ value: Value } | { error: Diagnostic });

export interface BatchWork {
  task: string;
  settings: unknown;
  selection: Selection;
  /** The first thread's list of models, which the numbers are about. */
  listed: string;
  /** How many models have been taken, in memory that all threads share. */
  taken: Int32Array;
}

type Report<Value> = (index: number, result: Result<Value>) => void;

const listOf = ({ models }: Collection): string => JSON.stringify(models.map(([inside]) => inside));

async function work<Settings, Value>(
  collection: Collection,
  task: Task<Settings, Value>,
  { settings, taken }: BatchWork,
  report: Report<Value>,
): Promise<void> {
  for (;;) {
    const index = Atomics.add(taken, 0, 1);
    const [inside] = collection.models[index] ?? [];
    if (inside === undefined) return;
    try {
      const value = await collection.use(index, (member) =>
        task.run(member, settings as Settings, index),
      );
      report(index, { inside, value });
    } catch (error) {
      if (error instanceof FatalError) throw error;
      report(index, { inside, error: describeError(error, nameOf(inside)) });
    }
    await checkpoint({}); // The other threads' results are heard only between tasks.
  }
}

export async function runBatchWorker(
  given: BatchWork,
  tasks: Task<never, unknown>[],
): Promise<void> {
  const collection = await Collection.of(given.selection);
  const task = tasks.find(({ name }) => name === given.task);
  // Files may have changed meanwhile. The other threads then do without this one.
  if (task && listOf(collection) === given.listed)
    await work(collection, task, given, (...made) => parentPort?.postMessage(made));
}

/** Shows progress, and tells `onResult` of each model in the order of the list. Throws if there are none. */
export async function runBatch<Settings, Value>(
  collection: Collection,
  task: Task<Settings, Value>,
  settings: Settings,
  onResult: (result: Result<Value>, index: number) => void,
): Promise<void> {
  const { selection, models, listing } = collection;
  if (models.length === 0) {
    const which = listing.models.size > 0 ? ' that --only matches' : '';
    throw new ViewerError({
      code: 'no-model',
      message: `${selection.input} has no models${which}.`,
    });
  }
  const taken = new Int32Array(new SharedArrayBuffer(4));
  const shared: BatchWork = {
    task: task.name,
    settings,
    selection,
    listed: listOf(collection),
    taken,
  };
  const progress = new Progress(models.length);
  const waiting = new Map<number, Result<Value>>();
  let told = 0;
  const report: Report<Value> = (index, result) => {
    waiting.set(index, result);
    progress.end();
    for (let next; (next = waiting.get(told)); waiting.delete(told++)) onResult(next, told);
    progress.step(result.inside);
  };
  const inWorker = (): Promise<void> =>
    new Promise((resolve, reject) => {
      // The bundle is its own worker script.
      const worker = new Worker(new URL(import.meta.url), { workerData: shared });
      worker.on('message', (made: Parameters<Report<Value>>) => {
        report(...made);
      });
      worker.on('error', reject).on('exit', resolve);
    });
  const threads = Math.min(
    availableParallelism(),
    mostThreads,
    models.length / leastModelsForAThread,
  );
  try {
    await Promise.all([
      ...Array.from({ length: threads - 1 }, inWorker),
      work(collection, task, shared, report),
    ]);
  } finally {
    Atomics.store(taken, 0, models.length); // After a failure, the others stop too.
    progress.end();
  }
}
