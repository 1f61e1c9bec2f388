// The real files that are recorded, by their paths from the folder that holds the corpora.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

import { corpus } from '../support/corpus.js';

export const shelf = dirname(corpus);

export const bytesOf = (path) => readFileSync(join(shelf, path));

export const filesIn = (folder) =>
  readdirSync(join(shelf, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name).slice(shelf.length + 1))
    .sort();

/** Each holds the files of one game or mod. */
export const mods = ['', '-goldsrc', '-modern']
  .map((ending) => basename(corpus) + ending)
  .flatMap((folder) =>
    readdirSync(join(shelf, folder), { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && entry.name !== 'reference')
      .map(({ name }) => `${folder}/${name}`),
  );

export const isModel = (path) => /\.(mdl|md[23]|md5(mesh|anim)|iqm|spr|spr32|sp2)$/i.test(path);

export const models = mods.flatMap(filesIn).filter(isModel);

export const digest = (bytes) => createHash('sha256').update(bytes).digest('hex').slice(0, 16);

/** The bulky lists of a ModelInfo become digests, so that a difference stays readable. */
export function brief({ clips, entries, ...rest }) {
  const lists = Object.entries({ clips, entries }).filter(([, list]) => list);
  const digests = lists.map(([name, list]) => [name, digest(JSON.stringify(list))]);
  return JSON.stringify({ ...rest, ...Object.fromEntries(digests) });
}
