// A download server keeps "a.mdl" as "a.mdl.bz2". Such a file stands for the one that is in it.
import { describeError, ViewerError } from './errors.js';
import type { Choice, HostFile, Located } from './job.js';
import { nameOf, type SourceFile } from './source-file.js';
import type { Work } from './work.js';

/** As kFileBytes in src/base/limits.h. */
const mostBytes = 256 << 20;

/** As withoutBz2() in src/files/archives.h, for the files that the C++ does not sort. */
const withoutBz2 = (path: string): string =>
  /\.tar\.bz2$/i.test(path) ? path : path.replace(/([^/])\.bz2$/i, '$1');

async function bunzip(packed: SourceFile, name: string, work: Work): Promise<Uint8Array> {
  await packed.arrive?.(work);
  if (packed.size > mostBytes) {
    const message = `${name} is larger than the limit of ${mostBytes >> 20} MB.`;
    throw new ViewerError({ code: 'too-large', message });
  }
  const stored = await packed.read(0, packed.size);
  // A server may have unpacked it already, or have sent a page. The C++ can say what it is then.
  if (String.fromCharCode(...stored.subarray(0, 3)) !== 'BZh') return stored;
  const { decompress } = await import('./decompress.js');
  const { bytes, failure } = await decompress('bzip2', stored, { name, mostBytes }, work);
  if (failure) throw new ViewerError(failure);
  return bytes;
}

/** The file at `path`, which is unpacked from `packed` when it is read. */
export function bunzipped(packed: SourceFile, path: string): SourceFile {
  let size: number | undefined;
  // A folder may have gigabytes of these, so the bytes are not kept from the garbage collector.
  let cached: WeakRef<Uint8Array> | undefined;
  const whole = async (work: Work = {}): Promise<Uint8Array> => {
    const bytes = cached?.deref() ?? (await bunzip(packed, `${nameOf(path)}.bz2`, work));
    cached = new WeakRef(bytes);
    size = bytes.length;
    return bytes;
  };
  return {
    path,
    get size() {
      return size ?? packed.size;
    },
    get mayBeLarger() {
      return size === undefined;
    },
    arrive: async (work) => {
      await whole(work);
    },
    read: async (start, end) => (await whole()).subarray(start, end),
    inflate: async (_, signal) => new Blob([(await whole({ signal })) as Uint8Array<ArrayBuffer>]),
  };
}

/** The file that `file` stands for, which is itself unless it is a ".bz2". */
export function unpackedForm(file: SourceFile): SourceFile {
  const path = withoutBz2(file.path);
  return path === file.path ? file : bunzipped(file, path);
}

function unpackedHostFile(file: HostFile): HostFile {
  const path = withoutBz2(file.path);
  if (path === file.path) return file;
  const { source: packed } = file;
  // As the games do, this falls back on the plain file, since servers leave small ones as they are.
  const guess = async (wanted: string, work: Work): Promise<SourceFile> => {
    const found = await packed.guess?.(`${wanted}.bz2`, work).catch((error: unknown) => {
      if (describeError(error, '').code === 'timeout') throw error;
    });
    if (!found) return (await packed.guess?.(wanted, work)) as SourceFile;
    const plain = bunzipped(found, nameOf(wanted));
    await plain.arrive?.(work);
    return plain;
  };
  return { ...file, path, source: Object.assign(bunzipped(packed, path), { guess }) };
}

/** The same for a file on the web. If it is a ".bz2", the files that it wants are tried as such. */
export function unpackedOnWeb<T extends Located | Choice>(located: T): T {
  if (!('file' in located)) return located;
  const { file, companions } = located;
  return { ...located, file: unpackedHostFile(file), companions: companions.map(unpackedHostFile) };
}
