import { addLinkedFiles, type Links } from '../browser/linked-files.js';
import { throwIf } from '../core/errors.js';
import type { Library, OpenedModel } from '../core/library.js';
import type { SourceFile } from '../core/source-file.js';
import type { Work } from '../core/work.js';

export interface Addition {
  file: SourceFile;
  /** Whether an image becomes the skin on show. */
  isChosen: boolean;
  /** For a weapon that the model holds: all of its files. */
  heldFiles?: SourceFile[];
}

/** The models that were opened together, and what has been dropped on each since. */
export class Collection {
  readonly additions = new Map<SourceFile, Addition[]>();
  /** Whether it is still just what its links name. */
  isUntouched = true;
  private readonly wanted: SourceFile | undefined;
  /** The model that `links` are about: the first that was opened. */
  private linked: SourceFile | undefined;

  /** Takes over the library. */
  constructor(
    readonly library: Library,
    readonly models: SourceFile[],
    readonly links: Links,
    private readonly largestTextureSide?: number,
  ) {
    this.wanted = links.entry ? library.findEntry(models, links.entry) : undefined;
  }

  /** The models to try, until one opens. */
  get candidates(): SourceFile[] {
    return this.wanted ? [this.wanted, ...this.models] : this.models;
  }

  /** What an address needs in order to name `model`. */
  linksTo(model: SourceFile): Links {
    if (model === this.linked) return this.links;
    const { src, data } = this.links;
    const entry = model.path.slice(
      model.archive && model.path.startsWith(`${model.archive}/`) ? model.archive.length + 1 : 0,
    );
    return { ...(src && { src }), ...(data && { data }), entry };
  }

  async open(model: SourceFile, work: Work, spares?: SourceFile[]): Promise<OpenedModel> {
    const opened = await this.library.open([model], work, spares);
    const isLinked = (this.linked ?? model) === model;
    const { links } = this;
    try {
      if (isLinked) await addLinkedFiles(this.library, opened, links, work);
      if (this.largestTextureSide) throwIf(opened.document.deviceError(this.largestTextureSide));
    } catch (error) {
      opened.document.delete();
      throw error;
    }
    if (!isLinked) return opened;
    if (links.entry && !this.wanted && this.models.length > 1)
      opened.document.warn(`There is no model "${links.entry}".`);
    this.linked = model;
    return opened;
  }
}
