// Storage on disk. A share appears and disappears by one rename, so no crash can leave half of one.
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { access, constants, mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';

import {
  type Content,
  descriptionName,
  type Files,
  filesOf,
  type Item,
  type Permit,
  type Slice,
  type Storage,
  workFolder,
} from './storage.js';

/** For catch(). Any other failure must not be taken for "there is none". */
function unlessMissing(error: unknown): undefined {
  if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
}

/** Returns once `path`, a file or a folder, is safely on the disk. With content, writes it first. */
async function sync(path: string, content?: Content): Promise<void> {
  if (content === undefined && process.platform === 'win32') return; // Windows cannot sync a folder.
  const handle = await open(path, content === undefined ? 'r' : 'wx');
  try {
    if (content !== undefined) await handle.writeFile(content);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Makes a folder and any above it, so that they too survive a power cut. */
async function makeFolder(path: string): Promise<void> {
  if (existsSync(path)) return;
  await makeFolder(dirname(path));
  await mkdir(path, { recursive: true });
  await sync(dirname(path));
}

const removeAll = (path: string): Promise<void> => rm(path, { recursive: true, force: true });

export class Folder implements Storage {
  constructor(private readonly root: string) {}

  async *list(prefix: string): AsyncIterable<Item> {
    const folder = prefix.slice(0, prefix.lastIndexOf('/') + 1);
    const names = (await readdir(this.pathOf(folder)).catch(unlessMissing)) ?? [];
    for (const key of names.map((name) => folder + name)) {
      const stats = key.startsWith(prefix) && (await stat(this.pathOf(key)).catch(unlessMissing));
      if (!stats) continue;
      if (stats.isDirectory()) yield* this.list(`${key}/`);
      else yield { key, size: stats.size, modified: stats.mtimeMs };
    }
  }

  async read(key: string, range = { start: 0, length: Infinity }): Promise<Slice | undefined> {
    const handle = await open(this.pathOf(key)).catch(unlessMissing);
    if (!handle) return undefined;
    try {
      const { size } = await handle.stat();
      const bytes = new Uint8Array(Math.min(range.length, size - range.start));
      const { bytesRead } = await handle.read(bytes, 0, bytes.length, range.start);
      return { bytes: bytes.subarray(0, bytesRead), size };
    } finally {
      await handle.close();
    }
  }

  put(key: string, content: Content, permit?: Permit): Promise<void> {
    return this.place(key, permit, (draft) => sync(draft, content));
  }

  async delete(key: string, permit?: Permit): Promise<void> {
    permit?.();
    await removeAll(this.pathOf(key));
    await sync(dirname(this.pathOf(key))).catch(unlessMissing);
  }

  async isInstalled(id: string): Promise<boolean> {
    if (!(await stat(this.pathOf(filesOf(id) + descriptionName)).catch(unlessMissing)))
      return false;
    // The server that put it there may have died between its rename and this.
    await sync(this.pathOf('s'));
    return true;
  }

  async install(id: string, files: Files, permit: Permit): Promise<void> {
    await this.uninstall(id, permit); // A folder that was copied here may have come in part.
    await this.place(`s/${id}`, permit, async (draft) => {
      await mkdir(draft);
      for (const [name, content] of files) await sync(join(draft, name), content);
      await sync(draft);
    });
  }

  async uninstall(id: string, permit: Permit): Promise<void> {
    const path = this.pathOf(`s/${id}`);
    if (!existsSync(path)) return;
    const leaving = await this.newDraft();
    permit();
    await rename(path, leaving);
    await sync(dirname(path));
    await removeAll(leaving);
  }

  async check(): Promise<void> {
    // The first upload makes the folder.
    await access(this.root, constants.R_OK | constants.X_OK).catch(unlessMissing);
    await readdir(this.pathOf('private')).catch(unlessMissing);
  }

  async checkWritable(): Promise<void> {
    for (const key of ['s', 'private/claims', workFolder]) {
      // An upload makes whichever of these folders are missing.
      let path = this.pathOf(key);
      while (!existsSync(path)) path = dirname(path);
      await access(path, constants.W_OK | constants.X_OK);
    }
  }

  async clearWork(time: number): Promise<void> {
    const work = this.pathOf(workFolder);
    for (const name of (await readdir(work).catch(unlessMissing)) ?? []) {
      const stats = await stat(join(work, name)).catch(unlessMissing);
      if (stats && stats.mtimeMs < time) await removeAll(join(work, name));
    }
  }

  /** Not the system's temporary folder, which may be in memory. */
  async scratchFolder(): Promise<string> {
    await makeFolder(this.pathOf(workFolder));
    return this.pathOf(workFolder);
  }

  private pathOf(key: string): string {
    return join(this.root, key);
  }

  private async newDraft(): Promise<string> {
    return join(await this.scratchFolder(), `draft-${randomBytes(8).toString('hex')}`);
  }

  /** Has `write` make a file or a folder out of sight, and then moves it to `key`. */
  private async place(
    key: string,
    permit: Permit | undefined,
    write: (draft: string) => Promise<void>,
  ): Promise<void> {
    const [draft, path] = [await this.newDraft(), this.pathOf(key)];
    try {
      await write(draft);
      await makeFolder(dirname(path));
      permit?.();
      await rename(draft, path);
    } catch (error) {
      await removeAll(draft);
      throw error;
    }
    await sync(dirname(path));
  }
}
