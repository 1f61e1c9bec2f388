import { dirname, resolve } from 'node:path';

import { Library } from '../core/library.js';
import type { ModelDocument } from '../core/module.js';
import { magicBytes, type SourceFile } from '../core/source-file.js';
import type { CliModule } from '../server/module.js';
import { baseGamesBeside, checkIsFile, diskFile, filesUnder, pathUnder, rootOf } from './disk.js';

export interface Opened {
  /** The caller deletes it. */
  document: ModelDocument;
  library: Library;
  /** For an archive: the model that was opened, and all that it has, by their paths in it. */
  archive?: { entry: string; models: Map<string, SourceFile> };
}

/** Opens models on disk with their companions. Neighbours share one look through their folders. */
export class Opener {
  /** `serves` is a game's folder, or only a model's own if the game's was too large to list. */
  private last: { serves: string; library: Library } | undefined;

  /** An `isolated` opener reads only the files that it is told of. `asStored` is the Library's. */
  constructor(
    private readonly core: CliModule,
    private readonly isolated = false,
    private readonly asStored = false,
  ) {}

  /** The library lasts until the next call. */
  async open(location: string, entry?: string): Promise<Opened> {
    checkIsFile(location);
    const root = rootOf(location);
    const file = Object.assign(diskFile(location, pathUnder(root, location)), { isLoose: true });
    const folder = dirname(resolve(location));
    const mount = this.core.mountOf(file.path, await file.read(0, magicBytes));
    if (mount === null) {
      if (this.isolated || ![`all of ${root}`, folder].includes(this.last?.serves ?? '')) {
        const { files, isWhole } = this.around(root, folder);
        await this.startAfresh(isWhole ? `all of ${root}` : folder).gather(files);
      }
      const { library } = this.last as { library: Library };
      const { document } = await library.open((await library.gather([file])).candidates());
      return { document, library };
    }

    const library = this.startAfresh('');
    // Listed before the neighbours join, since a later PAK may override the very model asked for.
    const gathered = await library.gather([file], {}, entry);
    // A game's archive leans on its neighbours. Any other stands alone.
    if (!mount.startsWith(file.path)) await library.gather(this.around(root, folder).files);
    const { document, model } = await library.open(gathered.candidates());
    for (const { message } of gathered.problems) document.warn(message);
    const inside = ({ path }: SourceFile): string => path.slice(mount.length);
    const models = new Map(gathered.models.map((each) => [inside(each), each]));
    return { document, library, archive: { entry: inside(model), models } };
  }

  /** Loose companions, and the games' own archives. Other ZIPs on the disk are left shut. */
  private around(root: string, folder: string): { files: SourceFile[]; isWhole: boolean } {
    if (this.isolated) return { files: [], isWhole: false };
    const { files: own, isWhole } = filesUnder(root, folder);
    const all = [...own, ...baseGamesBeside(root).flatMap((game) => filesUnder(game).files)];
    const files = all.filter(({ path }) => {
      const kind = this.core.kindByName(path);
      if (kind === 'game-archive') return path.split('/').length === 2;
      return kind === 'model' || kind === 'companion';
    });
    return { files, isWhole };
  }

  private startAfresh(serves: string): Library {
    this.last?.library.delete();
    this.last = { serves, library: new Library(this.core, undefined, this.asStored) };
    return this.last.library;
  }
}
