// Sorts files in whichever build can open them.
import { decodeImage } from '../browser/decode-image.js';
import { describeError, notInBuild } from '../core/errors.js';
import { type Gathered, Library } from '../core/library.js';
import type { SourceFile } from '../core/source-file.js';
import type { Work } from '../core/work.js';
import type { AppModule } from './module.js';
import type { Workbench } from './workbench.js';

export interface Sorted {
  core: AppModule;
  library: Library;
  gathered: Gathered;
}

export const needsMore = (error: unknown): boolean => describeError(error, '').code === notInBuild;

/**
 * Sorts `files` into a library for `use`, and does that again in the whole build if the present one
 * lacks their game. The library is freed afterwards, unless `isKept` says that it is on show.
 */
export async function withSorted(
  bench: Workbench,
  files: SourceFile[],
  work: Work,
  use: (sorted: Sorted) => Promise<void>,
  isKept: (library: Library) => boolean,
): Promise<void> {
  // Says whether the build had all that the files need.
  const useIn = async (core: AppModule): Promise<boolean> => {
    // The inspector may switch a skin's alpha off at any time.
    const library = new Library(core, (bytes) => decodeImage(bytes, true));
    try {
      const gathered = await library.gather(files, work);
      if (!gathered.mayNeedMore) await use({ core, library, gathered });
      return !gathered.mayNeedMore;
    } finally {
      if (!isKept(library)) library.delete();
    }
  };
  try {
    if (await useIn(bench.core)) return;
  } catch (error) {
    if (!needsMore(error)) throw error;
  }
  work.report?.('Fetching more of the viewer', 0);
  await useIn(await bench.wholeCore());
}
