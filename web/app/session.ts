import { describeError, unwrap } from '../core/errors.js';
import { FileSet, identifyBytes } from '../core/file-set.js';
import { type Core, infoOf, type ModelDocument, type Viewer } from '../core/module.js';
import { nameOf, type SourceFile } from '../core/source-file.js';
import { decodeImage } from './decode-image.js';
import { element } from './dom.js';
import type { Notices } from './notices.js';

/** What is open on the page, and what happens when more files arrive. */
export class Session {
  private document: ModelDocument | undefined;
  private fragmentNames: string[] = [];
  private queue = Promise.resolve();

  constructor(
    private readonly core: Core,
    private readonly viewer: Viewer,
    private readonly notices: Notices,
    private readonly redraw: () => void,
  ) {
    addEventListener('hashchange', () => {
      for (const name of this.fragmentNames) viewer.set(name, null);
      this.applyFragment();
      this.announce();
    });
  }

  /** Opens the first model among `files`. Without one, they are applied to the open model. */
  receive(files: SourceFile[]): Promise<void> {
    // One drop at a time, so that a skin dropped just after its model finds it open.
    const main = element('main', HTMLElement);
    main.ariaBusy = 'true';
    const done = this.queue.then(async () => {
      await this.openFiles(files);
      if (this.queue === done) main.ariaBusy = 'false';
    });
    return (this.queue = done);
  }

  private async openFiles(files: SourceFile[]): Promise<void> {
    if (files.length === 0) return;
    this.notices.clearErrors();
    const set = new FileSet(this.core, decodeImage);
    const models: SourceFile[] = [];
    let others: SourceFile[] = [];
    for (const file of files) {
      set.add(file);
      await this.attempt(file, async () => {
        (this.core.isModel(await file.read(0, identifyBytes)) ? models : others).push(file);
      });
    }
    const [model] = models;
    if (model) {
      const unsettled = others;
      others = [];
      await this.attempt(model, async () => {
        const { document, unused } = await set.open(model, unsettled);
        this.show(document);
        others = unused;
      });
    }
    const shownSkin = this.viewer.playback()?.skin ?? 0;
    const hadSkin = infoOf(this.viewer)?.skins[shownSkin]?.file !== undefined;
    for (const file of others) await this.attempt(file, () => this.apply(set, file));
    // A spare image that came with a model must not push aside the skin that belongs to it.
    if (model && hadSkin) this.viewer.set('skin', String(shownSkin));
    set.delete();
    this.announce();
  }

  private async attempt(file: SourceFile, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.notices.showError(describeError(error, nameOf(file.path)).message);
    }
  }

  private async apply(set: FileSet, file: SourceFile): Promise<void> {
    const content = await set.read(file);
    if (!this.document) return;
    const skin = unwrap(this.document.add(content, this.viewer.playback()?.skin ?? 0));
    this.viewer.set('skin', String(skin));
  }

  private show(document: ModelDocument): void {
    this.viewer.show(document);
    this.document?.delete();
    this.document = document;
    this.applyFragment();
  }

  private applyFragment(): void {
    const parameters = this.core.parseFragment(location.hash);
    for (const [name, value] of parameters) this.viewer.set(name, value);
    this.fragmentNames = parameters.map(([name]) => name);
    this.viewer.settle();
  }

  private announce(): void {
    const info = infoOf(this.viewer);
    if (!info || !this.document) return;
    const name = this.document.name();
    window.document.title = `${name} – mdl-viewer`;
    element('model-name', HTMLElement).textContent = name;
    this.notices.showRequests(info);
    this.redraw();
  }
}
