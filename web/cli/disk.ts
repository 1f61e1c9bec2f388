// Makes the files around a model on disk look like a folder that was dropped on the page.
import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';

import { ViewerError } from '../core/errors.js';
import { ofEveryGame } from '../core/tables.js';
import type { SourceFile } from '../core/source-file.js';

/** A game keeps its models under one of these, so the folder above one is the game's. */
const modelFolders = new Set(ofEveryGame('modelFolders'));
const innerFolders = ofEveryGame('innerFolders');
const rootFiles = ofEveryGame('rootFiles');
const baseFolders = new Set(ofEveryGame('baseFolders'));
const mostLevelsUp = 6;
/** Keeps a model that lies in a huge folder from costing a walk through all of it. */
const mostFiles = 20_000;

export type DiskFile = SourceFile & { location: string };

export function diskFile(location: string, path: string): DiskFile {
  let size: number | undefined;
  return {
    location,
    path: path.normalize(),
    get size() {
      try {
        return (size ??= statSync(location).size);
      } catch {
        return 0; // Reading it will say what is wrong.
      }
    },
    read(start, end) {
      const bytes = new Uint8Array(Math.max(Math.min(end, this.size) - start, 0));
      const descriptor = openSync(location, 'r');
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
  const stats = statSync(location, { throwIfNoEntry: false });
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

function nearestRoot(location: string): string {
  const own = dirname(resolve(location));
  let folder = own;
  for (let level = 0; level < mostLevelsUp && folder !== dirname(folder); level++) {
    if (rootFiles.some((file) => existsSync(join(folder, file)))) return folder;
    const path = folder.replaceAll(sep, '/').toLowerCase();
    const isNested = innerFolders.some((inner) => path.endsWith(`/${inner}`));
    if (modelFolders.has(basename(folder).toLowerCase()) && !isNested) return dirname(folder);
    folder = dirname(folder);
  }
  return own;
}

/** A mod falls back on its game's own folder, which lies beside it. */
export function baseGamesBeside(root: string): string[] {
  const games = entriesOf(dirname(root)).filter(
    (entry) => entry.kind === 'folder' && baseFolders.has(entry.name.toLowerCase()),
  );
  return games.map(({ name }) => join(dirname(root), name)).filter((game) => game !== root);
}

/** The path by which the file at `location` is known under `root`, whose own name is kept. */
export function pathUnder(root: string, location: string): string {
  return relative(dirname(root), resolve(location)).split(sep).join('/');
}

/** What a name leads to, through any links. */
function kindOf(location: string): Entry['kind'] {
  try {
    const stats = statSync(location);
    return stats.isDirectory() ? 'folder' : stats.isFile() ? 'file' : 'other';
  } catch {
    return 'other'; // a link to nothing, or to itself
  }
}

export const isFolder = (location: string): boolean => kindOf(location) === 'folder';

interface Entry {
  name: string;
  kind: 'file' | 'folder' | 'other';
}

function entriesOf(folder: string): Entry[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).map((entry) => ({
      name: entry.name,
      kind: entry.isFile() ? 'file' : kindOf(join(folder, entry.name)),
    }));
  } catch {
    return []; // A folder that may not be read has nothing to offer.
  }
}

/** A folder may be known by its own name and by a link's. More than that is a maze. */
const mostVisits = 2;

/** The files under `root`, those in and under `near` first. Links are followed, but not in a circle. */
export function filesUnder(
  root: string,
  near = root,
  most = mostFiles,
): { files: DiskFile[]; isWhole: boolean } {
  const files: DiskFile[] = [];
  const visits = new Map<string, number>();
  // For each folder, the real paths of those that it was reached through.
  const queue = new Map<string, string[]>([near, root].map((folder) => [folder, []]));
  for (const [folder, through] of queue) {
    if (Math.max(files.length, queue.size) > most) return { files, isWhole: false };
    const real = realpathSync(folder);
    const leadsBack = through.some((each) => join(each, sep).startsWith(join(real, sep)));
    if (leadsBack || visits.get(real) === mostVisits) continue;
    visits.set(real, (visits.get(real) ?? 0) + 1);
    for (const { name, kind } of entriesOf(folder)) {
      const location = join(folder, name);
      if (kind === 'file') files.push(diskFile(location, pathUnder(root, location)));
      const isSkipped = name.startsWith('.') || name === 'node_modules';
      if (kind === 'folder' && !isSkipped) queue.set(location, [...through, real]);
    }
  }
  return { files, isWhole: true };
}

/** For a folder that the user named, where leaving any out would give a wrong answer. */
export function allFilesUnder(folder: string, most: number): DiskFile[] {
  const { files, isWhole } = filesUnder(resolve(folder), resolve(folder), most);
  if (isWhole && files.length < most) return files;
  throw new ViewerError({
    code: 'too-large',
    message: `${folder} has more than ${most.toLocaleString('en')} files.`,
  });
}
