// The models that are open on the page. See src/library/workspace.h, which decides what each change means.
import { decodeImage } from '../browser/decode-image.js';
import { ArchiveReader, type ListedFile, listedFile, partOf } from '../core/archive-reader.js';
import type { Choice, HostFile, Job, Located } from '../core/job.js';
import type { KnownFile, KnownPart } from '../core/library-module.js';
import type { Diagnostic } from '../core/model-info.js';
import type { Core, Handle, ModelDocument, Viewer } from '../core/module.js';
import type { SourceFile } from '../core/source-file.js';
import type { Work } from '../core/work.js';

/** What the user has done to the model on show. */
export interface Changes {
  canUndo: boolean;
  isUnsaved: boolean;
  /** Some engine loads the original, and will not load the changed model. */
  isWorse: boolean;
  whyNothingToSave: Diagnostic | null;
}

export interface WorkspaceHandle extends Handle {
  change(largestTextureSide: number, viewer: Viewer): Job;
  changes(): Changes;
  unsaved(): string[];
  save(): { name: string; data: Uint8Array }[];
  models(): KnownFile[];
  shown(): {
    document: ModelDocument;
    model: KnownFile;
    parts: KnownPart[];
    dependencies: KnownFile[];
    alternatives: KnownFile[];
    weapons: KnownFile[];
    weapon?: number | string;
  };
  open(model: number): Job;
}

export interface Outcome {
  kind: 'none' | 'opened' | 'again' | 'picked' | 'rebuilt';
  errors: Diagnostic[];
  hasAdded: boolean;
  skin: number;
  weapon: string;
  holdsWeapon: boolean;
  isWorn: boolean;
  supplier: string;
  hasCompared: boolean;
  repaint: string;
  mayWear: boolean;
}

/** One thing that the user does: a method of the C++'s Change, and its arguments. */
export type Act =
  | ['drop', files: HostFile[], entry: string, shownSkin: number, mayHold: boolean]
  | ['follow', file: HostFile, model: Located, entry: string, choices: Choice[]]
  | ['pick', model: number]
  | ['arm', weapon: number | undefined]
  | ['takeOff', name: string]
  | ['grant', wish: Handle]
  | ['wear', skin: number]
  | ['undo']
  | ['compare', withOriginal: boolean];

/** The Embind API of src/bindings/workspace_bindings.cpp. */
export interface WorkspaceCore
  extends Core, Record<Act[0], (change: Job, ...details: unknown[]) => void> {
  Workspace: new () => WorkspaceHandle;
  mostFiles: number;
  ingredientsOf(opening: Job): KnownPart[];
  outcomeOf(change: Job): Outcome;
  workspaceAfter(change: Job): WorkspaceHandle;
}

/** The model on show. */
export interface Shown {
  /** Whoever shows it deletes it. */
  document: ModelDocument;
  model: ListedFile;
  /** The files that the user gave for it, which may change on the disk. */
  sources: SourceFile[];
  /** The models that stand for each other in a game, with this one among them, or none. */
  alternatives: ListedFile[];
  /** Those that it could hold. */
  weapons: ListedFile[];
  /** The number of the one that it holds, or the name of one that is not among them. */
  weapon?: number | string | undefined;
}

export class Workspace {
  models: ListedFile[] = [];
  /** Each change deletes it, and makes another. */
  handle: WorkspaceHandle;
  readonly reader: ArchiveReader;

  /** `beforeList` runs before the page gets a new list of several models. */
  constructor(
    private readonly core: WorkspaceCore,
    private readonly viewer: Viewer,
    private readonly beforeList: () => Promise<void>,
  ) {
    this.handle = new core.Workspace();
    // The inspector may switch a skin's alpha off at any time.
    this.reader = new ArchiveReader(core, (bytes) => decodeImage(bytes, true));
  }

  /** A change that is cancelled leaves everything as it was. */
  async change(
    [method, ...details]: Act,
    largestTextureSide: number,
    work: Work,
  ): Promise<Outcome & { shown?: Shown }> {
    const change = this.handle.change(largestTextureSide, this.viewer);
    this.core[method](change, ...details);
    const [outcome, after] = await this.reader.run(
      change,
      work,
      (job) => [this.core.outcomeOf(job), this.core.workspaceAfter(job)] as const,
    );
    const models = ['opened', 'again'].includes(outcome.kind) && after.models().map(listedFile);
    const isDeclined =
      models &&
      !work.signal?.aborted &&
      !this.mayLose(outcome.kind === 'again' ? after.unsaved() : []);
    if (models && models.length > 1) await this.beforeList();
    if (outcome.kind === 'none' || isDeclined || work.signal?.aborted) {
      after.delete();
      work.signal?.throwIfAborted();
      return outcome;
    }
    this.handle.delete();
    this.handle = after;
    if (models) this.models = models;
    return { ...outcome, shown: this.readShown() };
  }

  /** Asks first, if any model has changes that have not been saved and will not be `kept`. */
  private mayLose(kept: string[]): boolean {
    const lost = this.handle.unsaved().filter((name) => !kept.includes(name));
    return (
      lost.length === 0 ||
      confirm(`Your changes to ${lost.join(', ')} have not been saved. Discard them?`)
    );
  }

  private readShown(): Shown {
    const { document, model, parts, dependencies, alternatives, weapons, weapon } =
      this.handle.shown();
    document.parts = parts.map(partOf);
    return {
      document,
      model: listedFile(model),
      sources: dependencies.flatMap((file) => (file.archive ? [] : file.source)),
      alternatives: alternatives.map(listedFile),
      weapons: weapons.map(listedFile),
      weapon,
    };
  }
}
