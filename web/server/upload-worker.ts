// Parses uploads and draws their posters, on a thread of its own.
import { readSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';

import { describeError, ViewerError } from '../core/errors.js';
import { originalChoice } from '../core/job.js';
import { Library } from '../core/library.js';
import { mostLinkBytes } from '../core/link-data.js';
import type { Diagnostic } from '../core/model-info.js';
import { infoOf, type ModelDocument } from '../core/module.js';
import { partsOf } from '../core/parts.js';
import { fromBytes } from '../core/source-file.js';
import { type Publication, publish } from '../share/publication.js';
import { idOf } from '../store/shares.js';
import { gzipped } from './compression.js';
import { type CliModule, loadModule } from './module.js';

export interface Job {
  /** Of the open file that they are all in. */
  descriptor: number;
  files: { name: string; start: number; size: number }[];
  view: string;
}

export interface Prepared extends Publication {
  id: string;
  gzipped: Uint8Array | undefined;
}

/** A worker that is spent is replaced. */
export type Outcome = ({ value: Prepared } | { error: Diagnostic }) & { isSpent: boolean };

/** A wasm heap never shrinks, so a worker that one model has made this large is not kept. */
const mostKeptBytes = 96 << 20;

/** A few kilobytes of PNG can unpack to half a gigabyte. A host that allows large uploads gets more. */
const mostUnpacked = (files: Job['files']): number =>
  Math.min(Math.max(96 << 20, 4 * files.reduce((sum, { size }) => sum + size, 0)), 500 << 20);

function readPart(descriptor: number, start: number, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  readSync(descriptor, bytes, 0, size, start);
  return bytes;
}

async function prepare(core: CliModule, { descriptor, files, view }: Job): Promise<Publication> {
  const given = files.map(({ name, start, size }) => ({
    ...fromBytes(name, readPart(descriptor, start, size)),
    isLoose: true,
    mostUnpackedBytes: mostLinkBytes,
  }));
  core.limitUnpackedBytes(mostUnpacked(files));
  const parameters = core.parseFragment(view);
  const library = new Library(core);
  const viewer = new core.Viewer();
  let document: ModelDocument | undefined;
  try {
    // Every other link in the view is ignored: the server fetches nothing.
    const gathered = await library.gather(given, {}, new Map(parameters).get('entry'));
    if (gathered.problems[0]) throw new ViewerError(gathered.problems[0]);
    const choices = new Map(parameters).get('compare') === 'original' ? [originalChoice()] : [];
    const opened = await library.open(gathered.candidates(), { spares: gathered.loose, choices });
    document = opened.document;
    for (const { code, message } of opened.refusals)
      throw new ViewerError({ code, message: `${message} Leave it out of the upload.` });

    viewer.show(document);
    const faulty = infoOf(viewer)?.warnings.find(({ code }) =>
      /^bad-.*(file|companion)$/.test(code),
    );
    if (faulty) throw new ViewerError(faulty);
    // A "model" that is no part of this one was sent by mistake, or is not what it is called.
    for (const model of gathered.models.filter(({ archive }) => !archive)) {
      if (partsOf(document).some(({ file }) => file.path === model.path)) continue;
      (await library.open([model])).document.delete();
      throw new ViewerError({
        code: 'invalid',
        message: `A share has one model, and ${model.path} is a second.`,
      });
    }
    for (const [name, value] of parameters) viewer.set(name, value);
    return await publish(core, viewer, document);
  } finally {
    document?.delete();
    viewer.delete();
    library.delete();
  }
}

async function finish(publication: Publication): Promise<Prepared> {
  const { description, model } = publication;
  const { name, file, view } = description;
  const id = idOf(JSON.stringify([name, file, view]), model);
  return { ...publication, id, gzipped: await gzipped(file, model) };
}

export async function runUploadWorker(): Promise<void> {
  const core = await loadModule();
  const isLarge = (): boolean => process.memoryUsage().external > mostKeptBytes;
  const answer = async (job: Job): Promise<Outcome> => {
    try {
      return { value: await finish(await prepare(core, job)), isSpent: isLarge() };
    } catch (error) {
      // After anything but a worded error, the wasm heap cannot be trusted.
      return {
        error: describeError(error, job.files[0]?.name ?? 'The upload'),
        isSpent: !(error instanceof ViewerError) || isLarge(),
      };
    }
  };
  const send = (outcome: Outcome): void => {
    // A model is moved to the other thread, not copied.
    const moved = 'value' in outcome ? [outcome.value.model.buffer as ArrayBuffer] : [];
    parentPort?.postMessage(outcome, moved);
  };
  parentPort?.on('message', (job: Job) => void answer(job).then(send));
}
