// Files on disk, and the game's folder that each is in.
import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';

import { ViewerError } from '../core/errors.js';
import { ofEveryGame } from '../core/tables.js';
import type { SourceFile } from '../core/source-file.js';
import { asStored } from './stored-names.js';

/** A game keeps its models under one of these, so the folder above one is the game's. */
const modelFolders = new Set(ofEveryGame('modelFolders'));
const innerFolders = ofEveryGame('innerFolders');
const rootFiles = ofEveryGame('rootFiles');
const mostLevelsUp = 10;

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

/** The game or mod folder that a model is in, or else the model's own folder. */
export function rootOf(location: string): string {
  const root = nearestRoot(location);
  // An overlay is only a part of the folder that holds it.
  return /\.pk3dir$/i.test(root) ? dirname(root) : root;
}

function hasFile(folder: string, pattern: string): boolean {
  if (!pattern.endsWith('*')) return existsSync(asStored(join(folder, pattern)));
  try {
    const start = pattern.slice(0, -1);
    return readdirSync(asStored(folder), { withFileTypes: true }).some(
      (entry) => !entry.isDirectory() && entry.name.toLowerCase().startsWith(start),
    );
  } catch {
    return false; // A folder may be closed to listing and still be passed through.
  }
}

function nearestRoot(location: string): string {
  const own = dirname(resolve(location));
  let folder = own;
  for (let level = 0; level < mostLevelsUp && folder !== dirname(folder); level++) {
    if (rootFiles.some((file) => hasFile(folder, file))) return folder;
    const path = folder.replaceAll(sep, '/').toLowerCase();
    const isNested = innerFolders.some((inner) => path.endsWith(`/${inner}`));
    if (modelFolders.has(basename(folder).toLowerCase()) && !isNested) return dirname(folder);
    folder = dirname(folder);
  }
  return own;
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
