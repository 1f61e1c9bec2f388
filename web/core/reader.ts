import { throwIf, unwrap } from './errors.js';
import type { Core, ModelDocument, Pixels, UserFile } from './module.js';
import { partsOf } from './parts.js';
import { nameOf, type SourceFile } from './source-file.js';

/** Decodes a PNG, JPEG or BMP, or gives undefined if it cannot. */
export type ImageDecoder = (bytes: Uint8Array) => Promise<Pixels | undefined>;

/** Hands single files to the C++, where their purpose is known. */
export class Reader {
  constructor(
    readonly core: Core,
    private readonly decodeImage?: ImageDecoder,
  ) {}

  /** Opens a model without looking for companions. The caller deletes it. */
  async openAlone(file: SourceFile): Promise<ModelDocument> {
    const bytes = await this.readWhole(file);
    const document = unwrap(this.core.openDocument({ path: file.path, bytes }));
    partsOf(document).push({ file, role: 'model' });
    return document;
  }

  async addGuessed(document: ModelDocument, file: SourceFile, guess: number): Promise<void> {
    throwIf(document.addGuessed(await this.read(file), guess));
    partsOf(document).push({ file, role: 'added', skin: guess });
  }

  /** For a file whose purpose the user has stated, whatever it is called. */
  async applyAs(
    purpose: 'texture' | 'palette',
    document: ModelDocument,
    file: SourceFile,
  ): Promise<void> {
    const content = await this.read(file);
    throwIf(purpose === 'texture' ? document.setTexture(content) : document.setPalette(content));
    partsOf(document).push({ file, role: purpose });
  }

  protected async read(file: SourceFile): Promise<UserFile> {
    return this.withPixels(file.path, await this.readWhole(file));
  }

  protected async withPixels(path: string, bytes: Uint8Array): Promise<UserFile> {
    const decode =
      this.decodeImage && this.core.needsHostDecoder(bytes) ? this.decodeImage : undefined;
    return { path, bytes, decoded: await decode?.(bytes) };
  }

  private readWhole(file: SourceFile): Promise<Uint8Array> {
    throwIf(this.core.sizeError(nameOf(file.path), file.size));
    return file.read(0, file.size);
  }
}
