import { ArchiveReader } from './archive-reader.js';
import { unpackedOnWeb } from './bz2-file.js';
import type { Choice, ImageDecoder, Located } from './job.js';
import type { LibraryCore } from './library-module.js';
import { Library } from './library.js';
import type { ModelDocument } from './module.js';
import { type Place, placeOf, type SourceFile } from './source-file.js';
import type { Work } from './work.js';

export interface OneOptions {
  entry?: string;
  work?: Work;
  decodeImage?: ImageDecoder;
  choices?: Choice[];
  largestTextureSide?: number;
  /** Where the one file that is given is on the web, for if it turns out to be no archive. */
  located?: Located | undefined;
}

/** Opens one model among `given`, where there is no list to choose from. The caller deletes it. */
export async function openOne(
  core: LibraryCore,
  given: SourceFile[],
  {
    entry,
    work = {},
    decodeImage,
    choices: linked = [],
    largestTextureSide = 0,
    located,
  }: OneOptions,
): Promise<{ document: ModelDocument; place?: Place }> {
  const choices = linked.map(unpackedOnWeb);
  const library = new Library(core, decodeImage);
  try {
    const gathered = await library.gather(given, work, entry);
    const models = gathered.candidates();
    if (located && !models[0]?.archive) {
      const opening = core.open(unpackedOnWeb(located), choices, largestTextureSide);
      return { document: await new ArchiveReader(core, decodeImage).open(opening, work) };
    }
    const options = { spares: gathered.spares, choices, largestTextureSide };
    const { document, model, refusals } = await library.open(models, options, work);
    for (const { message } of [...gathered.problems, ...refusals]) document.warn(message);
    return { document, place: placeOf(model, gathered.models) };
  } finally {
    library.delete();
  }
}
