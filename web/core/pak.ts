import { type ArchiveListing, partOf } from './archive.js';
import { unwrap } from './errors.js';
import type { Core } from './module.js';
import { nameOf, type SourceFile } from './source-file.js';

const headerBytes = 12;

/** Lists a PAK from two small reads, however large it is. */
export async function listPak(core: Core, file: SourceFile): Promise<ArchiveListing> {
  const name = nameOf(file.path);
  const place = unwrap(core.findPakDirectory(name, await file.read(0, headerBytes), file.size));
  const directory = await file.read(place.offset, place.offset + place.size);
  const { entries, skipped } = core.readPakDirectory(directory, file.size);
  return {
    entries: entries.map(({ path, offset, size }) => ({
      path,
      size,
      read: partOf(file, offset, size),
    })),
    problem:
      skipped > 0
        ? `${name} is damaged: ${skipped} of its files would lie beyond its end.`
        : undefined,
  };
}
