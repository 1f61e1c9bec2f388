// Parses uploads and draws their posters, on a thread of its own.
import { parentPort } from 'node:worker_threads';

import { describeError, ViewerError } from '../core/errors.js';
import { candidates, FileSet } from '../core/file-set.js';
import { gather } from '../core/gather.js';
import { mostLinkBytes } from '../core/link-data.js';
import type { Diagnostic } from '../core/model-info.js';
import { infoOf, type ModelDocument } from '../core/module.js';
import { partsOf } from '../core/parts.js';
import { fromBytes } from '../core/source-file.js';
import { type CliModule, loadModule } from '../site/module.js';
import { type Publication, publish } from '../site/publication.js';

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
  const gathered = await gather(core, given);
  if (gathered.problems[0]) throw new ViewerError(gathered.problems[0]);
  const parameters = core.parseFragment(view);
  const set = new FileSet(core, gathered.files);
  const viewer = new core.Viewer();
  let document: ModelDocument | undefined;
  try {
    // Every other link in the view is ignored: the server fetches nothing.
    // An archive's first model is that of its list, and otherwise the first that was sent.
    const isArchive = gathered.models.some(({ archive }) => archive);
    const body = gathered.models.filter(({ path }) => /(^|\/)tris\.md2$/i.test(path));
    const models = candidates(
      isArchive ? set.list(gathered.models) : [...body, ...gathered.models],
      gathered,
      given,
      new Map(parameters).get('entry'),
    );
    const opened = await set.openFirst(models, {}, gathered.loose);
    document = opened.document;
    for (const spare of opened.unused) {
      await set.apply(document, spare, 0).catch((error: unknown) => {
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
      (await set.openAlone(model)).delete();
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
    set.delete();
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
