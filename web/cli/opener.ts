import { basename, dirname, resolve } from 'node:path';

import { ViewerError } from '../core/errors.js';
import { FileSet, findEntry } from '../core/file-set.js';
import { gather } from '../core/gather.js';
import type { Core, ModelDocument } from '../core/module.js';
import { magicBytes, type SourceFile } from '../core/source-file.js';
import { checkIsFile, diskFile, filesUnder, pathUnder, rootOf } from './disk.js';

export interface Opened {
  /** The caller deletes it. */
  document: ModelDocument;
  set: FileSet;
  /** For an archive: the model that was opened, and all that it has. */
  archive?: { entry: string; entries: string[] };
}

/** Opens models on disk with their companions. Neighbours share one look through their folders. */
export class Opener {
  private last: { key: string; set: FileSet } | undefined;

  constructor(private readonly core: Core) {}

  /** The set lasts until the next call. */
  async open(location: string, entry?: string): Promise<Opened> {
    checkIsFile(location);
    const root = rootOf(location);
    const file = diskFile(location, pathUnder(root, location));
    const kind = this.core.kindFromContent(await file.read(0, magicBytes));
    if (kind === 'pak' || kind === 'zip')
      return this.openArchive(diskFile(location, basename(location)), entry);

    const folder = dirname(resolve(location));
    if (this.last?.key !== folder) this.keep(folder, await this.filesAround(root, folder));
    const { set } = this.last as { set: FileSet };
    return { document: (await set.open(file)).document, set };
  }

  /** Loose companions, and those in the game's own archives. Other ZIPs on the disk are left shut. */
  private async filesAround(root: string, folder: string): Promise<SourceFile[]> {
    const files = filesUnder(root, folder).filter(({ path }) => {
      const kind = this.core.kindFromName(path);
      return kind === 'model' || kind === 'companion' || /^[^/]*\/[^/]*\.(pak|pk3)$/i.test(path);
    });
    return (await gather(this.core, files)).files;
  }

  private async openArchive(archive: SourceFile, entry?: string): Promise<Opened> {
    const { files, models, problems } = await gather(this.core, [archive]);
    const set = this.keep('', files);
    const listed = set.list(models);
    const model = entry === undefined ? listed[0] : findEntry(listed, entry);
    if (!model) {
      const message = `${archive.path} has ${entry === undefined ? 'no models in it' : `no model "${entry}"`}.`;
      throw new ViewerError(problems[0] ?? { code: 'no-model', message });
    }
    const { document } = await set.open(model);
    for (const { message } of problems) document.warn(message);
    const inside = ({ path }: SourceFile): string =>
      path.startsWith(`${archive.path}/`) ? path.slice(archive.path.length + 1) : path;
    return { document, set, archive: { entry: inside(model), entries: listed.map(inside) } };
  }

  private keep(key: string, files: SourceFile[]): FileSet {
    this.last?.set.delete();
    this.last = { key, set: new FileSet(this.core, files) };
    return this.last.set;
  }
}
