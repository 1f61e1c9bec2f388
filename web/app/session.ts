import { download } from '../browser/download.js';
import { fetchChoices, hasSource, locate } from '../browser/linked-files.js';
import { resolveUrl } from '../browser/urls.js';
import { givenFile, type ListedFile } from '../core/archive-reader.js';
import { unpackedOnWeb } from '../core/bz2-file.js';
import { describeError } from '../core/errors.js';
import { alone } from '../core/job.js';
import { decodeLinkData } from '../core/link-data.js';
import { nameOf, type SourceFile } from '../core/source-file.js';
import type { Work } from '../core/work.js';
import type { CanvasLoop } from './canvas-loop.js';
import { ChangeBar } from './change-bar.js';
import type { Display } from './display.js';
import type { Delivery } from './incoming-files.js';
import type { App, AppModule } from './module.js';
import type { Notices } from './notices.js';
import { OpenModels } from './open-models.js';
import { WorkQueue } from './progress.js';
import { Provenance } from './provenance.js';
import { type Act, type Outcome, Workspace } from './workspace.js';

/** Turns what the user does into changes of what is open, and runs them one at a time. */
export class Session {
  readonly open: OpenModels;
  private readonly workspace: Workspace;
  private readonly changeBar: ChangeBar;
  private readonly queue = new WorkQueue();
  private picking = new AbortController();

  constructor(
    private readonly core: AppModule,
    private readonly app: App,
    loop: CanvasLoop,
    private readonly display: Display,
    private readonly notices: Notices,
    private readonly largestTextureSide: number,
  ) {
    // A list needs a first 2D canvas, which waits for the GPU.
    this.workspace = new Workspace(core, display.viewer, () => loop.drainGpu());
    display.reader = this.workspace.reader;
    this.open = new OpenModels(core, this.workspace, display, {
      pick: this.pick,
      arm: this.arm,
      takeOff: this.takeOff,
      reopen: (recent) => void this.receive(recent, false),
    });
    this.changeBar = new ChangeBar(
      this.workspace,
      display,
      notices,
      (act) => void this.changeShown(() => act),
    );
  }

  get hasEdits(): boolean {
    return this.workspace.handle.changes().whyNothingToSave === null;
  }

  /** Opens what the address names, unless that is open already. */
  async openRequested(): Promise<void> {
    const { requested: links, source } = this.display.address;
    if (!hasSource(links) || JSON.stringify(links) === JSON.stringify(source)) return;
    await this.start(links.src ?? 'This link', async (work) => {
      const { src, data = '', entry = '' } = links;
      const [file, choices] = await Promise.all([
        src ? download(resolveUrl(src), work) : decodeLinkData(data),
        fetchChoices(links, work),
      ]);
      const model = src ? unpackedOnWeb(locate(file, src, links)) : alone(file);
      const from = new Provenance('link', links);
      const act: Act = ['follow', givenFile(file), model, entry, choices.map(unpackedOnWeb)];
      await this.change(act, work, { from });
    });
  }

  /** For when there would otherwise be nothing on the stage. Leaves any error in place. */
  showSample(sample: SourceFile): Promise<void> {
    const act: Act = ['follow', givenFile(sample), alone(sample), '', []];
    // Every device has room for the sample.
    const options = { from: new Provenance('sample'), side: 0 };
    return this.queue.run(async (work) => {
      await this.change(act, work, options);
    });
  }

  /** Models replace what is open. Files without one are applied to it, and so is a weapon. */
  receive(delivery: Delivery, mayHold = true): Promise<void> {
    return this.start('The folder', async (work) => {
      const { core, display } = this;
      const files = (await delivery(work, core.mostFiles)).map(givenFile);
      const act: Act = ['drop', files, display.address.awaitedEntry, display.skin, mayHold];
      const outcome = await this.change(act, work);
      const { weapon, holdsWeapon, isWorn, supplier, repaint, mayWear, skin } = outcome;
      const openAlone = (): void => void this.receive(delivery, false);
      const message = holdsWeapon
        ? `${display.title} now ${isWorn ? 'wears' : 'holds'} ${weapon}.`
        : '';
      if (weapon) this.notices.showOffer(message, 'Open it alone', openAlone);
      const wear = (): void => void this.changeShown(() => ['wear', skin]);
      if (mayWear) this.notices.showOffer(repaint, 'Show true colour', wear);
      else if (repaint) this.notices.showNews(repaint);
      if (supplier)
        this.notices.showOffer(
          `${display.title} took what it lacked from ${supplier}.`,
          'Open that instead',
          openAlone,
        );
    });
  }

  /** Reads the model on show again, after one of its files has changed. */
  reload(): Promise<void> {
    return this.changeShown((shown) => ['pick', shown.id]);
  }

  /** Call after each frame. A panel may have asked for a change. */
  grantWish(): void {
    const wish = this.app.takeWish();
    if (wish)
      void this.changeShown(() => ['grant', wish]).finally(() => {
        wish.delete();
      });
  }

  /** Holding an arrow key asks for many models, of which only the last is still wanted. */
  private readonly pick = (model: ListedFile, isSwap = false): void => {
    this.picking.abort();
    this.picking = new AbortController();
    void this.changeShown(() => ['pick', model.id], isSwap, this.picking);
  };

  private readonly arm = (weapon: ListedFile | undefined): void => {
    void this.changeShown(() => ['arm', weapon?.id]);
  };

  private readonly takeOff = (name: string): void => {
    void this.changeShown(() => ['takeOff', name]);
  };

  /** Does nothing if another list has been opened by the time that its turn comes. */
  private changeShown(
    actOn: (shown: ListedFile) => Act,
    isSwap = false,
    controller?: AbortController,
  ): Promise<void> {
    const { models } = this.workspace;
    const action = async (work: Work): Promise<void> => {
      const model = models === this.workspace.models && this.open.shown?.model;
      if (model) await this.change(actOn(model), work, { isSwap });
    };
    return this.start(nameOf(this.open.shown?.model.path ?? ''), action, controller);
  }

  private start(
    name: string,
    action: (work: Work) => Promise<void>,
    controller?: AbortController,
  ): Promise<void> {
    return this.queue.run(async (work) => {
      this.notices.clearErrors();
      await action(work).catch((error: unknown) => {
        work.signal?.throwIfAborted();
        this.notices.showError(describeError(error, name).message);
      });
    }, controller);
  }

  private async change(
    act: Act,
    work: Work,
    { from = new Provenance('own'), side = this.largestTextureSide, isSwap = false } = {},
  ): Promise<Outcome> {
    const outcome = await this.workspace.change(act, side, work);
    if (outcome.shown) {
      this.app.follow(this.workspace.handle);
      this.open.show(outcome, outcome.shown, from, isSwap);
      this.changeBar.refresh();
    }
    this.notices.showErrors(outcome.errors);
    return outcome;
  }
}
