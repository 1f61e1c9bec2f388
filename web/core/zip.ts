// Imported on demand, since most visitors never open a ZIP.
import {
  configure,
  type FileEntry,
  Reader,
  ZipReader,
} from '@zip.js/zip.js/lib/zip-core-native.js';

import { ViewerError } from './errors.js';
import { accentJoiner, nameOf, sliceOf, type SourceFile } from './source-file.js';
import { checkpoint, type Work } from './work.js';

// The platform's inflater does the work. The library's own is for Deflate64, which none has.
configure({ useWebWorkers: false });

const stored = 0;
const deflated = 8;
const deflated64 = 9;
const localHeaderBytes = 30;

class SliceReader extends Reader<SourceFile> {
  constructor(private readonly file: SourceFile) {
    super(file);
    this.size = file.size;
  }

  override readUint8Array(start: number, length: number): Promise<Uint8Array> {
    return this.file.read(start, start + length);
  }
}

class ZipEntry implements SourceFile {
  readonly size: number;
  readonly inflate?: SourceFile['inflate'];

  constructor(
    private readonly zip: SourceFile,
    private readonly record: FileEntry,
    readonly path: string,
  ) {
    this.size = record.uncompressedSize;
    if (record.compressionMethod !== stored) this.inflate = this.toBlob.bind(this);
  }

  async read(start: number, end: number): Promise<Uint8Array> {
    this.checkReadable();
    const wanted = Math.min(end, this.size);
    // Reading it whole goes through the library, which checks it against its CRC.
    if (!this.inflate && (start > 0 || wanted < this.size)) {
      const offset = await this.dataOffset();
      return sliceOf(this.zip, this.path, offset, offset + this.size).read(start, end);
    }
    const bytes = new Uint8Array(wanted);
    await this.stream(wanted, (chunk, at) => {
      bytes.set(chunk.subarray(0, wanted - at), at);
    });
    return bytes.subarray(start);
  }

  /** In several blobs, which a browser is free to keep on disk. */
  private async toBlob(onProgress: (bytes: number) => void, signal?: AbortSignal): Promise<Blob> {
    this.checkReadable();
    const blobBytes = 8 << 20;
    const blobs: Blob[] = [];
    let chunks: Uint8Array<ArrayBuffer>[] = [];
    await this.stream(this.size, async (chunk, at) => {
      chunks.push(chunk);
      if (at + chunk.length >= (blobs.length + 1) * blobBytes) {
        blobs.push(new Blob(chunks));
        chunks = [];
      }
      onProgress(at);
      await checkpoint({ signal });
    }).finally(() => signal?.throwIfAborted());
    return new Blob([...blobs, ...chunks]);
  }

  /** Inflates no more than `length` bytes, whatever the data would give. */
  private async stream(
    length: number,
    take: (chunk: Uint8Array<ArrayBuffer>, at: number) => Promise<void> | void,
  ): Promise<void> {
    let at = 0;
    const sink = new WritableStream<Uint8Array<ArrayBuffer>>({
      write: async (chunk) => {
        if (at < length) await take(chunk, at);
        at += chunk.length;
        if (at > length) throw new RangeError('That is enough.');
      },
    });
    try {
      await this.record.getData(sink, { checkCrc32: true });
    } catch {
      if (length === this.size || at < length)
        throw this.failure('invalid', 'is damaged, and cannot be unpacked.');
    }
  }

  /** The data follows a header whose length differs from that of the directory's copy. */
  private async dataOffset(): Promise<number> {
    const { offset } = this.record;
    const bytes = await this.zip.read(offset, offset + localHeaderBytes);
    if (bytes.length < localHeaderBytes)
      throw this.failure('truncated', "lies beyond the archive's end.");
    const header = new DataView(bytes.buffer, bytes.byteOffset);
    return offset + localHeaderBytes + header.getUint16(26, true) + header.getUint16(28, true);
  }

  private checkReadable(): void {
    const { encrypted, compressionMethod } = this.record;
    if (!encrypted && [stored, deflated, deflated64].includes(compressionMethod)) return;
    const cause = encrypted ? 'needs a password' : 'is compressed in an unusual way';
    throw this.failure(
      'unsupported-format',
      `${cause}. Unpack the archive first, then open the folder.`,
    );
  }

  private failure(code: string, problem: string): ViewerError {
    return new ViewerError({
      code,
      message: `${nameOf(this.path)} in ${nameOf(this.zip.path)} ${problem}`,
    });
  }
}

/** Lists a ZIP from its directory alone. Stops once it has more than `mostFiles`. */
export async function listZip(
  file: SourceFile,
  mostFiles: number,
  work: Work,
): Promise<SourceFile[]> {
  const name = nameOf(file.path);
  const records: FileEntry[] = [];
  // Old archives are untidy, and their names are never used as real paths.
  const reader = new ZipReader(new SliceReader(file), { strictness: 'tolerant' });
  const onprogress = (done: number, total: number): void => {
    work.report?.(`Reading ${name}`, done / total);
  };
  try {
    for await (const entry of reader.getEntriesGenerator({ onprogress })) {
      if (!entry.directory && records.push(entry) > mostFiles) break;
      await checkpoint(work);
    }
  } catch {
    work.signal?.throwIfAborted();
    const message = `${name} is a ZIP whose list of files is missing or damaged. It may be an incomplete download.`;
    throw new ViewerError({ code: 'invalid', message });
  }
  const joined = accentJoiner(records.map(({ filename }) => filename));
  return records.map((record) => new ZipEntry(file, record, joined(record.filename)));
}
