// The list of games, as the C++ reports it, for the scripts and the wiki extension.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** @typedef {import('../../web/core/games.js').Game} Game */

/** @type {(wasmFolder: string) => Promise<Game[]>} */
export async function listGames(wasmFolder) {
  /** @type {(name: string) => Buffer<ArrayBuffer>} */
  const read = (name) => readFileSync(join(wasmFolder, name));
  /** @type {Record<string, Pick<Game, 'build' | 'readsImages' | 'hasKits'>>} */
  const builds = JSON.parse(read('builds.json').toString());
  const glue = await import(`data:text/javascript;base64,${read('cli.js').toString('base64')}`);
  const wasm = await WebAssembly.compile(read('cli.wasm'));
  /** @type {{ games(): Game[] }} */
  const core = await glue.default({
    locateFile: String,
    /** @type {(imports: WebAssembly.Imports, done: (made: object) => void) => object} */
    instantiateWasm: (imports, done) => WebAssembly.instantiate(wasm, imports).then(done),
  });
  return core.games().map((game) => ({
    ...game,
    ...builds[game.code],
    extensions: [...new Set(game.extensions)],
  }));
}

/**
 * What web/core/games.ts declares.
 * @param {Game[]} games
 * @returns {Record<string, string>}
 */
export function definitionsOf(games) {
  return {
    GAMES: JSON.stringify(games),
    GAME_BUILDS: JSON.stringify(
      games.map((game) => ({ ...game, code: game.sharesFormats ? undefined : game.code })),
      ['code', 'build', 'readsImages', 'magics', 'extensions'],
    ),
  };
}

/**
 * What web/mediawiki/src/Core.php reads.
 * @param {Game[]} games
 * @param {string} version
 */
export function buildAsPhp(games, version) {
  const lists = /** @type {const} */ (['magics', 'extensions']).map((list) => {
    const words = [...new Set(games.flatMap((game) => game[list]))];
    return `    '${list}' => ['${words.join("', '")}'],\n`;
  });
  return `<?php\n\nreturn [\n${lists.join('')}    'version' => '${version}',\n];\n`;
}
