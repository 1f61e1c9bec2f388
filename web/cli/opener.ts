import { dirname, resolve } from 'node:path';

import type { ListedFile } from '../core/archive-reader.js';
import { ViewerError } from '../core/errors.js';
import type { Choice } from '../core/job.js';
import { Library } from '../core/library.js';
import type { Diagnostic } from '../core/model-info.js';
import type { ModelDocument } from '../core/module.js';
import { magicBytes, type SourceFile } from '../core/source-file.js';
import type { CliModule } from '../server/module.js';
import { baseGamesBeside, checkIsFile, diskFile, filesUnder, pathUnder, rootOf } from './disk.js';

export interface Opened {
  /** The caller deletes it. */
  document: ModelDocument;
  library: Library;
  /** For an archive: the model that was opened, and all that it has, by their paths in it. */
  archive?: { entry: string; models: Map<string, ListedFile> };
}

interface Found {
  library: Library;
  candidates: ListedFile[];
  archive?: { mount: string; models: ListedFile[]; problems: Diagnostic[] };
}

/** Opens models on disk with their companions. Neighbours share one look through their folders. */
export class Opener {
  /** `serves` is a game's folder, or only a model's own if the game's was too large to list. */
  private last: { serves: string; library: Library } | undefined;

  private second: Opener | undefined;

  /** An `isolated` opener reads only the files that it is told of. `asStored` is as for an Order. */
  constructor(
    private readonly core: CliModule,
    private readonly isolated = false,
    private readonly asStored = false,
  ) {}

  /** For the models that this one's are to hold, which have folders of their own. */
  get forHeld(): Opener {
    return (this.second ??= new Opener(this.core, this.isolated));
  }

  /** The library lasts until the next call. */
  async open(location: string, entry?: string, offers: Choice[] = []): Promise<Opened> {
    const { library, candidates, archive } = await this.find(location, entry);
    const { asStored } = this;
    const { document, model, refusals } = await library.open(candidates, { offers, asStored });
    if (refusals[0]) {
      document.delete();
      throw new ViewerError(refusals[0]);
    }
    if (!archive) return { document, library };
    for (const { message } of archive.problems) document.warn(message);
    const inside = ({ path }: SourceFile): string => path.slice(archive.mount.length);
    const models = new Map(archive.models.map((each) => [inside(each), each]));
    return { document, library, archive: { entry: inside(model), models } };
  }

  /** The model at `location`, for another to hold. It lasts until the next call. */
  async asHeld(location: string): Promise<Choice> {
    const { library, candidates } = await this.find(location);
    return library.asHeld(candidates[0] as ListedFile);
  }

  private async find(location: string, entry?: string): Promise<Found> {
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
      return { library, candidates: (await library.gather([file])).candidates() };
    }

    const library = this.startAfresh('');
    // Listed before the neighbours join, since a later PAK may override the very model asked for.
    const gathered = await library.gather([file], {}, entry);
    // A game's archive leans on its neighbours. Any other stands alone.
    if (!mount.startsWith(file.path)) await library.gather(this.around(root, folder).files);
    return { library, candidates: gathered.candidates(), archive: { mount, ...gathered } };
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
    this.last = { serves, library: new Library(this.core) };
    return this.last.library;
  }
}
