import { describeError } from './errors.js';
import { candidates, FileSet, type ImageDecoder } from './file-set.js';
import { gather } from './gather.js';
import type { Core, ModelDocument } from './module.js';
import { nameOf, type SourceFile } from './source-file.js';
import type { Work } from './work.js';

export interface OpenOptions {
  entry?: string;
  work?: Work;
  decodeImage?: ImageDecoder;
  /** Adds to the model while its files are still open. */
  complete?: (
    set: FileSet,
    opened: { document: ModelDocument; model: SourceFile },
  ) => Promise<void>;
}

/** Opens one model among `given`, where there is no list to choose from. The caller deletes it. */
export async function openOne(
  core: Core,
  given: SourceFile[],
  { entry, work, decodeImage, complete }: OpenOptions,
): Promise<ModelDocument> {
  const gathered = await gather(core, given, work);
  const set = new FileSet(core, gathered.files, decodeImage);
  let document: ModelDocument | undefined;
  try {
    const models = candidates(set.list(gathered.models), gathered, given, entry);
    const spares = gathered.loose.filter(({ path }) => core.kindFromName(path) === 'companion');
    const opened = await set.openFirst(models, work, spares);
    document = opened.document;
    for (const { message } of gathered.problems) document.warn(message);
    for (const spare of opened.unused) {
      await set.apply(document, spare, 0).catch((error: unknown) => {
        opened.document.warn(describeError(error, nameOf(spare.path)).message);
      });
    }
    await complete?.(set, opened);
    return document;
  } catch (error) {
    document?.delete();
    throw error;
  } finally {
    set.delete();
  }
}
