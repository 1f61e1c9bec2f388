import { describeError, unwrap } from './errors.js';
import type { HostFile, Job, LibraryCore, LibraryHandle, Request } from './library-module.js';
import type { Diagnostic } from './model-info.js';
import type { ModelDocument, UserFile } from './module.js';
import { type Part, partsOf } from './parts.js';
import { type ImageDecoder, Reader } from './reader.js';
import { readShare } from './share-archive.js';
import { fromBlob, nameOf, sliceOf, type SourceFile } from './source-file.js';
import { checkpoint, type Work } from './work.js';

/** See src/library/gathering.h. */
export interface Gathered {
  models: SourceFile[];
  loose: SourceFile[];
  spares: SourceFile[];
  motions: SourceFile[];
  problems: Diagnostic[];
  companions(): SourceFile[];
  /** The models to try in turn, where there is no list to choose from. Throws if there are none. */
  candidates(): SourceFile[];
}

export interface OpenedModel {
  /** The caller deletes it. */
  document: ModelDocument;
  model: SourceFile;
  /** Those of the spares that the model had no use for. */
  unused: SourceFile[];
}

/** Plenty to say what a file is. */
const sampleBytes = 4096;

/** The files that a user gave. The C++ decides what each is and which to read; this reads them. */
export class Library extends Reader {
  private readonly sources: SourceFile[] = [];
  private readonly files = new Map<number, SourceFile>();
  private readonly ids = new Map<SourceFile, number>();
  private handle: LibraryHandle | undefined;

  constructor(
    override readonly core: LibraryCore,
    decodeImage?: ImageDecoder,
    /** Leaves out replacement skins, for those who ask about a file itself. */
    private readonly asStored = false,
  ) {
    super(core, decodeImage);
    this.handle = new core.Library((source) => this.sources[source]?.size ?? 0);
  }

  /** Adds files, and what is in the archives among them. Rejects only if it is cancelled. */
  gather(given: SourceFile[], work: Work = {}, entry = ''): Promise<Gathered> {
    const files = given.map((file) => ({
      ...this.addSource(file),
      isLoose: file.isLoose ?? !(file.archive ?? file.path.includes('/')),
    }));
    return this.run(this.core.gather(this.live(), files), work, 'Looking for models', (job) => {
      const found = this.core.gathered(job, entry);
      return {
        models: found.models.map(this.file),
        loose: found.loose.map(this.file),
        spares: found.spares.map(this.file),
        motions: found.motions.map(this.file),
        problems: found.problems,
        companions: () => found.companions.map(this.file),
        candidates: () => unwrap(found.candidates).map(this.file),
      };
    });
  }

  /** Opens the first of `models` that can be opened, with its companions. */
  async open(
    models: SourceFile[],
    work: Work = {},
    spares: SourceFile[] = [],
  ): Promise<OpenedModel> {
    const job = this.core.open(this.live(), this.idsOf(models), this.idsOf(spares), this.asStored);
    return this.run(job, work, undefined, () => {
      const { document, model, parts, unused } = unwrap(this.core.opened(job));
      document.parts = parts.map((part) => ({ ...part, file: this.file(part.file) }));
      return { document, model: this.file(model), unused: unused.map(this.file) };
    });
  }

  findEntry(models: SourceFile[], entry: string): SourceFile | undefined {
    const id = this.live().findEntry(this.idsOf(models), entry);
    return id === null ? undefined : this.file(id);
  }

  /** The models that stand for each other in a game, with this one among them, or none. */
  rivalsOf(model: SourceFile): SourceFile[] {
    return this.idsOf([model]).flatMap((id) => this.live().rivals(id).map(this.file));
  }

  /** Applies an image, a palette, a clip file or a piece to an open model. Gives the skin to show. */
  async apply(document: ModelDocument, file: SourceFile, shownSkin: number): Promise<number> {
    // A film dropped by mistake should be named as no model, and neither read nor called too large.
    const content =
      this.core.sizeError('', file.size) && !this.core.isCompanionName(file.path)
        ? { path: file.path, bytes: await file.read(0, sampleBytes) }
        : await this.read(file);
    const skin = unwrap(this.core.addFile(document, content, shownSkin));
    partsOf(document).push({ file, role: 'added', skin: shownSkin });
    return skin;
  }

  /** Frees the library's part of the wasm heap. Whatever was still opening from it fails. */
  delete(): void {
    this.handle?.delete();
    this.handle = undefined;
  }

  private live(): LibraryHandle {
    if (!this.handle) throw new Error('The files are no longer open.');
    return this.handle;
  }

  private addSource(file: SourceFile, part?: Part): HostFile {
    return {
      source: this.sources.push(file) - 1,
      path: file.path,
      archive: file.archive ?? '',
      isLoose: false,
      isCompressed: file.inflate !== undefined,
      mostUnpackedBytes: file.mostUnpackedBytes ?? Infinity,
      role: part?.role ?? '',
      skin: part?.skin ?? 0,
    };
  }

  private idsOf(files: SourceFile[]): number[] {
    return files.flatMap((file) => this.ids.get(file) ?? []);
  }

  private readonly file = (id: number): SourceFile => {
    const known = this.files.get(id);
    if (known) return known;
    const { source, path, start, end, archive, entry } = this.live().file(id);
    const whole = this.sources[source] as SourceFile;
    const file = archive ? { ...sliceOf(whole, path, start, end), archive, entry } : whole;
    this.files.set(id, file);
    this.ids.set(file, id);
    return file;
  };

  private async run<T>(
    job: Job,
    work: Work,
    activity: string | undefined,
    conclude: (job: Job) => T,
  ): Promise<T> {
    try {
      for (let request = job.next(); request; request = job.next()) {
        const name = nameOf(request.path);
        work.report?.(activity ?? `Reading ${name}`, request.progress);
        await checkpoint(work);
        const answer = await this.serve(request, work).catch((error: unknown) =>
          describeError(error, name),
        );
        work.signal?.throwIfAborted();
        this.live();
        if ('code' in answer) job.fail(answer.code, answer.message);
        else if (Array.isArray(answer)) job.supplyList(answer);
        else job.supplyFile(answer);
      }
      return conclude(job);
    } finally {
      job.delete();
    }
  }

  private async serve(request: Request, work: Work): Promise<UserFile | HostFile[]> {
    const { action, path, start, end } = request;
    const source = this.sources[request.source] as SourceFile;
    if (action === 'read') return { path, bytes: await source.read(start, end) };
    if (action === 'read-image') return this.withPixels(path, await source.read(start, end));
    if (action === 'inflate') {
      const blob = await source.inflate?.((bytes) => {
        work.report?.(`Unpacking ${nameOf(path)}`, bytes / source.size);
      }, work.signal);
      return [this.addSource(fromBlob(path, blob as Blob))];
    }
    const zip = sliceOf(source, path, start, end);
    const entries = await (await import('./zip.js')).listZip(zip, request.mostFiles, work);
    const share = await readShare(zip, entries);
    return (
      share?.map((part) => this.addSource(part.file, part)) ??
      entries.map((entry) => this.addSource(entry))
    );
  }
}
