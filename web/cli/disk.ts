// Makes the files around a model on disk look like a folder that was dropped on the page.
import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';

import { ViewerError } from '../core/errors.js';
import { ofEveryGame } from '../core/games.js';
import type { SourceFile } from '../core/source-file.js';

/** A game keeps its models under one of these, so the folder above one is the game's. */
const modelFolders = new Set(ofEveryGame('modelFolders'));
const baseFolders = new Set(ofEveryGame('baseFolders'));
const mostLevelsUp = 6;
/** Keeps a model that lies in a huge folder from costing a walk through all of it. */
const mostFiles = 20_000;

export function diskFile(location: string, path: string): SourceFile {
  let size: number | undefined;
  return {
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
  const own = dirname(resolve(location));
  let folder = own;
  for (let level = 0; level < mostLevelsUp && folder !== dirname(folder); level++) {
    if (existsSync(join(folder, 'gfx/palette.lmp'))) return folder;
    if (modelFolders.has(basename(folder).toLowerCase())) return dirname(folder);
    folder = dirname(folder);
  }
  return own;
}

/** A mod falls back on its game's own folder, which lies beside it. */
export function baseGamesBeside(root: string): string[] {
  const games = entriesOf(dirname(root)).filter(
    (entry) => entry.isDirectory() && baseFolders.has(entry.name.toLowerCase()),
  );
  return games.map(({ name }) => join(dirname(root), name)).filter((game) => game !== root);
}

/** The path by which the file at `location` is known under `root`, whose own name is kept. */
export function pathUnder(root: string, location: string): string {
  return relative(dirname(root), resolve(location)).split(sep).join('/');
}

function entriesOf(folder: string): import('node:fs').Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return []; // A folder that may not be read has nothing to offer.
  }
}

/** The files under `root`, those in and under `near` first. Links are not followed, as they may lead out. */
export function filesUnder(root: string, near = root, most = mostFiles): SourceFile[] {
  const files: SourceFile[] = [];
  const queue = new Set([near, root]);
  for (const folder of queue) {
    if (Math.max(files.length, queue.size) > most) break;
    for (const entry of entriesOf(folder)) {
      const location = join(folder, entry.name);
      if (entry.isFile()) files.push(diskFile(location, pathUnder(root, location)));
      const isSkipped = entry.name.startsWith('.') || entry.name === 'node_modules';
      if (entry.isDirectory() && !isSkipped) queue.add(location);
    }
  }
  return files;
}
