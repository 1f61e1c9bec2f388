import { fromBytes, type SourceFile } from '../core/source-file.js';
import type { Work } from '../core/work.js';
import type { download } from './download.js';
import type { Links } from './linked-files.js';
import { fileNameOf, resolveUrl } from './urls.js';

/**
 * Those of a Quake or Quake II model's `companions` that are named after it, as ogre.mdl_1.png and
 * ogre.mdl.framegroups are. A library then finds them as it does in a folder, and warns of one that failed.
 */
export function fetchNamesakes(
  { companions = '' }: Links,
  work: Work,
  fetchFile: typeof download,
): Promise<SourceFile[]> {
  const urls = (companions.match(/\S+\.md[l2][._]\S+/gi) ?? []).slice(0, 64).map(resolveUrl);
  return Promise.all(
    urls.map((url) =>
      fetchFile(url, { signal: work.signal }).catch(() =>
        fromBytes(fileNameOf(url), new Uint8Array()),
      ),
    ),
  );
}
