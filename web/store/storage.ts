// What a folder and a bucket have in common. Both hold the same keys:
//
//   s/ID/NAME                a share's files, which never change; all that a web server needs to see
//   private/claims/ID/HASH   an empty file for each upload of it, named by the hash of its token
//   private/usage.json       how much all that takes
//   private/work/            turns, and in a folder, shares on their way in or out

export type Content = Uint8Array | string;
export type Files = Map<string, Content>;

export interface Item {
  key: string;
  size: number;
  /** In milliseconds, by the storage's own clock. */
  modified: number;
}

export interface Slice {
  bytes: Uint8Array;
  /** Of the whole file. */
  size: number;
}

/** Throws once the caller's turn has lapsed. Until then, gives a signal that aborts when it does. */
export type Permit = () => AbortSignal;

/** Once a change has resolved, it survives a power cut, and every server sees it. */
export interface Storage {
  /** Everything whose key starts with `prefix`. */
  list(prefix: string): AsyncIterable<Item>;
  /** The file, or `length` bytes of it from `start`. Undefined if there is none. */
  read(key: string, range?: { start: number; length: number }): Promise<Slice | undefined>;
  put(key: string, content: Content, permit?: Permit): Promise<void>;
  /** Deletes a file or, given a key that ends in "/", all that is under it. It need not exist. */
  delete(key: string, permit?: Permit): Promise<void>;

  isInstalled(id: string): Promise<boolean>;
  /** If either is cut short, the share is whole, or else has no description. */
  install(id: string, files: Files, permit: Permit): Promise<void>;
  uninstall(id: string, permit: Permit): Promise<void>;

  /** Throws if the storage cannot be used. */
  check(): Promise<void>;
  /** Throws if it can be seen, without writing, that the storage takes no writes. */
  checkWritable?(): Promise<void>;
  /** Clears private/work/ of what was last changed before `time`. */
  clearWork(time: number): Promise<void>;
  /** A folder on this machine for uploads that are still arriving. */
  scratchFolder(): Promise<string>;
}

/** The storage did not answer, or refused. Trying again later may work. */
export class StorageDown extends Error {}

/** A share exists if, and only if, this file of it does. */
export const descriptionName = 'share.json';
export const pageName = 'index.html';

export const workFolder = 'private/work/';
export const filesOf = (id: string): string => `s/${id}/`;

/** A share's name is a hash of its content, so nothing in it can change. */
export const forGood = 'public, max-age=31536000, immutable';
/** Pages are asked for again, so that a deleted share goes at once. */
export const askAgain = 'no-cache';

const typesByName = new Map([
  [pageName, 'text/html; charset=UTF-8'],
  ['oembed.json', 'application/json'],
  [descriptionName, 'application/json'],
  ['poster.png', 'image/png'],
]);

/** How a share's file is to be served, by us or straight from a bucket. */
export function servingOf(name: string): { type: string; caching: string; isUpload: boolean } {
  return {
    type: typesByName.get(name) ?? 'application/octet-stream',
    caching: name === pageName || name === 'oembed.json' ? askAgain : forGood,
    isUpload: !typesByName.has(name),
  };
}

export const textOf = ({ bytes }: Slice): string => new TextDecoder().decode(bytes);
