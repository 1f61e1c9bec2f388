// Files on disk.
import { closeSync, openSync, readSync, statSync } from 'node:fs';

import { ViewerError } from '../core/errors.js';
import type { SourceFile } from '../core/source-file.js';
import { asStored } from './stored-names.js';

export type DiskFile = SourceFile & { location: string };

export function diskFile(location: string, path: string): DiskFile {
  let size: number | undefined;
  return {
    location,
    path,
    get size() {
      try {
        return (size ??= statSync(asStored(location)).size);
      } catch {
        return 0; // Reading it will say what is wrong.
      }
    },
    read(start, end) {
      const bytes = new Uint8Array(Math.max(Math.min(end, this.size) - start, 0));
      const descriptor = openSync(asStored(location), 'r');
      try {
        return Promise.resolve(
          bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, start)),
        );
      } finally {
        closeSync(descriptor);
      }
    },
  };
}

/** Throws, in words, unless `location` is an ordinary file. */
export function checkIsFile(location: string): void {
  const stats = statSync(asStored(location), { throwIfNoEntry: false });
  if (stats?.isFile()) return;
  const problem = !stats ? 'does not exist' : stats.isDirectory() ? 'is a folder' : 'is not a file';
  throw new ViewerError({
    code: stats ? 'unreadable' : 'not-found',
    message: `${location} ${problem}.`,
  });
}

/** What a name leads to, through any links. */
export function kindOf(location: string): 'file' | 'folder' | 'other' {
  try {
    const stats = statSync(asStored(location));
    return stats.isDirectory() ? 'folder' : stats.isFile() ? 'file' : 'other';
  } catch {
    return 'other'; // a link to nothing, or to itself
  }
}

export const isFolder = (location: string): boolean => kindOf(location) === 'folder';
