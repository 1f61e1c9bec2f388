// The operator's commands. Each is safe while servers run on the same folder or bucket.
import { parseArgs } from 'node:util';

import { gzipped, gzippedName } from '../server/compression.js';
import { type Entry, idPattern, Shares } from '../store/shares.js';
import { type Files, filesOf, StorageDown } from '../store/storage.js';
import { causeOf, print, printError, Progress, UsageError } from './terminal.js';

export const dataOption = { type: 'string', default: '.mdl-viewer-data' } as const;

/** A bucket answers slowly, and many requests side by side. */
const atOnce = 8;

async function forEach<T>(items: T[], work: (item: T) => Promise<void>): Promise<void> {
  const left = [...items].reverse();
  const takeTurns = async (): Promise<void> => {
    for (let item; (item = left.pop());) await work(item);
  };
  await Promise.all(Array.from({ length: atOnce }, takeTurns)).finally(() => (left.length = 0));
}

async function withShares(
  data: string,
  work: (shares: Shares) => Promise<number>,
): Promise<number> {
  try {
    const shares = await Shares.open(data);
    return await work(shares).finally(() => shares.usage.save());
  } catch (error) {
    printError(causeOf(error));
    return 1;
  }
}

const wholeShares = async (shares: Shares): Promise<Entry[]> =>
  (await shares.list()).filter(({ isWhole }) => isWhole);

const counted = (count: number): string => `${count} share${count === 1 ? '' : 's'}`;

const orders = new Map<string, (a: Entry, b: Entry) => number>([
  ['age', (a, b) => a.storedAt - b.storedAt],
  ['size', (a, b) => b.bytes - a.bytes],
]);

export async function listShares(args: string[]): Promise<number> {
  const { values } = parseArgs({
    args,
    options: {
      data: dataOption,
      sort: { type: 'string', default: 'age' },
      json: { type: 'boolean', default: false },
    },
  });
  const order = orders.get(values.sort);
  if (!order) throw new UsageError(`--sort takes age or size, not "${values.sort}".`);
  return withShares(values.data, async (shares) => {
    const entries = (await wholeShares(shares)).sort(order);
    const names = new Map<string, string | undefined>();
    await forEach(entries, async ({ id }) => {
      const description = await shares.describe(id).catch((error: unknown) => {
        if (!(error instanceof SyntaxError)) throw error;
        printError(`The share.json of ${id} is damaged.`);
      });
      names.set(id, description?.name);
    });
    const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(2)} MB`;
    for (const { id, bytes, storedAt, claims } of entries) {
      const [stored, name] = [new Date(storedAt).toISOString(), names.get(id) ?? ''];
      const days = `${Math.max(Math.floor((Date.now() - storedAt) / 86_400_000), 0)} d`;
      print(
        values.json
          ? JSON.stringify({ id, stored, bytes, uploads: claims.length, name })
          : [id, stored.slice(0, 10), days.padStart(6), megabytes(bytes).padStart(9), name].join(
              '  ',
            ),
      );
    }
    const total = entries.reduce((sum, { bytes }) => sum + bytes, 0);
    printError(`${counted(entries.length)} in ${values.data}, ${megabytes(total)}.`);
    return 0;
  });
}

export async function unshare(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { data: dataOption },
  });
  if (positionals.length === 0) throw new UsageError("unshare needs a share's link or id.");
  return withShares(values.data, async (shares) => {
    let exitCode = 0;
    for (const link of positionals) {
      const id = new RegExp(`(?:^|/)(${idPattern})(?:[/?#]|$)`).exec(link)?.[1];
      if (id && (await shares.remove(id))) print(`Deleted ${id}.`);
      else {
        printError(`There is no share ${link} in ${values.data}.`);
        exitCode = 1;
      }
    }
    return exitCode;
  });
}

/** A share's files as they are, and a compressed form of its model if it has none. */
async function readShare(source: Shares, { id, names }: Entry): Promise<Files> {
  const files = new Map<string, Uint8Array>();
  for (const name of names) {
    const stored = await source.storage.read(filesOf(id) + name);
    if (!stored) throw new Error(`its ${name} has just been deleted`);
    files.set(name, stored.bytes);
  }
  const file = (await source.describe(id))?.file ?? '';
  const model = files.get(file);
  if (!model) throw new Error('its model is missing');
  const packed = files.get(gzippedName(file)) ?? (await gzipped(file, model));
  return packed ? files.set(gzippedName(file), packed) : files;
}

export async function copyShares(args: string[]): Promise<number> {
  const [from, to, ...others] = parseArgs({ args, allowPositionals: true }).positionals;
  if (!from || !to || others.length > 0)
    throw new UsageError('copy-shares needs FROM and TO: each a folder, or s3://BUCKET/PREFIX.');
  return withShares(to, async (target) => {
    const source = await Shares.open(from);
    const entries = await wholeShares(source);
    if (entries.length === 0) throw new Error(`There are no shares in ${from}.`);
    const progress = new Progress(entries.length);
    let [copied, failed] = [0, 0];
    await forEach(entries, async (entry) => {
      try {
        if (await target.adopt(entry, () => readShare(source, entry))) copied++;
      } catch (error) {
        if (error instanceof StorageDown) throw error;
        progress.note(`Skipped ${entry.id}: ${causeOf(error)}`);
        failed++;
      }
      progress.step(entry.id);
    }).finally(() => {
      progress.end();
    });
    print(
      `Copied ${counted(copied)} to ${to}. It had ${entries.length - copied - failed} already.`,
    );
    return failed > 0 ? 1 : 0;
  });
}
