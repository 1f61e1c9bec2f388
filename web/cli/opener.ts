import { basename, dirname, join, resolve, sep } from 'node:path';

import type { ListedFile } from '../core/archive-reader.js';
import { unpackedForm } from '../core/bz2-file.js';
import { describeError, ViewerError } from '../core/errors.js';
import type { Choice } from '../core/job.js';
import { Library, type OpenedModel } from '../core/library.js';
import type { Diagnostic } from '../core/model-info.js';
import { infoOf, type ModelDocument } from '../core/module.js';
import { probeBytes, type SourceFile } from '../core/source-file.js';
import { type CliModule, loadModule } from '../server/module.js';
import { checkIsFile, type DiskFile, diskFile, isFolder, kindOf } from './disk.js';
import { Folders } from './folders.js';
import { rootOf } from './game-root.js';
import { Surroundings } from './surroundings.js';

export interface Opened {
  /** The caller deletes it. */
  document: ModelDocument;
  library: Library;
  model: ListedFile;
  /** For an archive: the model that was opened, and all that it has, by their paths in it. */
  archive?: { entry: string; models: Map<string, ListedFile> };
}

/** The files that have been found in and around one game's folder. */
interface Search {
  library: Library;
  /** Undefined if no other files are to be looked for. */
  surroundings?: Surroundings | undefined;
  /** The archives and folders that have been laid under those, by location. A folder has a search. */
  supplies: Map<string, Surroundings | undefined>;
}

interface Found extends Search {
  candidates: ListedFile[];
  archive?: { mount: string; models: ListedFile[]; problems: Diagnostic[] };
}

/** All the models of a folder or an archive. */
export interface Listing {
  /** By their paths in it. */
  models: Map<string, ListedFile>;
  /** With the archives and folders in it that could not be read. */
  problems: Diagnostic[];
  /** The path in it of one of its files. */
  inside(path: string): string;
  /** The caller deletes the document. It lasts until the opener's next call. */
  open(model: ListedFile, offers: Choice[], supplies: string[]): Promise<ModelDocument>;
}

/** Opens models on disk with their companions. Neighbours share one look through their folders. */
export class Opener {
  readonly folders = new Folders();
  /** The game folder of each folder that has had a model, since finding it looks through others. */
  private readonly roots = new Map<string, string>();
  /** By game folder: the last model's, and those above it, which a walk comes back to. */
  private readonly searches = new Map<string, Search>();
  /** For an archive or an isolated model, which shares nothing with the next. */
  private single: Library | undefined;
  private second: Opener | undefined;

  /** An `isolated` opener reads only the files that it is told of. `asStored` is as for an Order. */
  constructor(
    public core: CliModule,
    private readonly isolated = false,
    private readonly asStored = false,
  ) {}

  /** Call before each model. If the last one made the module abort, this starts another. */
  async recover(): Promise<void> {
    if (!this.core.aborted.aborted) return;
    this.core = await loadModule();
    this.searches.clear();
    this.single = this.second = undefined;
  }

  /** For the models that this one's are to hold, which have folders of their own. */
  get forHeld(): Opener {
    return (this.second ??= new Opener(this.core, this.isolated));
  }

  /** Whether a location is a folder or an archive, and so may be among `supplies`. */
  async holdsFiles(location: string): Promise<boolean> {
    if (kindOf(location) !== 'file') return kindOf(location) === 'folder';
    const file = diskFile(location, basename(location));
    return this.core.mountOf(file.path, await file.read(0, probeBytes)) !== null;
  }

  /** The library lasts until the next call. */
  async open(
    location: string,
    entry?: string,
    offers: Choice[] = [],
    supplies: string[] = [],
  ): Promise<Opened> {
    const found = await this.find(location, entry);
    const { library, archive } = found;
    const { document, model } = await this.openFound(found, offers, supplies);
    if (!archive) return { document, library, model };
    for (const { message } of archive.problems) document.warn(message);
    const inside = ({ path }: SourceFile): string => path.slice(archive.mount.length);
    const models = new Map(archive.models.map((each) => [inside(each), each]));
    return { document, library, model, archive: { entry: inside(model), models } };
  }

  /** `keep` chooses among a folder's files. */
  async list(location: string, keep?: (files: DiskFile[]) => DiskFile[]): Promise<Listing> {
    const found = await (isFolder(location) ? this.findUnder(location, keep) : this.find(location));
    const { candidates, archive } = found;
    const { mount, models, problems } = archive ?? {
      mount: (candidates[0]?.path ?? '').replace(/[^/]*$/, ''),
      models: candidates,
      problems: [],
    };
    const inside = (path: string): string =>
      path.startsWith(mount) ? path.slice(mount.length) : path;
    return {
      models: new Map(models.map((each) => [inside(each.path), each])),
      problems,
      inside,
      open: async (model, offers, supplies) =>
        (await this.openFound({ ...found, candidates: [model] }, offers, supplies)).document,
    };
  }

  private async openFound(
    found: Found,
    offers: Choice[],
    supplies: string[],
  ): Promise<OpenedModel> {
    await this.supply(found, supplies);
    const opened = await this.openAmong(found, offers);
    if (!opened.refusals[0]) return opened;
    opened.document.delete();
    throw new ViewerError(opened.refusals[0]);
  }

  /** A folder is listed as if it had been dropped on the page, and then its game's other files join. */
  private async findUnder(
    location: string,
    keep = (all: DiskFile[]): DiskFile[] => all,
  ): Promise<Found> {
    const folder = resolve(location);
    const root = this.isolated ? folder : rootOf(folder, this.folders);
    const { files, unreadable } = this.folders.allUnder(location, this.core.mostFiles, root);
    const library = this.newSingle();
    const { models, problems } = await library.gather(keep(files));
    const surroundings = this.isolated
      ? undefined
      : new Surroundings(this.core, this.folders, root);
    const listed = new Set(files.map(({ path }) => path));
    await library.gather(surroundings?.near(folder).filter(({ path }) => !listed.has(path)) ?? []);
    for (const [each, cause] of unreadable) problems.push(describeError(cause, each));
    const mount = this.folders.pathOf(root, folder).replace(/.$/s, '$&/');
    return {
      library,
      surroundings,
      supplies: new Map(),
      candidates: models,
      archive: { mount, models, problems },
    };
  }

  /** The model at `location`, for another to hold. It lasts until the next call. */
  async asHeld(location: string): Promise<Choice> {
    const { library, candidates } = await this.find(location);
    return library.asHeld(candidates[0] as ListedFile);
  }

  /** Lays folders and archives, such as the game's own, under a model's files. */
  private async supply({ library, supplies }: Search, locations: string[]): Promise<void> {
    for (const location of locations.map((each) => resolve(each))) {
      if (supplies.has(location)) continue;
      const folder = dirname(location);
      const path = this.folders.pathOf(folder, location);
      const search =
        kindOf(location) === 'folder'
          ? new Surroundings(this.core, this.folders, location)
          : undefined;
      const files = search?.near(location) ?? [
        { ...diskFile(location, path), isLoose: true },
        ...this.folders.partsOfSet(this.core, path, folder, folder),
      ];
      const [problem] = (await library.gather(files)).problems;
      if (problem) throw new ViewerError(problem);
      supplies.set(location, search);
    }
  }

  /** Where a search was cut, the folders that the model names are looked in directly. */
  private async openAmong(found: Found, offers: Choice[]): Promise<OpenedModel> {
    const { library, candidates, surroundings, supplies } = found;
    const cut = [surroundings, ...supplies.values()].flatMap((each) => (each?.isCut ? [each] : []));
    // A file that is found may name more, as a material names its textures.
    for (;;) {
      const opened = await library.open(candidates, { offers, asStored: this.asStored });
      if (!cut[0]) return opened;
      const paths = [...this.imageNamesOf(opened.document), ...opened.wanted];
      const named = cut.flatMap((each) => each.besideNamed(paths));
      if (named.length === 0) {
        opened.document.warn(cut[0].cutNotice);
        return opened;
      }
      opened.document.delete();
      await library.gather(named);
    }
  }

  private imageNamesOf(document: ModelDocument): string[] {
    const viewer = new this.core.Viewer();
    viewer.show(document);
    const { skins = [], textures = [] } = infoOf(viewer) ?? {};
    viewer.delete();
    return [...skins, ...textures].map(({ name }) => name);
  }

  private async find(location: string, entry?: string): Promise<Found> {
    checkIsFile(location);
    const folder = dirname(resolve(location));
    const root = this.roots.get(folder) ?? rootOf(folder, this.folders);
    this.roots.set(folder, root);
    const stored = diskFile(location, this.folders.pathOf(root, resolve(location)));
    const file = Object.assign(unpackedForm(stored), { isLoose: true });
    const { path } = file;
    const mount = this.core.mountOf(path, await file.read(0, probeBytes));
    if (mount === null) {
      const search: Search = this.isolated
        ? { library: this.newSingle(), supplies: new Map() }
        : this.searchOf(root);
      await search.library.gather(search.surroundings?.near(folder) ?? []);
      return { ...search, candidates: (await search.library.gather([file])).candidates() };
    }

    const library = this.newSingle();
    const own = [file, ...this.folders.partsOfSet(this.core, path, root, folder)];
    // Listed before the neighbours join, since a later PAK may override the very model asked for.
    const gathered = await library.gather(own, {}, entry);
    // A game's archive leans on its neighbours. Any other stands alone.
    const standsAlone = this.isolated || mount.startsWith(path);
    const surroundings = standsAlone ? undefined : new Surroundings(this.core, this.folders, root);
    // A game's set is too large to list twice.
    const listed = new Set(own.map((each) => each.path));
    await library.gather(surroundings?.near(folder).filter((each) => !listed.has(each.path)) ?? []);
    const archive = { mount, ...gathered };
    return {
      library,
      surroundings,
      supplies: new Map(),
      candidates: gathered.candidates(),
      archive,
    };
  }

  private searchOf(root: string): Search {
    for (const [other, { library }] of this.searches) {
      if (join(root, sep).startsWith(join(other, sep))) continue;
      library.delete();
      this.searches.delete(other);
    }
    const search: Search = this.searches.get(root) ?? {
      library: new Library(this.core),
      surroundings: new Surroundings(this.core, this.folders, root),
      supplies: new Map(),
    };
    this.searches.set(root, search);
    return search;
  }

  private newSingle(): Library {
    this.single?.delete();
    return (this.single = new Library(this.core));
  }
}
