// Shares and their tokens, by the same rules in a folder and in a bucket.
import { createHash, randomBytes } from 'node:crypto';
import { resolve } from 'node:path';

import type { Description } from '../share/pages.js';
import { Bucket } from './bucket.js';
import { Folder } from './folder.js';
import {
  descriptionName,
  type Files,
  filesOf,
  type Permit,
  type Storage,
  textOf,
} from './storage.js';
import { Turns } from './turns.js';
import { Usage } from './usage.js';

export const idPattern = '[0-9a-f]{20}';

const allClaims = 'private/claims/';
const claimsOf = (id: string): string => `${allClaims}${id}/`;
const shareKey = new RegExp(`^(?:s/|${allClaims})(${idPattern})/([^/]+)$`);

/** In milliseconds. Nothing that is still under way has been left alone for this long. */
const abandonedAfter = 3_600_000;
const keptMilliseconds = 1000;

/** What a file takes on disk, however little is in it. A bucket is counted in the same way. */
const blockBytes = 4096;
const onDisk = (bytes: number): number => Math.ceil((bytes + 1) / blockBytes) * blockBytes;
/** For a share's own folder and that of its claims. */
const folderBytes = 2 * blockBytes;

const sha256 = (...parts: (string | Uint8Array)[]): string =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');

/** A share is named by its content. */
export const idOf = (description: string, model: Uint8Array): string =>
  sha256(description, '\n', model).slice(0, 20);

/** What a listing tells of a share. */
export interface Entry {
  id: string;
  /** As counted against the limit. */
  bytes: number;
  /** When its newest file was written. */
  storedAt: number;
  /** False for what a killed server left. */
  isWhole: boolean;
  names: string[];
  claims: string[];
}

export class StorageFull extends Error {}

export class Shares {
  readonly usage: Usage;
  private readonly turns: Turns;
  /** The shares that were not whole at the last count. */
  private halves: Entry[] = [];
  private readonly recent = new Map<string, Promise<Description | undefined>>();

  private constructor(
    readonly storage: Storage,
    private readonly mostBytes: number,
  ) {
    this.turns = new Turns(storage);
    this.usage = new Usage(storage, this.turns, () => this.count());
  }

  /** `data` is a folder or s3://BUCKET/PREFIX. */
  static async open(data: string, mostBytes = Infinity): Promise<Shares> {
    if (/^s3:\/\//i.test(data)) return new Shares(await Bucket.open(data), mostBytes);
    if (/^\w+:\/\//.test(data))
      throw new Error(`${data} is neither a folder nor an s3:// address.`);
    return new Shares(new Folder(resolve(data)), mostBytes);
  }

  /** Undefined if there is no such share. */
  async describe(id: string): Promise<Description | undefined> {
    const stored = await this.storage.read(filesOf(id) + descriptionName);
    return stored && (JSON.parse(textOf(stored)) as Description);
  }

  /** The same, for each of the many files that are asked for at once. It may be a moment old. */
  async describeRecently(id: string): Promise<Description | undefined> {
    const known = await this.recent.get(id);
    if (known) return known;
    const reading = this.describe(id);
    const settled = reading.catch(() => undefined);
    this.recent.set(id, settled);
    void settled.then(() => setTimeout(() => this.recent.delete(id), keptMilliseconds).unref());
    return reading;
  }

  /** Every share, or just one. */
  async list(only?: string): Promise<Entry[]> {
    const entries = new Map<string, Entry>();
    for (const prefix of only ? [filesOf(only), claimsOf(only)] : ['s/', allClaims]) {
      for await (const { key, size, modified } of this.storage.list(prefix)) {
        const [, id, name] = shareKey.exec(key) ?? [];
        if (!id || !name) continue;
        const entry: Entry = entries.get(id) ?? {
          ...{ id, bytes: folderBytes, storedAt: 0, isWhole: false },
          ...{ names: [], claims: [] },
        };
        entries.set(id, entry);
        entry.bytes += onDisk(size);
        if (key.startsWith(allClaims)) entry.claims.push(name);
        else {
          entry.names.push(name);
          entry.storedAt = Math.max(entry.storedAt, modified);
          entry.isWhole ||= name === descriptionName;
        }
      }
    }
    return [...entries.values()];
  }

  /** Stores a share unless it is there already. Gives a new token, once everything is safe. */
  async add(id: string, files: Files): Promise<string> {
    const token = randomBytes(16).toString('hex');
    await this.turns.take(id, (permit) => this.store(id, files, [sha256(token)], permit));
    return token;
  }

  /** Takes over a share from another store, with the tokens that it has there. Says whether any was new. */
  adopt(entry: Entry, readFiles: () => Promise<Files>): Promise<boolean> {
    return this.turns.take(entry.id, async (permit) => {
      const [own] = await this.list(entry.id);
      const claims = entry.claims.filter((claim) => !own?.isWhole || !own.claims.includes(claim));
      if (own?.isWhole && claims.length === 0) return false;
      await this.store(
        entry.id,
        own?.isWhole ? new Map<string, string>() : await readFiles(),
        claims,
        permit,
      );
      return true;
    });
  }

  /** Withdraws one upload. The share goes with its last. */
  async withdraw(id: string, token: string): Promise<'gone' | 'remains' | 'missing' | 'refused'> {
    const claim = claimsOf(id) + sha256(token);
    const refusal = async (): Promise<'missing' | 'refused'> =>
      (await this.storage.isInstalled(id)) ? 'refused' : 'missing';
    // Asked first, so that a stranger's guesses write nothing.
    if (!(await this.storage.read(claim))) return refusal();
    return this.turns.take(id, async (permit) => {
      const [entry] = await this.list(id);
      if (!entry?.claims.includes(sha256(token))) return refusal();
      if (entry.claims.length === 1 || !entry.isWhole) {
        await this.discard(entry, permit);
        return 'gone';
      }
      await this.storage.delete(claim, permit);
      this.usage.add(-onDisk(0));
      return 'remains';
    });
  }

  /** Deletes a share whoever uploaded it, and says whether there was one. */
  async remove(id: string): Promise<boolean> {
    return (await this.list(id)).length > 0 && this.removeIf(id, () => true);
  }

  /** Counts afresh, and then clears away what killed servers left. */
  async countAndTidy(): Promise<void> {
    await this.usage.recount();
    const longAgo = Date.now() - abandonedAfter;
    await this.storage.clearWork(longAgo);
    for (const { id, storedAt } of this.halves.splice(0))
      if (storedAt < longAgo) await this.removeIf(id, ({ isWhole }) => !isWhole);
  }

  private async store(id: string, files: Files, claims: string[], permit: Permit): Promise<void> {
    const { storage, usage } = this;
    const isNew = !(await storage.isInstalled(id));
    const sizes = isNew ? [...files.values()].map((content) => Buffer.byteLength(content)) : [];
    const bytes = [...sizes, ...claims.map(() => 0)].reduce(
      (sum, size) => sum + onDisk(size),
      isNew ? folderBytes : 0,
    );
    if (!(await usage.reserve(bytes, this.mostBytes))) throw new StorageFull();
    try {
      if (isNew) {
        // Claims without a share are from a deletion that was cut short.
        await storage.delete(claimsOf(id), permit);
        await storage.install(id, files, permit);
      }
      // Last, since a claim whose token nobody was told would keep the share for ever.
      for (const claim of claims) await storage.put(claimsOf(id) + claim, '', permit);
      permit();
    } catch (error) {
      usage.add(-bytes);
      const undo = async (): Promise<void> => {
        if (isNew) await storage.uninstall(id, permit);
        for (const claim of isNew ? [''] : claims)
          await storage.delete(claimsOf(id) + claim, permit);
      };
      await undo().catch(() => undefined);
      throw error;
    }
  }

  /** The claims go last, so that a token can finish a deletion that was cut short. */
  private async discard({ id, bytes, isWhole }: Entry, permit: Permit): Promise<void> {
    await this.storage.uninstall(id, permit).finally(() => this.recent.delete(id));
    await this.storage.delete(claimsOf(id), permit);
    if (isWhole) this.usage.add(-bytes);
  }

  private removeIf(id: string, isDue: (entry: Entry) => boolean): Promise<boolean> {
    return this.turns.take(id, async (permit) => {
      const [entry] = await this.list(id);
      if (!entry || !isDue(entry)) return false;
      await this.discard(entry, permit);
      return true;
    });
  }

  /** It takes no share's turn, since an upload that has one may be waiting for the total. */
  private async count(): Promise<number> {
    const entries = await this.list();
    this.halves = entries.filter(({ isWhole }) => !isWhole);
    return entries.reduce((total, { bytes, isWhole }) => total + (isWhole ? bytes : 0), 0);
  }
}
