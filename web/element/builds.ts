// Which of the element's builds a model needs. There is a small one for each game, and a whole one.
import type { Links } from '../browser/linked-files.js';
import { archiveExtensions, gameBuilds } from '../core/tables.js';
import type { decodeLinkData } from '../core/link-data.js';
import type { Factory } from '../core/module.js';
import type { openOne } from '../core/open-one.js';
import { magicBytes, type SourceFile } from '../core/source-file.js';

/** What comes beside a build's wasm. */
export interface BuildScript {
  default: Factory<unknown>;
  /** Only the whole build has these. */
  decodeLinkData?: typeof decodeLinkData;
  openOne?: typeof openOne;
}

export const wholeBuild = 'embed';

/** The links, and what the view parameters ask of the way that a model is opened. */
export interface Needs extends Links {
  /** Whether `game`, `repair` or `alpha` changes the model, which only the whole build can do. */
  varies?: boolean;
  ignoresAlpha?: boolean;
  /** The build of the game that `game` names, if naming it changes no model. */
  namedBuild?: string;
}

export const buildNamed = (code: string | null): string | undefined =>
  gameBuilds().find((game) => game.code === (code ?? '').toLowerCase())?.build;

function buildOf(game: ReturnType<typeof gameBuilds>[number] | undefined, needs: Needs): string {
  if (!game || needs.varies) return wholeBuild;
  // A `texture` needs decoders, which a game with its skins inside its models has no other use for.
  if (needs.texture && !game.readsImages) return wholeBuild;
  const namedAfterModel = new RegExp(`\\.(${game.extensions.join('|')})[._]`, 'i');
  return game.searchesFolders && namedAfterModel.test(needs.companions ?? '')
    ? wholeBuild
    : game.build;
}

/** A guess from the links alone, so that the build can download beside the model. */
export function buildForLinks(links: Needs): string {
  const extension = /\.(\w+)(?:[?#&]|$)/.exec(links.src ?? '.zip')?.[1]?.toLowerCase() ?? '';
  if (archiveExtensions().some((each) => each.split('.').pop() === extension)) return wholeBuild;
  const games = gameBuilds();
  const isLikely = (game: (typeof games)[number]): boolean =>
    links.namedBuild ? game.build === links.namedBuild : game.extensions.includes(extension);
  return buildOf(games.find(isLikely) ?? games[0], links);
}

/** The bytes have the last word. Several files, or one in a folder, have to be searched. */
export async function buildForFiles(
  [file, ...others]: SourceFile[],
  links: Needs,
): Promise<string> {
  if (!file || others.length > 0 || file.path.includes('/')) return wholeBuild;
  const start = await file.read(0, magicBytes);
  const magic = String.fromCharCode(...start.subarray(0, 4));
  const version = start.subarray(4).reduceRight((sum, byte) => 256 * sum + byte, 0);
  return buildOf(
    gameBuilds().find(
      (game) => game.magics.includes(magic) && version <= (game.mostVersion ?? version),
    ),
    links,
  );
}
