import { dirname, resolve } from 'node:path';

import { candidates, FileSet } from '../core/file-set.js';
import { gather } from '../core/gather.js';
import type { Core, ModelDocument } from '../core/module.js';
import { magicBytes, type SourceFile } from '../core/source-file.js';
import { baseGamesBeside, checkIsFile, diskFile, filesUnder, pathUnder, rootOf } from './disk.js';

export interface Opened {
  /** The caller deletes it. */
  document: ModelDocument;
  set: FileSet;
  /** For an archive: the model that was opened, and all that it has. */
  archive?: { entry: string; entries: string[] };
  /** For an archive: the file of each of those entries, to open from the same set. */
  models?: Map<string, SourceFile>;
}

/** Opens models on disk with their companions. Neighbours share one look through their folders. */
export class Opener {
  private last: { key: string; set: FileSet } | undefined;

  /** An `isolated` opener reads only the files that it is told of. */
  constructor(
    private readonly core: Core,
    private readonly isolated = false,
  ) {}

  /** The set lasts until the next call. */
  async open(location: string, entry?: string): Promise<Opened> {
    checkIsFile(location);
    const root = rootOf(location);
    const file = Object.assign(diskFile(location, pathUnder(root, location)), { isLoose: true });
    const folder = dirname(resolve(location));
    const kind = this.core.kindFromContent(await file.read(0, magicBytes));
    if (kind === 'pak' || kind === 'zip') {
      const mount = this.core.mountPoint(file.path, kind === 'pak');
      // A game's archive leans on its neighbours. Any other stands alone.
      const around = mount.startsWith(file.path) ? [] : await this.filesAround(root, folder);
      return this.openArchive(file, mount, around, entry);
    }
    const set =
      this.last?.key === folder
        ? this.last.set
        : this.keep(folder, await this.filesAround(root, folder));
    return { document: (await set.open(file)).document, set };
  }

  /** Loose companions, and those in the games' own archives. Other ZIPs on the disk are left shut. */
  private async filesAround(root: string, folder: string): Promise<SourceFile[]> {
    if (this.isolated) return [];
    const files = [
      ...filesUnder(root, folder),
      ...baseGamesBeside(root).flatMap((game) => filesUnder(game)),
    ];
    const wanted = files.filter(({ path }) => {
      const kind = this.core.kindFromName(path);
      return kind === 'model' || kind === 'companion' || /^[^/]*\/[^/]*\.(pak|pk3)$/i.test(path);
    });
    return (await gather(this.core, wanted)).files;
  }

  private async openArchive(
    archive: SourceFile,
    mount: string,
    around: SourceFile[],
    entry?: string,
  ): Promise<Opened> {
    const gathered = await gather(this.core, [archive]);
    const set = this.keep('', gathered.files);
    // Listed before the neighbours join, since a later PAK may override the very model asked for.
    const listed = set.list(gathered.models);
    set.add(around);
    const { document, model } = await set.openFirst(candidates(listed, gathered, [archive], entry));
    for (const { message } of gathered.problems) document.warn(message);
    const inside = ({ path }: SourceFile): string => path.slice(mount.length);
    const models = new Map(listed.map((file) => [inside(file), file]));
    return {
      document,
      set,
      models,
      archive: { entry: inside(model), entries: listed.map(inside) },
    };
  }

  private keep(key: string, files: SourceFile[]): FileSet {
    this.last?.set.delete();
    this.last = { key, set: new FileSet(this.core, files) };
    return this.last.set;
  }
}
