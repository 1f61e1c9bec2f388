// Parses uploads and draws their posters, on a thread of its own.
import { parentPort } from 'node:worker_threads';

import { describeError, ViewerError } from '../core/errors.js';
import { Library } from '../core/library.js';
import { mostLinkBytes } from '../core/link-data.js';
import type { Diagnostic } from '../core/model-info.js';
import { infoOf, type ModelDocument } from '../core/module.js';
import { partsOf } from '../core/parts.js';
import { fromBytes } from '../core/source-file.js';
import { type CliModule, loadModule } from './module.js';
import { type Publication, publish } from '../share/publication.js';

export interface Job {
  files: { name: string; bytes: Uint8Array }[];
  view: string;
}

export type Outcome = { value: Publication } | { error: Diagnostic; isFatal: boolean };

async function prepare(core: CliModule, { files, view }: Job): Promise<Publication> {
  const given = files.map(({ name, bytes }) => ({
    ...fromBytes(name, bytes),
    isLoose: true,
    mostUnpackedBytes: mostLinkBytes,
  }));
  const parameters = core.parseFragment(view);
  const library = new Library(core);
  const viewer = new core.Viewer();
  let document: ModelDocument | undefined;
  try {
    // Every other link in the view is ignored: the server fetches nothing.
    const gathered = await library.gather(given, {}, new Map(parameters).get('entry'));
    if (gathered.problems[0]) throw new ViewerError(gathered.problems[0]);
    const opened = await library.open(gathered.candidates(), {}, gathered.loose);
    document = opened.document;
    for (const spare of opened.unused) {
      await library.apply(document, spare, 0).catch((error: unknown) => {
        const { code, message } = describeError(error, spare.path);
        throw new ViewerError({ code, message: `${message} Leave it out of the upload.` });
      });
    }

    viewer.show(document);
    const faulty = infoOf(viewer)?.warnings.find(({ code }) =>
      /^bad-.*(file|companion)$/.test(code),
    );
    if (faulty) throw new ViewerError(faulty);
    // A "model" that is no part of this one was sent by mistake, or is not what it is called.
    for (const model of gathered.models.filter(({ archive }) => !archive)) {
      if (partsOf(document).some(({ file }) => file === model)) continue;
      (await library.openAlone(model)).delete();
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

export async function runUploadWorker(): Promise<void> {
  const core = await loadModule();
  const answer = async (job: Job): Promise<Outcome> => {
    try {
      return { value: await prepare(core, job) };
    } catch (error) {
      // After anything but a worded error, the wasm heap cannot be trusted.
      return {
        error: describeError(error, job.files[0]?.name ?? 'The upload'),
        isFatal: !(error instanceof ViewerError),
      };
    }
  };
  parentPort?.on(
    'message',
    (job: Job) => void answer(job).then((outcome) => parentPort?.postMessage(outcome)),
  );
}
