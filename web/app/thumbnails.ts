import { ofRelease } from '../browser/wasm.js';
import { type ListedFile, listedFile } from '../core/archive-reader.js';
import { describeError } from '../core/errors.js';
import { nameOf } from '../core/source-file.js';
import { siteFile } from './home.js';
import type { AppModule } from './module.js';
import {
  ask,
  type Drawn,
  drawThumbnail,
  type FileSets,
  type ReadRequest,
  type Thumbnail,
  type ToWorker,
} from './thumbnail-work.js';
import type { Workspace } from './workspace.js';

/** Describing a file may cost a look at the disk, so the page does this many between two pauses. */
const filesToAMessage = 100;

/** The page's end of a worker. */
class WorkerLink {
  private readonly worker = new Worker(siteFile(ofRelease('thumbnails', 'js')));
  private readonly sets: FileSets;
  /** For each set, how many of its files the worker knows of. */
  private readonly sent: number[] = [];
  private readonly port: MessagePort;
  private readonly started: Promise<unknown>;
  private interrupt: (() => void) | undefined;
  isClosed = false;

  constructor(core: AppModule) {
    const { port1, port2 } = new MessageChannel();
    this.sets = new core.FileSets();
    this.port = port1;
    port1.onmessage = ({ data, ports }: MessageEvent<ReadRequest>) => void this.read(data, ports);
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.close();
    };
    this.started = this.ask({ wasm: core.wasm, page: port2 }, port2);
  }

  /** Gives undefined if the link was closed meanwhile. */
  async draw(workspace: Workspace, model: ListedFile, side: number): Promise<Drawn | undefined> {
    const recipe = this.sets.describeRecipe(workspace.handle, model.id);
    await this.started;
    for (const [set, { count }] of recipe.sets.entries()) {
      for (let first; (first = this.sent[set] ?? 0) < count && !this.isClosed;) {
        const length = Math.min(count - first, filesToAMessage);
        const files = Array.from({ length }, (_, i) => this.sets.describeFile(set, first + i));
        this.sent[set] = first + length;
        await this.ask({ set, first, files });
      }
    }
    return this.ask({ recipe, name: nameOf(model.path), side });
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.worker.terminate();
    this.port.close();
    this.sets.delete();
    this.interrupt?.();
  }

  private ask(message: ToWorker, ...transfers: Transferable[]): Promise<Drawn | undefined> {
    return new Promise((resolve) => {
      this.interrupt = () => {
        resolve(undefined);
      };
      if (this.isClosed) this.interrupt();
      else void ask<Drawn | undefined>(this.worker, message, ...transfers).then(resolve);
    });
  }

  private async read(
    [set, id, start, end]: ReadRequest,
    [asker]: readonly MessagePort[],
  ): Promise<void> {
    if (this.isClosed) return;
    const file = this.sets.fileAt(set, id);
    try {
      await file.source.arrive?.({});
      // The bytes may be a view of a whole archive, all of which a message would copy.
      const bytes = (await listedFile(file).read(start, end)).slice();
      asker?.postMessage(bytes, [bytes.buffer]);
    } catch (error) {
      asker?.postMessage(describeError(error, nameOf(file.path)));
    }
  }
}

/** Draws the thumbnails of one list, one at a time. */
export class Thumbnails {
  private link: WorkerLink | undefined;
  /** A page may not start a worker from another origin, where some wikis keep their scripts. */
  private hasNoWorker = false;
  private isClosed = false;

  constructor(
    private readonly core: AppModule,
    private readonly workspace: Workspace,
  ) {}

  /** Gives undefined once the list has been closed. */
  async draw(model: ListedFile, side: number): Promise<Thumbnail | undefined> {
    const drawn = this.hasNoWorker ? undefined : await this.drawInWorker(model, side);
    if (drawn?.hasAborted) this.dropWorker();
    if (drawn || this.isClosed) return drawn?.thumbnail;
    this.hasNoWorker = true;
    const { core, workspace } = this;
    const opening = workspace.handle.open(model.id);
    return drawThumbnail(core, workspace.reader, opening, nameOf(model.path), side);
  }

  close(): void {
    this.isClosed = true;
    this.dropWorker();
  }

  private async drawInWorker(model: ListedFile, side: number): Promise<Drawn | undefined> {
    try {
      this.link ??= new WorkerLink(this.core);
    } catch {
      return undefined;
    }
    return this.link.draw(this.workspace, model, side);
  }

  private dropWorker(): void {
    this.link?.close();
    this.link = undefined;
  }
}
