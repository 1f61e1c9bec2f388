import { describeError } from './errors.js';
import type { LibraryCore } from './library-module.js';
import { Library } from './library.js';
import type { ModelDocument } from './module.js';
import type { ImageDecoder } from './reader.js';
import { nameOf, type Place, placeOf, type SourceFile } from './source-file.js';
import type { Work } from './work.js';

/** Opens one model among `given`, where there is no list to choose from. The caller deletes it. */
export async function openOne(
  core: LibraryCore,
  given: SourceFile[],
  { entry, work, decodeImage }: { entry?: string; work?: Work; decodeImage?: ImageDecoder },
): Promise<{ document: ModelDocument; model: SourceFile; place: Place }> {
  const library = new Library(core, decodeImage);
  try {
    const gathered = await library.gather(given, work, entry);
    const opened = await library.open(gathered.candidates(), work, gathered.spares);
    const { document } = opened;
    for (const { message } of gathered.problems) document.warn(message);
    for (const spare of opened.unused) {
      await library.apply(document, spare, 0).catch((error: unknown) => {
        document.warn(describeError(error, nameOf(spare.path)).message);
      });
    }
    return { ...opened, place: placeOf(opened.model, gathered.models) };
  } finally {
    library.delete();
  }
}
