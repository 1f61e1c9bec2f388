// Shares on disk:
//
//   s/ID/             the share's files, which never change; all that a web server needs to see
//   private/claims/ID/HASH   one empty file for each upload of it, named by the hash of its token
//   private/work/     shares on their way in or out
//
// A share appears and disappears by one rename, so no crash can leave half of one.
import { createHash, randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';

import { Refusal } from './refusal.js';

export const idPattern = '[0-9a-f]{20}';

/** What a file or a folder takes on disk, however little is in it. */
const blockBytes = 4096;
const onDisk = (bytes: number): number => Math.ceil((bytes + 1) / blockBytes) * blockBytes;

const sha256 = (...parts: (string | Uint8Array)[]): string =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');

/** A share is named by its content. */
export const idOf = (description: string, model: Uint8Array): string =>
  sha256(description, '\n', model).slice(0, 20);

/** Returns once `path`, a file or a folder, is safely on the disk. With content, writes it first. */
async function sync(path: string, content?: Uint8Array | string): Promise<void> {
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

const namesIn = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);

async function sizeOf(folder: string): Promise<number> {
  let total = 0;
  for (const name of await namesIn(folder)) {
    const stats = await stat(join(folder, name)).catch(() => undefined);
    total += stats?.isDirectory()
      ? blockBytes + (await sizeOf(join(folder, name)))
      : onDisk(stats?.size ?? 0);
  }
  return total;
}

export class Store {
  private readonly claims: string;
  private readonly work: string;
  private used: number | undefined;
  private changes = Promise.resolve();

  constructor(
    private readonly folder: string,
    private readonly mostBytes = Infinity,
  ) {
    this.claims = join(folder, 'private/claims');
    this.work = join(folder, 'private/work');
  }

  pathOf(id: string): string {
    return join(this.folder, 's', id);
  }

  /** Clears away what a crash left unfinished. For a server, as it starts. */
  async tidy(): Promise<void> {
    await rm(this.work, { recursive: true, force: true });
  }

  /** Stores a share unless it is there already. Gives a new token, once everything is on the disk. */
  add(id: string, files: Map<string, Uint8Array | string>): Promise<string> {
    return this.inTurn(async () => {
      const isNew = !existsSync(this.pathOf(id));
      const sizes = isNew
        ? [0, 0, ...Array.from(files.values(), (content) => Buffer.byteLength(content))]
        : [];
      const needed = [0, ...sizes].reduce((sum, size) => sum + onDisk(size), 0);
      await this.reserve(needed);

      const token = randomBytes(16).toString('hex');
      const claims = join(this.claims, id);
      const staging = join(this.work, randomBytes(8).toString('hex'));
      try {
        // Claims without a share are from an upload that was never answered.
        if (isNew) await rm(claims, { recursive: true, force: true });
        await makeFolder(claims);
        await sync(join(claims, sha256(token)), '');
        await sync(claims);
        if (isNew) await this.install(id, files, staging);
        // Also when it was there: the last server may have died between its rename and this.
        await sync(dirname(this.pathOf(id)));
        return token;
      } catch (error) {
        this.used = undefined;
        for (const path of [staging, isNew ? claims : join(claims, sha256(token))])
          await rm(path, { recursive: true, force: true });
        throw error;
      }
    });
  }

  /** Withdraws one upload, and says whether the token was good. The share goes with its last. */
  withdraw(id: string, token: string): Promise<boolean> {
    return this.inTurn(async () => {
      const claims = await namesIn(join(this.claims, id));
      if (!claims.includes(sha256(token))) return false;
      if (claims.length === 1) await this.uninstall(id);
      else await rm(join(this.claims, id, sha256(token)));
      this.used = undefined;
      return true;
    });
  }

  /** Deletes a share whoever uploaded it, and says whether there was one. */
  remove(id: string): Promise<boolean> {
    return this.inTurn(() => this.uninstall(id));
  }

  private async install(
    id: string,
    files: Map<string, Uint8Array | string>,
    staging: string,
  ): Promise<void> {
    await mkdir(staging, { recursive: true });
    await Promise.all(Array.from(files, ([name, content]) => sync(join(staging, name), content)));
    await sync(staging);
    await makeFolder(dirname(this.pathOf(id)));
    await rename(staging, this.pathOf(id));
  }

  private async uninstall(id: string): Promise<boolean> {
    const exists = existsSync(this.pathOf(id));
    const leaving = join(this.work, `old-${randomBytes(8).toString('hex')}`);
    if (exists) {
      await mkdir(this.work, { recursive: true });
      await rename(this.pathOf(id), leaving);
      await sync(dirname(this.pathOf(id)));
    }
    for (const path of [leaving, join(this.claims, id)])
      await rm(path, { recursive: true, force: true });
    return exists;
  }

  private async reserve(bytes: number): Promise<void> {
    // Measured again before refusing, since the operator may have made room.
    if (this.used === undefined || this.used + bytes > this.mostBytes) {
      this.used = (await sizeOf(join(this.folder, 's'))) + (await sizeOf(this.claims));
    }
    if (this.used + bytes > this.mostBytes)
      throw new Refusal(
        413,
        'storage-full',
        'This server has used all its space for shares. Use a self-contained link instead.',
      );
    this.used += bytes;
  }

  /** One change at a time, so that an upload and a deletion of the same share cannot cross. */
  private inTurn<T>(change: () => Promise<T>): Promise<T> {
    const result = this.changes.then(change);
    this.changes = result.then(
      () => undefined,
      () => undefined,
    );
    return result;
  }
}
