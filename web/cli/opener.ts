import { dirname, resolve } from 'node:path';

import { FileSet } from '../core/file-set.js';
import type { Core, ModelDocument } from '../core/module.js';
import { checkIsFile, diskFile, filesUnder, pathUnder, rootOf } from './disk.js';

/** Opens models on disk with their companions. Neighbours share one look through their folders. */
export class Opener {
  private last: { folder: string; set: FileSet } | undefined;

  constructor(private readonly core: Core) {}

  /** The caller deletes the document. */
  async open(location: string): Promise<ModelDocument> {
    checkIsFile(location);
    const root = rootOf(location);
    const folder = dirname(resolve(location));
    if (this.last?.folder !== folder) {
      this.last?.set.delete();
      this.last = { folder, set: new FileSet(this.core) };
      for (const file of filesUnder(root, folder)) this.last.set.add(file);
    }
    const { document } = await this.last.set.open(diskFile(location, pathUnder(root, location)));
    return document;
  }
}
