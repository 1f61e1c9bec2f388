import type { SourceFile } from './source-file.js';

/** A file in an archive. Its path is relative to the archive. */
export interface ArchiveEntry extends SourceFile {
  /** Present if reading a slice means inflating all that comes before it. Inflates it once and for all. */
  inflate?(onProgress: (bytes: number) => void, signal?: AbortSignal): Promise<Blob>;
}

export interface ArchiveListing {
  entries: ArchiveEntry[];
  /** What was wrong with entries that had to be left out. */
  problem?: string;
}

/** Reads the part of `file` that starts at `offset` and is `size` bytes long, as a file of its own. */
export function partOf(file: SourceFile, offset: number, size: number): SourceFile['read'] {
  return (start, end) => file.read(offset + Math.min(start, size), offset + Math.min(end, size));
}
