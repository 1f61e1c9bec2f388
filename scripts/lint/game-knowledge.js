// Keeps what is particular to a game inside its folder. Other code reads the data on a model, or asks
// the game, so it never names a game's files or formats, and never tests what kind of model it has.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { filesIn, root, StepFailed } from '../lib/shell.js';

/** @type {Record<string, string>} Each says why that file may name them. */
export const exceptions = {
  'src/files/identify.cpp': 'It names the formats that are not read.',
  'src/materials/guesses.cpp': 'Every engine that names materials keeps models in these folders.',
  'src/materials/image_lookup.cpp': 'Those engines look for an image under "progs" too.',
  'src/ui/view_panel.cpp': '"quake" is the released name of a value of `lighting`.',
  'src/view/parameter_values.cpp': 'It reads and writes that value.',
  'src/view/view_parameters.cpp': 'It describes that value.',
  'web/app/main.ts': 'It fetches the sample, which is a Quake model.',
  'web/app/notices.ts': "It offers Quake's colours, where another game's are only a guess.",
  'web/cli/help.ts': 'Its examples use the sample.',
};

const kindTest =
  /\b(hasSequences|hasKit|hasFinish|isSkeletal|isTagged|listsTextures)\(|[!=]= *&k\w+Motion\b|\b(game|formatGame|hostGame|shownGame\(\)|format|clipSource)\)? *[!=]==? *["']/;

/** Folders whose names are everyday words here. */
const everyday = ['models', 'players', 'source', 'sprites'];

/** @type {(file: string) => string} */
const read = (file) => readFileSync(join(root, file), 'utf8');

/** @returns {RegExp} Matches the codes, extensions, folders and file names that the games declare. */
function gamesWords() {
  const games = filesIn(['src/games'], /\.cpp$/)
    .map(read)
    .join('\n');
  /** @type {(pattern: RegExp, text?: string) => string[]} */
  const wordsOf = (pattern, text = games) =>
    [...text.matchAll(pattern)].flatMap(([, list = '']) => list.split(' '));
  const extensions = wordsOf(
    /(?:\{"[^"]{4,}",|kExtensions =)\s+"([a-z\d ]+)"(?:,\s+(?:load|\[)|;)/g,
  );
  const names = [
    ...wordsOf(/^game\((\w+)/gm, read('CMakeLists.txt')),
    ...wordsOf(/\.(?:\w+Folders|rootFiles|sharedNames) = "(.*?)"/g),
  ].filter((name) => !everyday.includes(name));
  const either = (/** @type {string[]} */ words) => words.join('|').replace(/[.*]/g, '\\$&');
  return new RegExp(
    `(?<=[."'|(])(${either(extensions)})(?![\\w:-])|(?<=["'/|(])(${either(names)})(?![\\w-])`,
  );
}

/** @type {(text: string, words?: RegExp) => string[]} Each line at fault, after its number. */
export function gameKnowledgeIn(text, words = gamesWords()) {
  const code = text.replace(/\/\*[^]*?\*\/|(?<![:"'\\])\/\/.*/g, (comment) =>
    comment.replace(/./g, ''),
  );
  return code
    .split('\n')
    .flatMap((line, i) =>
      words.test(line) || kindTest.test(line) ? `${i + 1}: ${line.trim()}` : [],
    );
}

/** @param {string[]} files  In src and web. */
export function checkGameKnowledge(files) {
  const words = gamesWords();
  const problems = files
    .filter((file) => !file.startsWith('src/games/'))
    .flatMap((file) => {
      const lines = gameKnowledgeIn(read(file), words);
      if (!(file in exceptions)) return lines.map((line) => `${file}:${line}`);
      return lines.length > 0 ? [] : `${file} no longer needs its exception.`;
    });
  if (problems.length === 0) return;
  throw new StepFailed(
    `${problems.join('\n')}\nWhat is particular to a game belongs in its folder: see docs/architecture.md.`,
  );
}
