// The models of a folder or an archive, for the commands that do something with each.
import { minimatch } from 'minimatch';

import type { ListedFile } from '../core/archive-reader.js';
import type { Choice } from '../core/job.js';
import type { ModelDocument, Viewer } from '../core/module.js';
import { type CliModule, loadModule } from '../server/module.js';
import { type DiskFile, isFolder } from './disk.js';
import { type Listing, Opener } from './opener.js';
import { UsageError } from './terminal.js';
import { filesOf, showAsAsked, type ViewFlags } from './view-options.js';

export const pagesFolder = 'model-pages/';
export const viewerFolder = 'viewer/';

/** It is all plain data, so that another thread can list the same models. */
export interface Selection {
  input: string;
  isolated: boolean | undefined;
  /** The patterns of --only. With none, every model is taken. */
  only: string[];
  flags: ViewFlags;
}

/** For parseArgs(). */
export const selectionOptions = {
  all: { type: 'boolean' },
  only: { type: 'string', multiple: true },
  isolated: { type: 'boolean' },
} as const;

/** Undefined if the command is about just one model. */
export function selectionOf(
  input: string,
  { all, only, isolated }: { all?: boolean; only?: string[]; isolated?: boolean },
  flags: ViewFlags,
): Selection | undefined {
  if (!all && !only && !isFolder(input)) return undefined;
  if (flags.has('entry'))
    throw new UsageError('--entry picks one model of an archive. Use --only to pick among all.');
  return { input, isolated, only: only ?? [], flags };
}

/** A model on show, for as long as the call that is given it lasts. */
export interface Member {
  core: CliModule;
  viewer: Viewer;
  document: ModelDocument;
  /** Its path in the folder or the archive. */
  inside: string;
}

/** A gallery inside the folder, from this run or another, holds only copies. */
function withoutGalleries(files: DiskFile[]): DiskFile[] {
  const sites = files.flatMap(
    ({ path }) => /^(.*\/)model-pages\/[^/]+\/share\.json$/.exec(path)?.[1] ?? [],
  );
  const copies = [...new Set(sites)].flatMap((site) => [site + pagesFolder, site + viewerFolder]);
  return files.filter(({ path }) => !copies.some((folder) => path.startsWith(folder)));
}

/** A pattern may match the end of a path, with or without its extension, or any folder in it. */
function matches(path: string, pattern: string): boolean {
  const own = pattern.replace(/^\.?\/|\/$/g, '');
  return [`**/${own}`, `**/${own}.*`, `**/${own}/**`].some((each) =>
    minimatch(path, each, { nocase: true, dot: true }),
  );
}

export class Collection {
  /** By their paths in it, in the order of the page's list. */
  readonly models: [inside: string, file: ListedFile][];

  private constructor(
    readonly selection: Selection,
    private core: CliModule,
    public listing: Listing,
    private files: [offers: Choice[], supplies: string[]],
  ) {
    const { only } = selection;
    const isWanted = (path: string): boolean =>
      only.length === 0 || only.some((each) => matches(path, each));
    this.models = [...listing.models].filter(([inside]) => isWanted(inside));
  }

  static async of(selection: Selection): Promise<Collection> {
    const core = await loadModule();
    const opener = new Opener(core, selection.isolated);
    const files = await filesOf(selection.flags, opener);
    return new Collection(
      selection,
      core,
      await opener.list(selection.input, withoutGalleries),
      files,
    );
  }

  /** Shows one of the models as the flags ask. */
  async use<T>(index: number, act: (member: Member) => Promise<T> | T): Promise<T> {
    if (this.core.aborted.aborted) {
      // The same files get the same numbers in a new module.
      const { core, listing, files } = await Collection.of(this.selection);
      Object.assign(this, { core, listing, files });
    }
    const { core } = this;
    const [inside, model] = this.models[index] as [string, ListedFile];
    const document = await this.listing.open(model, ...this.files);
    const viewer = new core.Viewer();
    try {
      showAsAsked(viewer, document, this.selection.flags);
      return await act({ core, viewer, document, inside });
    } finally {
      viewer.delete();
      document.delete();
    }
  }
}
