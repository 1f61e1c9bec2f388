// The search on disk for the files that the models of one game's folder may want.
import { dirname } from 'node:path';

import { ofEveryGame } from '../core/tables.js';
import type { CliModule } from '../server/module.js';
import type { DiskFile } from './disk.js';
import type { Folders } from './folders.js';
import { asText } from './stored-names.js';

const baseFolders = ofEveryGame('baseFolders');
/** These keep a model that lies in a huge folder from costing a walk through all of it. */
const mostUsefulFiles = 20_000;
const mostNames = 200_000;
const mostFolders = 20_000;

/** Gives each file just once, so that one library can serve all the models. */
export class Surroundings {
  /** Whether a walk has stopped before its end. */
  isCut = false;
  private readonly seen = new Set<string>();
  /** The game's folder, and those of the base games that a mod falls back on, which lie beside it. */
  private readonly games: string[];

  constructor(
    private readonly core: CliModule,
    private readonly folders: Folders,
    private readonly root: string,
  ) {
    const bases = baseFolders.flatMap((name) => folders.named(dirname(root), name));
    this.games = [...new Set([root, ...bases.sort()])];
  }

  get cutNotice(): string {
    return `${asText(this.root)} has too many files to search them all, so only the nearest were, and the folders that the model names. Give any other file with --companion.`;
  }

  /** The files that a model in `folder` adds to those that have been given. */
  near(folder: string): DiskFile[] {
    if (this.seen.has(folder)) return [];
    if (this.seen.size > 0) return this.walk(this.root, folder);
    return this.games.flatMap((game) =>
      game === this.root ? this.walk(game, folder, game) : this.walk(game, game),
    );
  }

  /** The files beside each of `paths`, which are a stranger's and can only lead to listed folders. */
  besideNamed(paths: string[]): DiskFile[] {
    return this.games.flatMap((game) =>
      paths.flatMap((path) => {
        let found = [game];
        for (const name of path.split(/[/\\]/).slice(0, -1).filter(Boolean))
          found = found.flatMap((folder) => this.folders.named(folder, name));
        return found.flatMap((folder) => this.take(game, folder));
      }),
    );
  }

  private walk(game: string, ...starts: string[]): DiskFile[] {
    const files: DiskFile[] = [];
    let [names, count] = [0, 0];
    for (const folder of this.folders.walk(...starts)) {
      if (files.length > mostUsefulFiles || names > mostNames || ++count > mostFolders) {
        this.isCut = true;
        break;
      }
      names += this.folders.list(folder).files.length;
      for (const file of this.take(game, folder)) files.push(file);
    }
    return files;
  }

  /** Loose companions, and the games' own archives. Other archives on the disk are left shut. */
  private take(game: string, folder: string): DiskFile[] {
    if (this.seen.has(folder)) return [];
    this.seen.add(folder);
    return this.folders.filesIn(game, folder).filter(({ path }) => {
      const kind = this.core.kindByName(path);
      return kind === 'game-archive' ? folder === game : kind === 'model' || kind === 'companion';
    });
  }
}
