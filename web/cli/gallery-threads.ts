// Makes a gallery's pages on every core. Each thread takes the next model that no other has.
import { availableParallelism } from 'node:os';
import { parentPort, Worker } from 'node:worker_threads';

import { loadModule } from '../server/module.js';
import { type Page, PageMaker, type Plan } from './gallery-page.js';

/** Each thread has its own copy of the list of files, and takes a while to start. */
const mostThreads = 8;
const leastModelsForAThread = 8;

export interface GalleryWork {
  plan: Plan;
  /** The first thread's list of models, which the numbers are about. */
  listed: string;
  /** How many models have been taken, in memory that all threads share. */
  taken: Int32Array;
}

type Report = (index: number, page: Page) => void;

const listOf = ({ gathered }: PageMaker): string =>
  JSON.stringify(gathered.models.map(({ path }) => path));

async function makePages(maker: PageMaker, taken: Int32Array, report: Report): Promise<void> {
  for (;;) {
    const index = Atomics.add(taken, 0, 1);
    const model = maker.gathered.models[index];
    if (!model) return;
    report(index, await maker.make(model));
  }
}

export async function runGalleryWorker({ plan, listed, taken }: GalleryWork): Promise<void> {
  const maker = await PageMaker.start(await loadModule(), plan);
  // Files may have changed meanwhile. The other threads then do without this one.
  if (listOf(maker) !== listed) return;
  await makePages(maker, taken, (...made) => parentPort?.postMessage(made));
}

/** Gives the pages in the order of the models, and tells `onPage` of each as it is done. */
export async function makeAllPages(
  maker: PageMaker,
  plan: Plan,
  onPage: (page: Page) => void,
): Promise<Page[]> {
  const count = maker.gathered.models.length;
  const work: GalleryWork = {
    plan,
    listed: listOf(maker),
    taken: new Int32Array(new SharedArrayBuffer(4)),
  };
  const pages: Page[] = [];
  const report: Report = (index, page) => {
    onPage((pages[index] = page));
  };
  const threads = Math.min(availableParallelism(), mostThreads, count / leastModelsForAThread);
  const inWorker = (): Promise<void> =>
    new Promise((resolve, reject) => {
      // The bundle is its own worker script.
      new Worker(new URL(import.meta.url), { workerData: work })
        .on('message', (made: Parameters<Report>) => {
          report(...made);
        })
        .on('error', reject)
        .on('exit', resolve);
    });
  await Promise.all([
    ...Array.from({ length: threads - 1 }, inWorker),
    makePages(maker, work.taken, report),
  ]).finally(() => Atomics.store(work.taken, 0, count)); // After a failure, the others stop too.
  return pages;
}
