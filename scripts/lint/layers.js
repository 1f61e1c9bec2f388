// Holds imports to one direction: up the table of folders in docs/architecture.md.
// What is inside a game's folder stays inside src/games.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

import { root, StepFailed } from '../lib/shell.js';

/** @type {(path: string) => string} */
const folderOf = (path) => path.split('/').slice(0, 2).join('/');

/** @type {(file: string) => string[]} */
function importsOf(file) {
  const text = readFileSync(join(root, file), 'utf8');
  const headers = [...text.matchAll(/^#include "(\w+\/.+)"/gm)];
  const scripts = [...text.matchAll(/(?:from |import\(?\s?)'(\.\.\/\w.+?)'/g)];
  return [
    ...headers.map(([, path = '']) => join('src', path)),
    ...scripts.map(([, path = '']) => join(dirname(file), path)),
  ];
}

/** @type {(path: string) => boolean} */
const isInsideAGame = (path) => /^src\/games\/[^/]+\//.test(path);

/** @param {string[]} files  In src and web. */
export function checkLayers(files) {
  const table = readFileSync(join(root, 'docs/architecture.md'), 'utf8');
  const order = [...table.matchAll(/^\| `((?:src|web)\/\w+)`/gm)].map((match) => match[1]);
  const problems = files.flatMap((file) => {
    const rank = order.indexOf(folderOf(file));
    if (rank < 0) return [`${file} is in a folder that docs/architecture.md does not list.`];
    return importsOf(file).flatMap((path) => {
      if (order.indexOf(folderOf(path)) > rank)
        return `${file} imports ${path}, which is below it in docs/architecture.md.`;
      const reachesIn = isInsideAGame(path) && folderOf(file) !== 'src/games';
      return reachesIn ? `${file} imports ${path}. Ask the game through formats/game.h.` : [];
    });
  });
  if (problems.length > 0) throw new StepFailed(problems.join('\n'));
}
