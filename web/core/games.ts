/** What the scripts know of a game before any wasm is there to ask. See src/games/game.h. */
export interface Game {
  code: string;
  /** The smallest of the element's builds that has it, and whether that has the decoders. */
  build: string;
  readsImages: boolean;
  hasKits: boolean;
  /** Whether it reads formats that another game does, so that naming it can change a model. */
  sharesFormats: boolean;
  magics: string[];
  extensions: string[];
  modelFolders: string[];
  baseFolders: string[];
  tellingFolders: string[];
  sharedNames: string[];
}

/** The build fills these in, from the list of games. */
declare const GAMES: Game[];
/** Here a game that shares formats has no code. */
declare const GAME_BUILDS: (Pick<Game, 'build' | 'readsImages' | 'magics' | 'extensions'> & {
  code?: string;
})[];

/** Only what picks a build, to keep the element's script small. */
export const gameBuilds = (): typeof GAME_BUILDS => GAME_BUILDS;

/** One of those lists, for all the games together. */
export const ofEveryGame = (
  list: Exclude<keyof Game, 'code' | 'build' | 'readsImages' | 'hasKits' | 'sharesFormats'>,
): string[] => [...new Set(GAMES.flatMap((game) => game[list]))];
