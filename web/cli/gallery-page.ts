// One model's page in a gallery. It is drawn again only if something that went into it has changed.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';

import type { ListedFile } from '../core/archive-reader.js';
import { describeError } from '../core/errors.js';
import { type Gathered, Library } from '../core/library.js';
import { infoOf, type ModelDocument, type Viewer } from '../core/module.js';
import { partsOf } from '../core/parts.js';
import { nameOf } from '../core/source-file.js';
import { drawPng } from '../export/node-png.js';
import { type CliModule, loadModule } from '../server/module.js';
import type { GalleryItem } from '../share/gallery-index.js';
import type { Place } from '../share/pages.js';
import { filesOf, publish, slugOf, titleFor } from '../share/publication.js';
import { diskFile } from './disk.js';
import { writeFiles } from './write-files.js';

const thumbnailSide = 320;
export const viewerFolder = 'viewer/';
/** A hash of what the page was made from, and then the names of its files, a line each. */
const recordName = 'made-from.txt';

/** All that a thread needs to make any page of the gallery. */
export interface Plan {
  input: string;
  files: { location: string; path: string }[];
  folder: string;
  url: string | undefined;
  /** A hash of this program, since another release may draw differently. */
  program: string;
}

export interface Page {
  /** The model's path within the input, which also keeps its address the same in each run. */
  inside: string;
  /** Undefined if it was skipped. */
  item?: GalleryItem;
  notes: string[];
}

function isUpToDate(folder: string, hash: string): boolean {
  const record = join(folder, recordName);
  const [recorded, ...names] = existsSync(record) ? readFileSync(record, 'utf8').split('\n') : [];
  return recorded === hash && names.every((name) => existsSync(join(folder, name)));
}

export class PageMaker {
  private constructor(
    private core: CliModule,
    private library: Library,
    private readonly plan: Plan,
    readonly gathered: Gathered,
  ) {}

  static async start(core: CliModule, plan: Plan): Promise<PageMaker> {
    const library = new Library(core);
    const files = plan.files.map(({ location, path }) => diskFile(location, path));
    return new PageMaker(core, library, plan, await library.gather(files));
  }

  /** A bad model is skipped with a note. Only a failure to write, such as a full disk, rejects. */
  async make(model: ListedFile): Promise<Page> {
    if (this.core.aborted.aborted) {
      // The same files get the same numbers in a new module.
      const fresh = await PageMaker.start(await loadModule(), this.plan);
      [this.core, this.library] = [fresh.core, fresh.library];
    }
    const prefix = `${basename(resolve(this.plan.input)).normalize()}/`;
    const inside = model.path.startsWith(prefix) ? model.path.slice(prefix.length) : model.path;
    const page: Page = { inside, notes: [] };
    const write = await this.prepare(model, page).catch((error: unknown) => {
      page.notes.push(`Skipped ${inside}: ${describeError(error, nameOf(inside)).message}`);
      page.item = undefined;
    });
    if (write) write();
    return page;
  }

  /** Fills in `page`, and gives the way to write its files if they need that. */
  private async prepare(model: ListedFile, page: Page): Promise<(() => void) | undefined> {
    const { core, plan } = this;
    const { inside } = page;
    const { document } = await this.library.open([model]);
    const viewer = new core.Viewer();
    try {
      viewer.show(document);
      core.closeInOnWeapon(viewer);
      const warnings = infoOf(viewer)?.warnings ?? [];
      for (const { code, message } of warnings) {
        if (/missing|sequences|file|companion|truncated|guessed|invisible|faint/.test(code))
          page.notes.push(`Warning for ${inside}: ${message}`);
      }
      const path = `model-pages/${slugOf(document.name())}-${createHash('sha256').update(inside).digest('hex').slice(0, 8)}/`;
      page.item = {
        name: titleFor(document),
        folder: inside.slice(0, Math.max(inside.lastIndexOf('/'), 0)),
        isNamedByFolder: titleFor(document) !== document.name(),
        isInvisible: warnings.some(({ code }) => code === 'invisible'),
        path,
      };
      const place = {
        url: plan.url && plan.url + path,
        toViewer: `../../${viewerFolder}`,
        fromViewer: `../${path}`,
        toIndex: '../../index.html',
      };
      const [folder, hash] = [join(plan.folder, path), await this.hashOf(viewer, document, place)];
      if (isUpToDate(folder, hash)) return undefined;

      const files = filesOf(await publish(core, viewer, document, 'quick'), place);
      viewer.set('background', null);
      files.set('thumbnail.png', drawPng(core, viewer, thumbnailSide, thumbnailSide));
      // The record goes first and comes last, so that it never speaks for half a page.
      files.set(recordName, [hash, ...files.keys()].join('\n'));
      return () => {
        mkdirSync(folder, { recursive: true });
        rmSync(join(folder, recordName), { force: true });
        writeFiles([...files].map(([name, content]) => [join(folder, name), content]));
      };
    } finally {
      viewer.delete();
      document.delete();
    }
  }

  /** The model's own account covers what its neighbours told of it, such as its game. */
  private async hashOf(viewer: Viewer, document: ModelDocument, place: Place): Promise<string> {
    const hash = createHash('sha256');
    hash.update(JSON.stringify([this.plan.program, place, viewer.infoJson(), viewer.snapshot()]));
    for (const { file, role } of partsOf(document))
      hash
        .update(JSON.stringify([file.path, role, file.size]))
        .update(await file.read(0, file.size));
    return hash.digest('hex');
  }
}
