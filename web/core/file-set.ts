import { describeError, unwrap, ViewerError } from './errors.js';
import type { Gathered } from './gather.js';
import type {
  CompanionSearch,
  Core,
  FileIndex,
  ModelDocument,
  Pixels,
  UserFile,
} from './module.js';
import { attachModel, type Part, partsOf } from './parts.js';
import { magicBytes, nameOf, type SourceFile } from './source-file.js';
import { checkpoint, type Work } from './work.js';

/** Decodes a PNG, JPEG or BMP, or gives undefined if it cannot. */
export type ImageDecoder = (bytes: Uint8Array) => Promise<Pixels | undefined>;

export interface OpenedModel {
  /** The caller deletes it. */
  document: ModelDocument;
  /** Those of the files asked about that the model had no use for. */
  unused: SourceFile[];
}

/** Most models fit in this much, and it is plenty to say what any other file is. */
const firstReadBytes = 4 << 20;

/** The files that a user gave. C++ decides which belong to a model; this reads them. */
export class FileSet {
  private readonly files: SourceFile[] = [];
  private readonly ids = new Map<SourceFile, number>();
  private index: FileIndex | undefined;

  constructor(
    private readonly core: Core,
    files: SourceFile[],
    private readonly decodeImage?: ImageDecoder,
  ) {
    this.index = new core.FileIndex();
    this.add(files);
  }

  add(files: SourceFile[]): void {
    for (const file of files) {
      this.ids.set(file, this.liveIndex().add(file.path, file.archive ?? ''));
      this.files.push(file);
    }
  }

  /** Sorts some of the set's models for a list, leaving out those that a later archive overrides. */
  list(models: SourceFile[]): SourceFile[] {
    const ids = models.flatMap((file) => this.ids.get(file) ?? []);
    return this.core.listModels(this.liveIndex(), ids).flatMap((id) => this.files[id] ?? []);
  }

  /** Opens a model with its skins, palette, clips and weapon. */
  async open(
    model: SourceFile,
    work: Work = {},
    askAbout: SourceFile[] = [],
  ): Promise<OpenedModel> {
    const document = await this.openAlone(model);
    let search: CompanionSearch | undefined;
    try {
      search = new this.core.CompanionSearch(document, this.liveIndex());
      await this.supply(document, search, work);
      this.noteNearby(
        document,
        search.used().flatMap((id) => this.files[id] ?? []),
      );
      const weapon = this.files[search.attachment() ?? -1];
      if (weapon) await this.attach(document, weapon, work);
      await this.replay(document, model.steps ?? []);
      work.signal?.throwIfAborted();
      const unused = askAbout.filter((file) => !search?.hasSettled(this.ids.get(file) ?? -1));
      return { document, unused };
    } catch (error) {
      document.delete();
      throw error;
    } finally {
      search?.delete();
    }
  }

  /** Opens the first of `models` that can be opened. If none can, fails as the first did. */
  async openFirst(
    models: SourceFile[],
    work: Work = {},
    askAbout: SourceFile[] = [],
  ): Promise<OpenedModel & { model: SourceFile }> {
    const errors: unknown[] = [];
    for (const model of models) {
      try {
        return { model, ...(await this.open(model, work, askAbout)) };
      } catch (error) {
        errors.push(error);
        await checkpoint(work);
      }
    }
    throw errors[0];
  }

  /** Applies an image, a palette or a clip file to an open model. Gives the skin to show. */
  async apply(document: ModelDocument, file: SourceFile, shownSkin: number): Promise<number> {
    // A film dropped by mistake should be named as no model, and neither read nor called too large.
    const isHuge = this.core.sizeError('', file.size) !== null;
    const content =
      isHuge && this.core.kindFromName(file.path) !== 'companion'
        ? { path: file.path, bytes: await file.read(0, firstReadBytes) }
        : await this.read(file);
    const skin = unwrap(document.add(content, shownSkin));
    partsOf(document).push({ file, role: 'added', skin: shownSkin });
    return skin;
  }

  /** For a file whose purpose the user has stated, whatever it is called. */
  async applyAs(
    purpose: 'texture' | 'palette',
    document: ModelDocument,
    file: SourceFile,
  ): Promise<void> {
    const content = await this.read(file);
    const error =
      purpose === 'texture' ? document.setTexture(content) : document.setPalette(content);
    if (error) throw new ViewerError(error);
    partsOf(document).push({ file, role: purpose });
  }

  /** Frees the set's part of the wasm heap. Whatever was still opening from it fails. */
  delete(): void {
    this.index?.delete();
    this.index = undefined;
  }

  private liveIndex(): FileIndex {
    if (!this.index) throw new Error('The files are no longer open.');
    return this.index;
  }

  private readWhole(file: SourceFile): Promise<Uint8Array> {
    const error = this.core.sizeError(nameOf(file.path), file.size);
    if (error) throw new ViewerError(error);
    return file.read(0, file.size);
  }

  private async read(file: SourceFile): Promise<UserFile> {
    const bytes = await this.readWhole(file);
    const decode =
      this.decodeImage && this.core.needsHostDecoder(bytes) ? this.decodeImage : undefined;
    return { path: file.path, bytes, decoded: await decode?.(bytes) };
  }

  /** Opens a model without looking for companions. */
  async openAlone(file: SourceFile): Promise<ModelDocument> {
    // The start of a file that is no model is enough to get the error that says what it is.
    let bytes = await file.read(0, firstReadBytes);
    if (
      this.core.kindFromContent(bytes.subarray(0, magicBytes)) === 'model' &&
      file.size > bytes.length
    )
      bytes = await this.readWhole(file);
    const document = unwrap(this.core.openDocument({ path: file.path, bytes }));
    partsOf(document).push({ file, role: 'model' });
    return document;
  }

  private noteNearby(document: ModelDocument, files: SourceFile[]): void {
    const parts = partsOf(document);
    for (const file of files)
      if (!parts.some((part) => part.file === file)) parts.push({ file, role: 'nearby' });
  }

  /** Does to a shared model what was done to it before it was shared. */
  private async replay(document: ModelDocument, steps: Part[]): Promise<void> {
    let attachment: ModelDocument | undefined;
    for (const { file, role, skin = 0 } of steps) {
      try {
        if (role === 'texture' || role === 'palette') await this.applyAs(role, document, file);
        else if (role === 'attach') attachment ??= await this.openAlone(file);
        else await this.apply((role === 'attach-added' && attachment) || document, file, skin);
      } catch (error) {
        document.warn(describeError(error, nameOf(file.path)).message);
      }
    }
    if (attachment) attachModel(document, attachment);
    attachment?.delete();
  }

  private async supply(
    document: ModelDocument,
    search: CompanionSearch,
    work: Work,
  ): Promise<void> {
    const wanted = search.wanted().map((id) => this.files[id]);
    let bytesLeft = this.core.limits().companionBytes;
    for (const [which, file] of wanted.entries()) {
      if (!file) continue;
      const name = nameOf(file.path);
      work.report?.(`Reading ${name}`, which / wanted.length);
      await checkpoint(work);
      try {
        if (file.size > bytesLeft) {
          throw new ViewerError({
            code: 'too-large',
            message: `${name} would take the model's files past their limit.`,
          });
        }
        bytesLeft -= file.size;
        const content = await this.read(file);
        bytesLeft -= content.decoded?.data.length ?? 0;
        search.supply(which, content);
      } catch (error) {
        document.warn(describeError(error, name).message);
      }
    }
    search.finish();
  }

  private async attach(document: ModelDocument, file: SourceFile, work: Work): Promise<void> {
    try {
      const { document: attachment } = await this.open(file, work);
      document.attach(attachment);
      this.noteNearby(
        document,
        partsOf(attachment).map((part) => part.file),
      );
      attachment.delete();
    } catch (error) {
      document.warn(describeError(error, nameOf(file.path)).message);
    }
  }
}

/** The model that `entry` names: by its whole path, or by the end of it, in any case. */
export function findEntry(models: SourceFile[], entry: string): SourceFile | undefined {
  const ending = `/${entry.replaceAll('\\', '/').toLowerCase()}`;
  const matches = models.filter(({ path }) => `/${path.toLowerCase()}`.endsWith(ending));
  return matches.sort((a, b) => a.path.length - b.path.length)[0];
}

/**
 * The models to try in turn, where there is no list to choose from. If `given` holds none, that is
 * the first of those files, since trying to open it gives the error that says what it is.
 */
export function candidates(
  listed: SourceFile[],
  { loose, problems }: Gathered,
  given: SourceFile[],
  entry?: string,
): SourceFile[] {
  const hasChoice = listed.length > 1 || listed[0]?.archive !== undefined;
  const named = entry && hasChoice ? [findEntry(listed, entry) ?? []].flat() : undefined;
  const models = named ?? (listed.length > 0 ? listed : loose.slice(0, 1));
  if (models.length > 0) return models;
  const name = nameOf(given[0]?.path ?? 'The list of files');
  const message = `${name} has ${named ? `no model "${entry ?? ''}"` : 'no models in it'}.`;
  throw new ViewerError(problems[0] ?? { code: 'no-model', message });
}
