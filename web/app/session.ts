import { decodeImage } from '../browser/decode-image.js';
import { download } from '../browser/download.js';
import { hasSource, type Links } from '../browser/linked-files.js';
import { fetchNamesakes } from '../browser/namesakes.js';
import { resolveUrl } from '../browser/urls.js';
import { describeError } from '../core/errors.js';
import { type Gathered, Library } from '../core/library.js';
import { decodeLinkData } from '../core/link-data.js';
import { infoOf } from '../core/module.js';
import { nameOf, type Place, placeOf, type SourceFile } from '../core/source-file.js';
import type { Work } from '../core/work.js';

import type { CanvasLoop } from './canvas-loop.js';
import { type Addition, Collection } from './collection.js';
import type { Display } from './display.js';
import { otherFile } from './home.js';
import type { Delivery } from './incoming-files.js';
import { ModelList } from './model-list.js';
import type { AppModule } from './module.js';
import type { Notices } from './notices.js';
import { WorkQueue } from './progress.js';
import { showChoices } from './stage-choices.js';
import { asAddition, asHeld, hold, loneWeaponAmong, othersThan, weaponsAmong } from './weapons.js';

interface Open {
  collection: Collection;
  model: SourceFile;
  kind: 'link' | 'sample' | 'own';
}

/** What is open on the page, and what happens when more files arrive. Nothing is lost to a bad one. */
export class Session {
  private open: Open | undefined;
  private readonly queue = new WorkQueue();
  private readonly list: ModelList;
  private choosing = new AbortController();

  constructor(
    private readonly core: AppModule,
    private readonly loop: CanvasLoop,
    private readonly display: Display,
    private readonly notices: Notices,
    private readonly largestTextureSide: number,
  ) {
    this.list = new ModelList(core, this.choose.bind(this));
    addEventListener('hashchange', () => {
      display.address.follow();
      display.refresh();
      void this.openRequested();
    });
  }

  /** What names the open model on the web, unless it or anything added to it is the user's own. */
  get hostedLinks(): Links | undefined {
    const { open } = this;
    if (!open?.collection.isUntouched) return undefined;
    if (open.kind === 'sample') return { src: otherFile(open.model.path).href };
    const links = open.collection.linksTo(open.model);
    return links.src && !Object.values(links).some((link) => link.startsWith('blob:'))
      ? links
      : undefined;
  }

  get place(): Place {
    return this.open ? placeOf(this.open.model, this.open.collection.models) : {};
  }

  /** Opens what the address names, unless that is open already. */
  openRequested(): Promise<void> {
    const { requested: links, source } = this.display.address;
    if (!hasSource(links) || JSON.stringify(links) === JSON.stringify(source))
      return Promise.resolve();
    return this.start(links.src ?? 'This link', async (work) => {
      const { src, data = '' } = links;
      const file = src ? await download(resolveUrl(src), work) : decodeLinkData(data);
      await this.openFile(file, links, 'link', work);
    });
  }

  /** For when there would otherwise be nothing on the stage. Leaves any error in place. */
  showSample(sample: SourceFile): Promise<void> {
    return this.queue.run((work) => this.openFile(sample, {}, 'sample', work));
  }

  /** Models replace what is open. Files without one are applied to it, and so is a weapon. */
  receive(delivery: Delivery, mayHold = true): Promise<void> {
    return this.start('The folder', async (work) => {
      const files = await delivery(work, this.core.mostFiles);
      await this.withLibrary(files, work, async (library, gathered) => {
        const { document } = this.display;
        // An animation is for the mesh on show, if that could have one. Otherwise it opens by itself.
        const opensAlone = !document || !this.core.takesMotion(document);
        if (gathered.models.length === 0 && opensAlone)
          gathered.models = gathered.motions.slice(0, 1);
        if (gathered.models.length === 0) await this.addCompanions(gathered, files[0], work);
        else await this.receiveModels(library, gathered, work, mayHold ? delivery : undefined);
        for (const { message } of gathered.problems) this.notices.showError(message);
      });
    });
  }

  /** Reads the open model again, after one of its files has changed. */
  reload(): Promise<void> {
    const { open } = this;
    return this.start(nameOf(open?.model.path ?? ''), async (work) => {
      if (open && open === this.open) await this.read(open, open.model, work);
    });
  }

  private start(
    name: string,
    action: (work: Work) => Promise<void>,
    controller?: AbortController,
  ): Promise<void> {
    return this.queue.run(async (work) => {
      this.notices.clearErrors();
      await this.attempt(name, work, () => action(work));
    }, controller);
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

  private async openFile(
    file: SourceFile,
    links: Links,
    kind: Open['kind'],
    work: Work,
  ): Promise<void> {
    // Every device has room for the sample.
    const side = kind === 'sample' ? undefined : this.largestTextureSide;
    return this.withLibrary(
      [file, ...(await fetchNamesakes(links, work, download))],
      work,
      (library, gathered) =>
        this.openModels(
          new Collection(library, gathered.candidates(), links, side),
          kind,
          [],
          work,
        ),
    );
  }

  private async openModels(
    collection: Collection,
    kind: Open['kind'],
    spares: SourceFile[],
    work: Work,
  ): Promise<void> {
    const { library, models } = collection;
    // Beside a model, a readme is no mistake. Among several, a spare image is no one's in particular.
    const extras = models.length === 1 ? spares : [];
    const show = async (model: SourceFile): Promise<void> => {
      const { document, unused } = await collection.open(model, work, extras);
      // A list needs a first 2D canvas.
      if (models.length > 1) await this.loop.drainGpu();
      if (work.signal?.aborted) document.delete();
      work.signal?.throwIfAborted();
      // The same name again is most likely a new export of the same model.
      const isAgain =
        kind === 'own' &&
        this.open?.kind === 'own' &&
        nameOf(this.open.model.path) === nameOf(model.path);
      this.open?.collection.library.delete();
      const open = (this.open = { collection, model, kind });
      if (isAgain) this.display.replace(document);
      else
        this.display.show(document, kind === 'link' ? { kind, links: collection.links } : { kind });
      this.list.show(library, models, model);
      this.offerChoices(open);
      // In a list, the rows of the files before it say what is wrong with them.
      if (model !== models[0]) this.notices.clearErrors();
      // A spare image is offered, but does not push the model's own skin aside.
      const isChosen = !infoOf(this.display.viewer)?.skins[this.display.skin]?.width;
      await this.applyAll(
        open,
        unused.map((file) => ({ file, isChosen })),
        work,
      );
    };
    for (const model of collection.candidates) {
      if (await this.attempt(nameOf(model.path), work, () => show(model))) return;
    }
  }

  /** Sorts `files` into a library for `use`. The library is freed afterwards, unless it is on show. */
  private async withLibrary(
    files: SourceFile[],
    work: Work,
    use: (library: Library, gathered: Gathered) => Promise<void>,
  ): Promise<void> {
    // The inspector may switch a skin's alpha off at any time.
    const library = new Library(this.core, (bytes) => decodeImage(bytes, true));
    try {
      await use(library, await library.gather(files, work));
    } finally {
      if (library !== this.open?.collection.library) library.delete();
    }
  }

  /** A weapon alone is for the open model, and with one other for that. `again` undoes the first. */
  private async receiveModels(
    library: Library,
    { models, spares }: Gathered,
    work: Work,
    again: Delivery | undefined,
  ): Promise<void> {
    const weapon = again && loneWeaponAmong(models);
    const others = othersThan(weapon, models);
    if (weapon && others.length === 0 && (await this.offerHand(library, weapon, work))) {
      const message = `${this.display.title} now holds ${nameOf(weapon.path)}.`;
      this.notices.showOffer(message, 'Open it alone', () => void this.receive(again, false));
      return;
    }
    const { requested } = this.display.address;
    const links = hasSource(requested) ? {} : { entry: requested.entry };
    const ordered =
      weapon && others.length > 0
        ? [...models.filter((model) => model !== weapon), weapon]
        : models;
    await this.openModels(
      new Collection(library, ordered, links, this.largestTextureSide),
      'own',
      spares,
      work,
    );
    if (weapon && this.open?.model === others[0]) await this.offerHand(library, weapon, work);
  }

  /** Says whether the open model took the weapon. */
  private async offerHand(library: Library, weapon: SourceFile, work: Work): Promise<boolean> {
    const { open } = this;
    const { document } = this.display;
    if (!open || !document) return false;
    const held = await asHeld(this.core, library, weapon, document, work);
    if (held) await this.applyAll(open, [held], work);
    return Boolean(held);
  }

  private async addCompanions(
    gathered: Gathered,
    first: SourceFile | undefined,
    work: Work,
  ): Promise<void> {
    const { open } = this;
    if (!open) return;
    const { loose, problems } = gathered;
    const files = gathered.companions();
    // A palette serves every model. An image is for this one, and another must not come to wear it.
    await open.collection.library.gather(
      files.filter((file) => !loose.includes(file) || /\.(lmp|pal)$/i.test(file.path)),
      work,
    );
    if (loose.length === 0 || files.some((file) => !loose.includes(file))) {
      // From a folder or an archive, the model takes only what it would have looked for.
      const before = this.display.viewer.infoJson();
      await this.read(open, open.model, work);
      if (this.display.viewer.infoJson() !== before) open.collection.isUntouched = false;
      else if (loose.length + problems.length === 0) {
        const name = first?.path.split('/')[0] ?? 'The folder';
        this.notices.showError(
          `${name} has no models in it, and nothing that ${nameOf(open.model.path)} needs.`,
        );
      }
    }
    await this.applyAll(
      open,
      loose.map((file) => asAddition(file, this.display.document)),
      work,
    );
    this.list.redrawThumbnails();
  }

  private async applyAll(
    { collection, model }: Open,
    additions: Addition[],
    work: Work,
  ): Promise<void> {
    const { display } = this;
    for (const addition of additions) {
      const { file, isChosen, heldFiles } = addition;
      await this.attempt(nameOf(file.path), work, async () => {
        if (!display.document) return;
        if (heldFiles) await hold(this.core, display.document, heldFiles, work);
        else {
          const skin = await collection.library.apply(display.document, file, display.skin);
          if (isChosen && skin !== display.skin) display.viewer.set('skin', String(skin));
        }
        collection.additions.set(model, [...(collection.additions.get(model) ?? []), addition]);
        collection.isUntouched = false;
        display.refresh();
      });
    }
  }

  /** Reading the model that is already on show keeps the view. */
  private async read(open: Open, model: SourceFile, work: Work, isSwap = false): Promise<void> {
    const { collection } = open;
    const { document } = await collection.open(model, work);
    const additions = collection.additions.get(model) ?? [];
    collection.additions.delete(model);
    const links = open.kind === 'link' ? collection.linksTo(model) : undefined;
    if (model === open.model) this.display.replace(document);
    else if (isSwap) this.display.swap(document, links ?? {});
    else this.display.show(document, links ? { kind: 'entry', links } : { kind: 'own' });
    open.model = model;
    await this.applyAll(open, additions, work);
    this.offerChoices(open);
  }

  private offerChoices(open: Open): void {
    const { collection, model } = open;
    const { library, models, additions } = collection;
    const swap = (rival = model): void => {
      this.list.select(rival);
      this.choose(rival, true);
    };
    const arm = (weapon: SourceFile | undefined): void =>
      void this.start(nameOf(model.path), async (work) => {
        if (open !== this.open || open.model !== model) return;
        const kept = additions.get(model)?.filter(({ heldFiles }) => !heldFiles) ?? [];
        additions.set(model, kept);
        await this.read(open, model, work);
        if (weapon) await this.offerHand(library, weapon, work);
        this.offerChoices(open);
      });
    const isPlayer = infoOf(this.display.viewer)?.clipSource === 'animation-cfg';
    const held = additions.get(model)?.findLast(({ heldFiles }) => heldFiles)?.file;
    showChoices(
      { files: library.rivalsOf(model), current: model, choose: swap },
      { files: isPlayer ? weaponsAmong(models) : [], current: held, choose: arm },
    );
  }

  /** Holding an arrow key asks for many models, of which only the last is still wanted. */
  private choose(model: SourceFile, isSwap = false): void {
    const { open } = this;
    this.choosing.abort();
    this.choosing = new AbortController();
    const action = async (work: Work): Promise<void> => {
      if (open && open === this.open) await this.read(open, model, work, isSwap);
    };
    void this.start(nameOf(model.path), action, this.choosing);
  }
}
