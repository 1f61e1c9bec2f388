import { type Answer, type HostFile, hostFile, Reader, type Request } from './job.js';
import type { KnownFile, KnownPart } from './library-module.js';
import type { Part } from './parts.js';
import { readShare } from './share-archive.js';
import { fromBlob, nameOf, sliceOf, type SourceFile } from './source-file.js';
import { checkpoint, type Work } from './work.js';

/** A file with the number by which the C++ knows it. */
export type ListedFile = SourceFile & { id: number };

/** For a file that the user gave. */
export const givenFile = (file: SourceFile): HostFile => ({
  ...hostFile(file),
  isLoose: file.isLoose ?? !(file.archive ?? file.path.includes('/')),
});

export function listedFile({
  id,
  source,
  path,
  start,
  end,
  archive,
  entry,
}: KnownFile): ListedFile {
  return Object.assign(sliceOf(source, path, start, end), { id }, archive && { archive, entry });
}

export const partOf = (part: KnownPart): Part => ({ ...part, file: listedFile(part.file) });

/** Runs any job. Such a job may go through thousands of files, so this lets the page draw meanwhile. */
export class ArchiveReader extends Reader {
  protected override async serve(request: Request, work: Work): Promise<Answer> {
    await checkpoint(work);
    const { action, source, path, start, end } = request;
    if (action === 'inflate') {
      const blob = await source.inflate?.((bytes) => {
        work.report?.(`Unpacking ${nameOf(path)}`, bytes / source.size);
      }, work.signal);
      return { files: [hostFile(fromBlob(path, blob as Blob))] };
    }
    if (action !== 'list-zip' && action !== 'unpack') return super.serve(request, work);

    const archive = sliceOf(source, path, start, end);
    const { entries, ...outcome } =
      action === 'unpack'
        ? await (await import('./unpack.js')).unpack(archive, request, work)
        : { entries: await (await import('./zip.js')).listZip(archive, request.mostFiles, work) };
    const share = await readShare(archive, entries);
    return {
      ...outcome,
      files:
        share?.map((part) => hostFile(part.file, part)) ?? entries.map((each) => hostFile(each)),
    };
  }
}
