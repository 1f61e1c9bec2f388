// What the scripts know before any wasm is there to ask. The build fills it in from the tables of the C++.

/** See src/formats/game.h. */
export interface Game {
  code: string;
  /** The smallest of the element's builds that has it, and whether that has the decoders. */
  build: string;
  readsImages: boolean;
  /** Whether it reads formats that another game does, so that naming it can change a model. */
  sharesFormats: boolean;
  /** Whether files that are named after a model are found by a search, which its small build lacks. */
  searchesFolders: boolean;
  magics: string[];
  /** If a later game has the same magic: the last version that is this one's. */
  mostVersion?: number;
  extensions: string[];
  modelFolders: string[];
  innerFolders: string[];
  rootFiles: string[];
  baseFolders: string[];
  tellingFolders: string[];
  sharedNames: string[];
}

/** See src/view/view_parameters.h. */
export interface ViewParameter {
  name: string;
  kind: 'flag' | 'switch' | 'number' | 'number-or-name' | 'choice' | 'text';
  takes: string;
}

declare const VIEW_KINDS: Record<string, ViewParameter['kind']>;
declare const ARCHIVE_EXTENSIONS: string[];
declare const GAMES: Game[];
/** Here a game that shares formats has no code. */
declare const GAME_BUILDS: (Pick<
  Game,
  'build' | 'readsImages' | 'searchesFolders' | 'magics' | 'mostVersion' | 'extensions'
> & {
  code?: string;
})[];

export const viewKinds = (): typeof VIEW_KINDS => VIEW_KINDS;

export const archiveExtensions = (): string[] => ARCHIVE_EXTENSIONS;

/** Only what picks a build, to keep the element's script small. */
export const gameBuilds = (): typeof GAME_BUILDS => GAME_BUILDS;

/** One of those lists, for all the games together. */
export const ofEveryGame = (
  list: Exclude<
    keyof Game,
    'code' | 'build' | 'readsImages' | 'sharesFormats' | 'searchesFolders' | 'mostVersion'
  >,
): string[] => [...new Set(GAMES.flatMap((game) => game[list]))];
