// RAR, 7z and tar, by libarchive. Imported on demand, since it is nearly as large as the whole viewer.
import { libarchiveWasm, type LibarchiveWasm } from 'libarchive-wasm';
import wasmBytes from 'libarchive-wasm/dist/libarchive.wasm';

import { cutOff, faultOfHeaders, faultOfLibrary, needsPassword } from './archive-faults.js';
import { ViewerError } from './errors.js';
import type { Answer, Request } from './job.js';
import { type Factory, instantiate } from './module.js';
import { accentJoiner, fromBlob, nameOf, sliceOf, type SourceFile } from './source-file.js';
import { checkpoint, type Work } from './work.js';

type Limits = Pick<Request, 'mostFiles' | 'mostBytes'>;

/** Between steps the page can draw, and the limit is checked. */
const stepBytes = 256 << 10;
/** A browser is free to keep blobs on disk, and is slow to make many. */
const blobBytes = 8 << 20;
/** What each entry counts for against the limit, so that endless empty ones are stopped too. */
const entryBytes = 512;
const ordinaryFile = 0o100000;

/** The package's own type for this does not resolve. */
type Library = Omit<LibarchiveWasm, 'module'> & {
  module: { _malloc(size: number): number; HEAP8: Int8Array<ArrayBuffer> };
};

let compiled: Promise<WebAssembly.Module> | undefined;

/** Each archive gets a new instance, because a heap never shrinks and a bad archive may spoil it. */
async function startLibrary(): Promise<Library> {
  const factory = libarchiveWasm as unknown as Factory<Library>;
  return instantiate(factory, await (compiled ??= WebAssembly.compile(wasmBytes)));
}

/** Where a file lies among all that was unpacked. */
interface Span {
  start: number;
  end: number;
}

/** One pass through an archive, which leaves its files end to end in some blobs. */
class Unpacker {
  /** What counts against the limit. */
  spent = 0;
  /** How many files had names that libarchive could not give. */
  unnamed = 0;
  private readonly name: string;
  private readonly spans = new Map<string, Span>();
  private readonly blobs: Blob[] = [];
  private readonly handle: number;
  /** In the library's heap: what has been unpacked since the last blob. */
  private readonly buffer: number;
  private buffered = 0;
  private length = 0;

  constructor(
    private readonly library: Library,
    private readonly archive: SourceFile,
    private readonly limits: Limits,
    private readonly work: Work,
  ) {
    this.name = nameOf(archive.path);
    this.handle = library.read_new();
    this.buffer = this.allocate(blobBytes + stepBytes);
  }

  /** Copies the archive into the library's heap. */
  async load(): Promise<Uint8Array> {
    const { archive, work } = this;
    const { size } = archive;
    const bytes = this.heap(this.allocate(size), size);
    for (let at = 0; at < size; at += blobBytes) {
      work.report?.(`Reading ${this.name}`, at / size);
      bytes.set(await archive.read(at, Math.min(at + blobBytes, size)), at);
      await checkpoint(work);
    }
    return bytes;
  }

  /** Takes what load() gave. Stops early once it is past a limit. */
  async run(bytes: Uint8Array): Promise<void> {
    const { library, handle, limits } = this;
    const fault = faultOfHeaders(bytes, this.name);
    if (fault) throw new ViewerError(fault);
    const { byteOffset, length } = bytes;
    library.read_support_filter_all(handle);
    library.read_support_format_all(handle);
    library.read_open_memory(handle, byteOffset, length);
    while (this.spent <= limits.mostBytes && this.spans.size <= limits.mostFiles) {
      const entry = library.read_next_entry(handle);
      if (library.read_has_encrypted_entries(handle) > 0) throw new ViewerError(needsPassword);
      const complaint = entry ? '' : library.error_string(handle);
      if (!entry && !complaint) return;
      // It gives no entry for a name that it cannot convert, but it does give the data.
      if (!entry && !complaint.includes('converted')) throw new Error(complaint);
      this.spent += entryBytes;
      await (entry ? this.take(entry) : this.takeData(''));
      await checkpoint(this.work);
    }
  }

  files(): SourceFile[] {
    this.flush();
    const all = fromBlob(this.archive.path, new Blob(this.blobs));
    const joined = accentJoiner([...this.spans.keys()]);
    return [...this.spans].map(([path, { start, end }]) => sliceOf(all, joined(path), start, end));
  }

  private async take(entry: number): Promise<void> {
    const { library } = this;
    const path = library.entry_pathname(entry);
    // A second name for an earlier file has no data of its own.
    const original = this.spans.get(library.entry_hardlink(entry));
    if (original) this.add(path, original);
    if (original || library.entry_filetype(entry) !== ordinaryFile) return;
    // Only the low 32 bits of the size come through, which is enough to see that data is missing.
    const stated = library.entry_size(entry) >>> 0;
    if (this.spent + stated > this.limits.mostBytes) this.spent = this.limits.mostBytes + 1;
    else await this.takeData(path, stated);
  }

  private async takeData(path: string, stated = 0): Promise<void> {
    const start = this.length;
    for (;;) {
      const count = this.library.read_data(this.handle, this.buffer + this.buffered, stepBytes);
      if (count === 0) break;
      this.buffered += count;
      this.length += count;
      this.spent += count;
      if (this.spent > this.limits.mostBytes) return;
      if (this.buffered >= blobBytes) this.flush();
      // How much there is to come is known only at the end.
      this.work.report?.(`Unpacking ${this.name} (${Math.round(this.length / 2 ** 20)} MB)`);
      await checkpoint(this.work);
    }
    if (this.length - start < stated) throw new ViewerError(cutOff);
    if (path || this.length > start) this.add(path, { start, end: this.length });
  }

  private add(path: string, span: Span): void {
    this.spans.set(path || `unnamed-${++this.unnamed}`, span);
  }

  private flush(): void {
    this.blobs.push(new Blob([this.heap(this.buffer, this.buffered)]));
    this.buffered = 0;
  }

  private allocate(size: number): number {
    const pointer = this.library.module._malloc(size);
    if (!pointer) throw new Error('there is too little memory.');
    return pointer;
  }

  /** It is good until the heap next grows. */
  private heap(start: number, length: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.library.module.HEAP8.buffer, start, length);
  }
}

/** All the files of an archive, or none and the reason. Rejects if the archive's own bytes cannot be read. */
export async function unpack(
  archive: SourceFile,
  limits: Limits,
  work: Work,
): Promise<Pick<Answer, 'failure' | 'unpackedBytes'> & { entries: SourceFile[] }> {
  const name = nameOf(archive.path);
  const unpacker = new Unpacker(await startLibrary(), archive, limits, work);
  const bytes = await unpacker.load();
  try {
    await unpacker.run(bytes);
  } catch (error) {
    work.signal?.throwIfAborted();
    const { code, message } = error instanceof ViewerError ? error : faultOfLibrary(String(error));
    const failure = { code, message: `${name} ${message}` };
    return { entries: [], unpackedBytes: unpacker.spent, failure };
  }
  const { spent, unnamed } = unpacker;
  const message = `${name} has names that cannot be read here, so ${unnamed} of its files are numbered instead. Unpack it first, then open the folder.`;
  return {
    entries: spent > limits.mostBytes ? [] : unpacker.files(),
    unpackedBytes: spent,
    failure: unnamed > 0 ? { code: 'unsupported-format', message } : undefined,
  };
}
