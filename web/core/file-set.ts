import { describeError, unwrap, ViewerError } from './errors.js';
import type {
  CompanionSearch,
  Core,
  FileIndex,
  ModelDocument,
  Pixels,
  UserFile,
} from './module.js';
import { nameOf, type SourceFile } from './source-file.js';

/** Decodes a PNG, JPEG or BMP, or gives undefined if it cannot. */
export type ImageDecoder = (bytes: Uint8Array) => Promise<Pixels | undefined>;

export interface OpenedModel {
  /** The caller deletes it. */
  document: ModelDocument;
  /** Those of the files asked about that the model had no use for. */
  unused: SourceFile[];
}

/** Enough of a file's start to say what it is. */
export const identifyBytes = 4096;

/** The files that a user gave. C++ decides which belong to a model; this reads them. */
export class FileSet {
  readonly files: SourceFile[] = [];
  readonly index: FileIndex;
  private readonly ids = new Map<SourceFile, number>();

  constructor(
    readonly core: Core,
    private readonly decodeImage?: ImageDecoder,
  ) {
    this.index = new core.FileIndex();
  }

  add(file: SourceFile): void {
    this.ids.set(file, this.index.add(file.path, file.archive ?? ''));
    this.files.push(file);
  }

  /** Opens a model with its skins, palette, clips and weapon. */
  async open(model: SourceFile, askAbout: SourceFile[] = []): Promise<OpenedModel> {
    const document = await this.openAlone(model);
    const search = new this.core.CompanionSearch(document, this.index);
    try {
      await this.supply(document, search);
      const weapon = this.files[search.attachment() ?? -1];
      if (weapon) await this.attach(document, weapon);
      const unused = askAbout.filter((file) => !search.hasSettled(this.ids.get(file) ?? -1));
      return { document, unused };
    } finally {
      search.delete();
    }
  }

  /** Reads a whole file, unless it is past the limit. */
  async read(file: SourceFile): Promise<UserFile> {
    this.checkSize(file);
    const bytes = await file.read(0, file.size);
    const needsDecoding = this.decodeImage && this.core.needsHostDecoder(bytes);
    return {
      path: file.path,
      bytes,
      decoded: needsDecoding ? await this.decodeImage(bytes) : undefined,
    };
  }

  delete(): void {
    this.index.delete();
  }

  private checkSize(file: SourceFile): void {
    const error = this.core.sizeError(nameOf(file.path), file.size);
    if (error) throw new ViewerError(error);
  }

  private async openAlone(file: SourceFile): Promise<ModelDocument> {
    // The start of a file that is no model is enough to get the error that says what it is.
    let bytes = await file.read(0, identifyBytes);
    if (this.core.isModel(bytes) && file.size > bytes.length) {
      this.checkSize(file);
      bytes = await file.read(0, file.size);
    }
    return unwrap(this.core.openDocument({ path: file.path, bytes }));
  }

  private async supply(document: ModelDocument, search: CompanionSearch): Promise<void> {
    for (const [which, id] of search.wanted().entries()) {
      const file = this.files[id];
      if (!file) continue;
      try {
        search.supply(which, await this.read(file));
      } catch (error) {
        document.warn(describeError(error, nameOf(file.path)).message);
      }
    }
    search.finish();
  }

  private async attach(document: ModelDocument, file: SourceFile): Promise<void> {
    try {
      const { document: attachment } = await this.open(file);
      document.attach(attachment);
      attachment.delete();
    } catch (error) {
      document.warn(describeError(error, nameOf(file.path)).message);
    }
  }
}
