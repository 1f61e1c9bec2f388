import { bunzipped } from './bz2-file.js';
import {
  type Answer,
  type HostFile,
  hostFile,
  type ImageDecoder,
  Reader,
  type Request,
  type Slice,
} from './job.js';
import type { KnownFile, KnownPart } from './library-module.js';
import type { Core } from './module.js';
import type { Part } from './parts.js';
import { readShare } from './share-archive.js';
import { fromBlob, fromBytes, nameOf, sliceOf, type SourceFile } from './source-file.js';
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

/** Some ranges, end to end, as one file. A file in a VPK may start in the directory and go on in a part. */
function joinSlices(slices: Slice[]): SourceFile {
  const ranges = slices.map(({ source, start, end }) => sliceOf(source, '', start, end));
  const size = ranges.reduce((sum, range) => sum + range.size, 0);
  const read = async (start: number, end: number): Promise<Uint8Array> => {
    const bytes = new Uint8Array(Math.max(Math.min(end, size) - start, 0));
    let [length, offset] = [0, 0];
    for (const range of ranges) {
      const [from, to] = [Math.max(start - offset, 0), Math.min(end - offset, range.size)];
      const piece = from < to ? await range.read(from, to) : [];
      bytes.set(piece, length);
      length += piece.length;
      offset += range.size;
    }
    return bytes.subarray(0, length);
  };
  return { path: '', size, read };
}

async function unlzma(archive: SourceFile, mostBytes: number, work: Work): Promise<Answer> {
  const { decompress } = await import('./decompress.js');
  const packed = await archive.read(0, archive.size);
  const name = nameOf(archive.path);
  const { bytes, failure } = await decompress('lzma', packed, { name, mostBytes }, work);
  const files = failure ? [] : [hostFile(fromBytes(archive.path, bytes))];
  return { failure, files, unpackedBytes: bytes.length };
}

/** Runs any job. Such a job may go through thousands of files, so this lets the page draw meanwhile. */
export class ArchiveReader extends Reader {
  constructor(core: Core, decodeImage?: ImageDecoder) {
    // src/bindings/js_files.cpp calls it. Only the files of an archive need it.
    super(Object.assign(core, { joinSlices }), decodeImage);
  }

  protected override async serve(request: Request, work: Work): Promise<Answer> {
    await checkpoint(work);
    const { action, source, path, start, end } = request;
    if (action === 'inflate') {
      const blob = await source.inflate?.((bytes) => {
        work.report?.(`Unpacking ${nameOf(path)}`, bytes / source.size);
      }, work.signal);
      return { files: [hostFile(fromBlob(path, blob as Blob))] };
    }
    if (action === 'store') return { files: [hostFile(fromBytes(path, request.bytes))] };
    if (action === 'read' || action === 'guess') return super.serve(request, work);

    const archive = sliceOf(source, path, start, end);
    if (action === 'bunzip') return { files: [hostFile(bunzipped(archive, path))] };
    if (action === 'unlzma') return unlzma(archive, request.mostBytes, work);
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
