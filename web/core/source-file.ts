import type { ModelInfo } from './model-info.js';
import type { Work } from './work.js';

export type Place = Pick<ModelInfo, 'entry' | 'entries'>;

/** A file wherever it is: dropped, on disk or inside an archive. Nothing is read until asked for. */
export interface SourceFile {
  /** Among the user's files, with "/" between names. */
  readonly path: string;
  readonly size: number;
  /** True of a ".bz2" file that has not been read. Until then `size` is that of its packed form. */
  readonly mayBeLarger?: boolean;
  /** The path of the archive that holds it, if one does. */
  readonly archive?: string;
  /** Its path in the outermost archive. */
  readonly entry?: string;
  /** Whether the user named this very file. If unset, those that are in no folder count as such. */
  readonly isLoose?: boolean;
  /** For an archive from a stranger: the most that its files may add up to. */
  readonly mostUnpackedBytes?: number;
  /** The bytes from `start` up to `end`, or fewer if the file ends first. */
  read(start: number, end: number): Promise<Uint8Array>;
  /** For a compressed file, where a slice means inflating all that comes before it. */
  inflate?(onProgress: (bytes: number) => void, signal?: AbortSignal): Promise<Blob>;
  /** For a file that is downloaded or unpacked only if it is needed. A download has no bytes until then. */
  arrive?(work: Work): Promise<void>;
  /** For a model on the web: downloads another path from the same server. */
  guess?(path: string, work: Work): Promise<SourceFile>;
}

/** Enough of a file's start to tell a model, and enough to tell an archive or a part of a model. */
export const magicBytes = 8;
export const probeBytes = 512;

/**
 * macOS gives an accent as a separate character, which would match no stored name. This gives the way
 * to join those in each of `paths`, except where that would make two of them the same.
 */
export function accentJoiner(paths: string[]): (path: string) => string {
  const counts = new Map<string, number>();
  for (const path of new Set(paths))
    counts.set(path.normalize(), (counts.get(path.normalize()) ?? 0) + 1);
  return (path) => ((counts.get(path.normalize()) ?? 0) > 1 ? path : path.normalize());
}

export function fromBlob(path: string, blob: Blob): SourceFile {
  return {
    path,
    // A picked file's size is a call to the disk, which thousands at once would make felt.
    get size() {
      return blob.size;
    },
    read: async (start, end) => new Uint8Array(await blob.slice(start, end).arrayBuffer()),
  };
}

export function fromBytes(path: string, bytes: Uint8Array): SourceFile {
  return {
    path,
    size: bytes.length,
    read: (start, end) => Promise.resolve(bytes.subarray(start, end)),
  };
}

/** Files that the user picked. */
export function fromFiles(files: File[]): SourceFile[] {
  const pathOf = (file: File): string => file.webkitRelativePath || file.name || 'model';
  const joined = accentJoiner(files.map(pathOf));
  return files.map((file) => fromBlob(joined(pathOf(file)), file));
}

/** The bytes of `file` from `offset` up to `limit`, as a file of its own. */
export function sliceOf(file: SourceFile, path: string, offset: number, limit: number): SourceFile {
  return {
    path,
    // It is not asked for sooner, since it may cost a look at the disk, and may change.
    get size() {
      return Math.min(limit, file.size) - offset;
    },
    read: (start, end) => file.read(Math.min(offset + start, limit), Math.min(offset + end, limit)),
  };
}

/** What ModelInfo says of a model that is in an archive. */
export function placeOf({ entry }: SourceFile, models: SourceFile[]): Place {
  return entry === undefined ? {} : { entry, entries: models.flatMap((each) => each.entry ?? []) };
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
