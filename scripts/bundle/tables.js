// The tables of the C++, for the scripts, their types and the wiki extension, which cannot ask the wasm.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** @typedef {import('../../web/core/tables.js').Game} Game */
/** @typedef {import('../../web/core/tables.js').ViewParameter} ViewParameter */
/** @typedef {{ games: Game[], parameters: ViewParameter[], imageExtensions: string[], archiveExtensions: string[] }} Tables */

/** @type {(wasmFolder: string) => Promise<Tables>} */
export async function readTables(wasmFolder) {
  /** @type {(name: string) => Buffer<ArrayBuffer>} */
  const read = (name) => readFileSync(join(wasmFolder, name));
  /** @type {Record<string, string>} */
  const builds = JSON.parse(read('builds.json').toString());
  const glue = await import(`data:text/javascript;base64,${read('cli.js').toString('base64')}`);
  const wasm = await WebAssembly.compile(read('cli.wasm'));
  /** @type {{ games(): Game[], viewParameters(): ViewParameter[], imageExtensions(): string[], archiveExtensions(): string[] }} */
  const core = await glue.default({
    locateFile: String,
    /** @type {(imports: WebAssembly.Imports, done: (made: object) => void) => object} */
    instantiateWasm: (imports, done) => WebAssembly.instantiate(wasm, imports).then(done),
  });
  const games = core.games().map((game) => ({
    ...game,
    build: builds[game.code] ?? 'embed',
    extensions: [...new Set(game.extensions)],
  }));
  return {
    games,
    parameters: core.viewParameters(),
    imageExtensions: core.imageExtensions(),
    archiveExtensions: core.archiveExtensions(),
  };
}

/** @type {(parameters: ViewParameter[]) => Record<string, string>} */
const kindsOf = (parameters) =>
  Object.fromEntries(parameters.map(({ name, kind }) => [name, kind]));

/** @type {(tables: Tables) => Record<string, string>} What web/core/tables.ts declares. */
export const definitionsOf = ({ games, parameters, archiveExtensions }) => ({
  ARCHIVE_EXTENSIONS: JSON.stringify(archiveExtensions),
  GAMES: JSON.stringify(games),
  GAME_BUILDS: JSON.stringify(
    games.map((game) => ({ ...game, code: game.sharesFormats ? undefined : game.code })),
    ['code', 'build', 'readsImages', 'searchesFolders', 'magics', 'mostVersion', 'extensions'],
  ),
  VIEW_KINDS: JSON.stringify(kindsOf(parameters)),
});

/** @type {(tables: Tables) => string} Adds the view's properties to the element's type. */
export function viewPropertiesOf({ parameters }) {
  const properties = parameters.map(({ name, kind, takes }) => {
    const words = takes.split(/, | or /).map((word) => `'${word}'`);
    const type = {
      flag: 'boolean',
      switch: "'on' | 'off' | null",
      number: 'number | null',
      'number-or-name': 'number | string | null',
      choice: `${words.join(' | ')} | null`,
      text: 'string | null',
    }[kind];
    return `  /** Takes ${takes}. */\n  ${name}: ${type};\n`;
  });
  return `\nexport interface MdlViewerProperties {\n${properties.join('')}}\n`;
}

/** @type {(tables: Tables, version: string) => string} What web/mediawiki/src/Core.php reads. */
export function tablesAsPhp({ games, parameters, imageExtensions }, version) {
  const tables = {
    magics: [...new Set(games.flatMap((game) => game.magics))],
    extensions: [...new Set(games.flatMap((game) => game.extensions))],
    imageExtensions,
    parameters: kindsOf(parameters),
    version,
  };
  return `<?php\n\nreturn json_decode('${JSON.stringify(tables)}', true);\n`;
}
