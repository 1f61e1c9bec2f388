import { decodeImage } from '../browser/decode-image.js';
import { download } from '../browser/download.js';
import { addLinkedFiles, type Links } from '../browser/linked-files.js';
import { resolveUrl } from '../browser/urls.js';
import { describeError } from '../core/errors.js';
import { candidates, FileSet, findEntry, type OpenedModel } from '../core/file-set.js';
import { gather, type Gathered } from '../core/gather.js';
import { infoOf } from '../core/module.js';
import { nameOf, type SourceFile } from '../core/source-file.js';
import type { Work } from '../core/work.js';

import type { Display } from './display.js';
import type { Delivery } from './incoming-files.js';
import { ModelList } from './model-list.js';
import type { AppModule } from './module.js';
import type { Notices } from './notices.js';
import { WorkQueue } from './progress.js';

interface Addition {
  file: SourceFile;
  /** Whether an image becomes the skin on show. */
  isChosen: boolean;
}

interface Open {
  set: FileSet;
  model: SourceFile;
  /** What the user has dropped on each model, to apply again on coming back to it. */
  additions: Map<SourceFile, Addition[]>;
  /** For the model that came from the address. */
  links: Map<SourceFile, Links>;
}

async function openWithLinks(
  open: Open,
  model: SourceFile,
  work: Work,
  askAbout?: SourceFile[],
): Promise<OpenedModel> {
  const opened = await open.set.open(model, work, askAbout);
  try {
    await addLinkedFiles(open.set, opened.document, open.links.get(model) ?? {}, work);
    return opened;
  } catch (error) {
    opened.document.delete();
    throw error;
  }
}

/** What is open on the page, and what happens when more files arrive. Nothing is lost to a bad one. */
export class Session {
  private open: Open | undefined;
  private readonly queue = new WorkQueue();
  private readonly list: ModelList;
  /** What the address named when it was last followed. */
  private followed = '{}';
  private choosing = new AbortController();

  constructor(
    private readonly core: AppModule,
    private readonly display: Display,
    private readonly notices: Notices,
  ) {
    this.list = new ModelList(core, this.choose.bind(this));
    addEventListener('hashchange', () => void this.followAddress());
  }

  /** Opens what the address names, if that has changed. */
  followAddress(): Promise<void> {
    const { links } = this.display;
    const { src } = links;
    const isNew = this.followed !== JSON.stringify(links);
    this.followed = JSON.stringify(links);
    if (!src || !isNew) return Promise.resolve();
    return this.queue.run(async (work) => {
      this.notices.clearErrors();
      await this.attempt(src, work, async () => {
        const file = await download(resolveUrl(src), work);
        const gathered = await gather(this.core, [file], work);
        const listed = candidates(gathered.models, gathered, [file]);
        await this.openModels(
          { ...gathered, files: [...gathered.files, ...gathered.loose], models: listed, loose: [] },
          links,
          work,
        );
      });
    });
  }

  /** For when there would otherwise be nothing on the stage. Leaves any error in place. */
  showSample(sample: SourceFile): Promise<void> {
    return this.queue.run((work) =>
      this.openModels({ files: [sample], models: [sample], loose: [], problems: [] }, {}, work),
    );
  }

  private async openOwnFiles(gathered: Gathered, work: Work): Promise<void> {
    const before = this.open;
    const { src, entry } = this.display.links;
    // The view in a link was chosen for the link's model, and reloading must not bring that back.
    const address = location.href;
    if (src) history.replaceState(null, '', location.pathname + location.search);
    try {
      await this.openModels(gathered, src ? {} : { entry }, work);
    } finally {
      if (src && this.open === before) history.replaceState(null, '', address);
      this.followed = JSON.stringify(this.display.links);
    }
  }

  /** Models replace what is open. Files without one are applied to the open model. */
  receive(delivery: Delivery): Promise<void> {
    return this.queue.run(async (work) => {
      this.notices.clearErrors();
      await this.attempt('The folder', work, async () => {
        const files = await delivery(work, this.core.limits().files);
        const gathered = await gather(this.core, files, work);
        if (gathered.models.length > 0) await this.openOwnFiles(gathered, work);
        else await this.addCompanions(gathered, files[0], work);
        for (const { message } of gathered.problems) this.notices.showError(message);
      });
    });
  }

  /** Says whether `action` worked, and shows why if it did not. */
  private async attempt(name: string, work: Work, action: () => Promise<void>): Promise<boolean> {
    try {
      await action();
      return true;
    } catch (error) {
      work.signal?.throwIfAborted();
      this.notices.showError(describeError(error, name).message);
      return false;
    }
  }

  private async openModels(
    { files, models, loose }: Gathered,
    links: Links,
    work: Work,
  ): Promise<void> {
    const set = new FileSet(this.core, files, decodeImage);
    const listed = set.list(models);
    const wanted = links.entry ? findEntry(listed, links.entry) : undefined;
    // Beside a model, a readme is no mistake. Among several, a spare image is no one's in particular.
    const extras = loose.filter(
      ({ path }) => listed.length === 1 && this.core.kindFromName(path) === 'companion',
    );
    const show = async (model: SourceFile): Promise<void> => {
      const open = {
        set,
        model,
        additions: new Map(),
        links: new Map([[model, model.archive ? { ...links, src: undefined } : links]]),
      };
      const { document, unused } = await openWithLinks(open, model, work, extras);
      if (links.entry && !wanted && listed.length > 1)
        document.warn(`There is no model "${links.entry}".`);
      this.open?.set.delete();
      this.open = open;
      this.display.show(document);
      this.list.show(set, listed, model);
      // In a list, the rows of the files before it say what is wrong with them.
      if (model !== listed[0]) this.notices.clearErrors();
      // A spare image is offered, but does not push the model's own skin aside.
      const isChosen = !infoOf(this.display.viewer)?.skins[this.display.skin]?.width;
      await this.applyAll(
        this.open,
        unused.map((file) => ({ file, isChosen })),
        work,
      );
    };
    try {
      for (const model of wanted ? [wanted, ...listed] : listed) {
        if (await this.attempt(nameOf(model.path), work, () => show(model))) return;
      }
    } finally {
      if (this.open?.set !== set) set.delete();
    }
  }

  private async addCompanions(
    { files, loose, problems }: Gathered,
    first: SourceFile | undefined,
    work: Work,
  ): Promise<void> {
    const { open } = this;
    if (!open) return;
    // A palette serves every model. An image is for this one, and another must not come to wear it.
    open.set.add(files.filter((file) => !loose.includes(file) || /\.(lmp|pal)$/i.test(file.path)));
    if (loose.length === 0 || files.some((file) => !loose.includes(file))) {
      // From a folder or an archive, the model takes only what it would have looked for.
      const before = this.display.viewer.infoJson();
      await this.read(open, open.model, work, 'replace');
      if (loose.length + problems.length === 0 && this.display.viewer.infoJson() === before) {
        const name = first?.path.split('/')[0] ?? 'The folder';
        this.notices.showError(
          `${name} has no models in it, and nothing that ${nameOf(open.model.path)} needs.`,
        );
      }
    }
    await this.applyAll(
      open,
      loose.map((file) => ({ file, isChosen: true })),
      work,
    );
    this.list.redrawThumbnails();
  }

  private async applyAll(open: Open, additions: Addition[], work: Work): Promise<void> {
    const { display } = this;
    for (const addition of additions) {
      const { file, isChosen } = addition;
      await this.attempt(nameOf(file.path), work, async () => {
        if (!display.document) return;
        const skin = await open.set.apply(display.document, file, display.skin);
        if (isChosen && skin !== display.skin) display.viewer.set('skin', String(skin));
        open.additions.set(open.model, [...(open.additions.get(open.model) ?? []), addition]);
        display.refresh();
      });
    }
  }

  private async read(
    open: Open,
    model: SourceFile,
    work: Work,
    how: 'show' | 'replace',
  ): Promise<void> {
    const { document } = await openWithLinks(open, model, work);
    const additions = open.additions.get(model) ?? [];
    open.model = model;
    open.additions.delete(model);
    this.display[how](document);
    await this.applyAll(open, additions, work);
  }

  /** Holding an arrow key asks for many models, of which only the last is still wanted. */
  private choose(model: SourceFile): void {
    const { open } = this;
    this.choosing.abort();
    this.choosing = new AbortController();
    void this.queue.run(async (work) => {
      if (!open || open !== this.open) return;
      this.notices.clearErrors();
      await this.attempt(nameOf(model.path), work, () => this.read(open, model, work, 'show'));
    }, this.choosing);
  }
}
