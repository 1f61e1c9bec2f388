import { ArchiveReader, givenFile, type ListedFile, listedFile, partOf } from './archive-reader.js';
import { unwrap } from './errors.js';
import type { Choice, ImageDecoder } from './job.js';
import type { LibraryCore, Order } from './library-module.js';
import type { Diagnostic } from './model-info.js';
import type { Handle, ModelDocument } from './module.js';
import type { SourceFile } from './source-file.js';
import type { Work } from './work.js';

/** See src/library/gathering.h. */
export interface Gathered {
  models: ListedFile[];
  loose: ListedFile[];
  spares: ListedFile[];
  problems: Diagnostic[];
  /** The models to try in turn, where there is no list to choose from. Throws if there are none. */
  candidates(): ListedFile[];
}

export interface OpenedModel {
  /** The caller deletes it. */
  document: ModelDocument;
  model: ListedFile;
  /** Why the model did not take each of the spares and offers that it did not. */
  refusals: Diagnostic[];
  /** Each path from a game's folder at which it looked for a file that it lacks. */
  wanted: string[];
}

export type OpenOptions = Partial<Omit<Order, 'models' | 'spares'> & { spares: ListedFile[] }>;

const idsOf = (files: ListedFile[]): number[] => files.map(({ id }) => id);

/** The files that a user gave, and what is in the archives among them. */
export class Library {
  readonly reader: ArchiveReader;
  readonly files: Handle;

  constructor(
    private readonly core: LibraryCore,
    decodeImage?: ImageDecoder,
  ) {
    this.reader = new ArchiveReader(core, decodeImage);
    this.files = new core.Files();
  }

  /** Adds files. Rejects only if it is cancelled. */
  gather(given: SourceFile[], work: Work = {}, entry = ''): Promise<Gathered> {
    return this.reader.run(this.core.gather(this.files, given.map(givenFile)), work, (job) => {
      const found = this.core.gathered(job, entry);
      return {
        models: found.models.map(this.file),
        loose: found.loose.map(this.file),
        spares: found.spares.map(this.file),
        problems: found.problems,
        candidates: () => unwrap(found.candidates).map(this.file),
      };
    });
  }

  /** Opens the first of `models` that can be opened, with its companions. */
  open(models: ListedFile[], options: OpenOptions = {}, work: Work = {}): Promise<OpenedModel> {
    const { spares = [], choices = [], offers = [] } = options;
    const { asStored = false, largestTextureSide = 0 } = options;
    const opening = this.core.offer(this.files, {
      models: idsOf(models),
      spares: idsOf(spares),
      choices,
      offers,
      asStored,
      largestTextureSide,
    });
    return this.reader.run(opening, work, (job) => {
      const document = unwrap(this.core.documentOf(job));
      const { model, parts, refusals, wanted } = this.core.offered(job);
      document.parts = parts.map(partOf);
      return { document, model: this.file(model), refusals, wanted };
    });
  }

  /** Has a model of any library hold one of this library's, with the companions that it has here. */
  asHeld({ id }: ListedFile): Choice {
    return { role: 'attach', files: this.files, id };
  }

  /** Frees the library's part of the wasm heap. */
  delete(): void {
    this.files.delete();
  }

  private readonly file = (id: number): ListedFile => listedFile(this.core.fileOf(this.files, id));
}
