// Real models by other people, which are not part of the project. MDL_CORPUS names their folder.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const corpus =
  process.env.MDL_CORPUS ?? fileURLToPath(new URL('../../../shared/corpus', import.meta.url));

/** Options for a test that needs the corpus. */
export const needsCorpus = { skip: !existsSync(corpus) && `there is no corpus at ${corpus}` };

/** Half-Life's models are in a folder beside the others. */
export const halfLifeCorpus = `${corpus}-goldsrc`;
export const needsHalfLifeCorpus = {
  skip: !existsSync(halfLifeCorpus) && `there is no corpus at ${halfLifeCorpus}`,
};

/** So are MD3, MD5, IQM and sprites. */
export const md3Corpus = `${corpus}-modern`;
export const needsMd3Corpus = {
  skip: !existsSync(md3Corpus) && `there is no corpus at ${md3Corpus}`,
};

/** And Source's. */
export const sourceCorpus = `${corpus}-source`;
export const needsSourceCorpus = {
  skip: !existsSync(sourceCorpus) && `there is no corpus at ${sourceCorpus}`,
};

/** A tab-separated table, as an object for each row. */
export function readTable(name, folder = corpus) {
  const [columns, ...rows] = readFileSync(join(folder, name), 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(columns.map((column, i) => [column, row[i] ?? ''])));
}

/** { path: bytes } for the game's folder that has this model of the Source corpus. */
export function sourceGameOf(path) {
  const [game] = path.split('/');
  const names = readdirSync(join(sourceCorpus, game), { recursive: true });
  return Object.fromEntries(
    names
      .filter((name) => /^(models|materials)\/.*\.(mdl|vvd|vtx|ani|vmt|vtf)$/i.test(name))
      .map((name) => [`${game}/${name}`, readFileSync(join(sourceCorpus, game, name))]),
  );
}
