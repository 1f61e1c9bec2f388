// The user's last few models, which this browser keeps. Each is the ZIP that a share of it would be.

export const mostRecents = 8;
export const mostRecentMegabytes = 64;
const mostBytes = mostRecentMegabytes * 2 ** 20;

export interface Recent {
  /** The same for a newer version of a model, and different for another model of that name. */
  key: string;
  /** The model's path among the files that it came with. */
  path: string;
  title: string;
  openedAt: number;
  size: number;
}

/** The ZIPs have a store of their own, so that listing the models reads none. */
const stores = ['models', 'zips'];

const resultOf = <T>(request: IDBRequest<T>): Promise<T> =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => {
      resolve(request.result);
    };
    request.onerror = () => {
      reject(request.error ?? new Error());
    };
  });

/** Runs one transaction, which stores all that `act` asks for or none of it. */
async function transact<T>(
  act: (models: IDBObjectStore, zips: IDBObjectStore) => Promise<T> | T,
): Promise<T> {
  const opening = indexedDB.open('mdl-viewer');
  opening.onupgradeneeded = () => {
    for (const name of stores) opening.result.createObjectStore(name);
  };
  const database = await resultOf(opening);
  try {
    const transaction = database.transaction(stores, 'readwrite');
    const ended = new Promise((resolve, reject) => {
      Object.assign(transaction, { oncomplete: resolve, onabort: reject });
    });
    const acted = act(transaction.objectStore('models'), transaction.objectStore('zips'));
    return (await Promise.all([acted, ended]))[0];
  } finally {
    database.close();
  }
}

const latestFirst = async (models: IDBObjectStore): Promise<Recent[]> =>
  (await resultOf(models.getAll() as IDBRequest<Recent[]>)).sort((a, b) => b.openedAt - a.openedAt);

export const listRecents = (): Promise<Recent[]> => transact(latestFirst);

export const readRecent = ({ key }: Recent): Promise<Uint8Array | undefined> =>
  transact((_, zips) => resultOf(zips.get(key) as IDBRequest<Uint8Array | undefined>));

export const clearRecents = (): Promise<void> =>
  transact((...all) => {
    for (const store of all) store.clear();
  });

/** One model may take half of the room. */
export const fitsAmongRecents = (bytes: number): boolean => bytes <= mostBytes / 2;

/** Puts a model first, and forgets the oldest that no longer fit. */
export const keepRecent = (recent: Omit<Recent, 'openedAt'>, zip: Uint8Array): Promise<void> =>
  transact(async (models, zips) => {
    models.put({ ...recent, openedAt: Date.now() }, recent.key);
    zips.put(zip, recent.key);
    let bytes = 0;
    for (const [i, { key, size }] of (await latestFirst(models)).entries()) {
      bytes += size;
      if (i < mostRecents && bytes <= mostBytes) continue;
      for (const store of [models, zips]) store.delete(key);
    }
  });
