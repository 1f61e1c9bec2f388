import type { Links } from '../browser/linked-files.js';
import type { ListedFile } from '../core/archive-reader.js';
import { infoOf } from '../core/module.js';
import { partsOf } from '../core/parts.js';
import { type Place, placeOf, type SourceFile } from '../core/source-file.js';
import type { Display } from './display.js';
import type { Delivery } from './incoming-files.js';
import { ModelList } from './model-list.js';
import type { AppModule } from './module.js';
import { Provenance } from './provenance.js';
import { showChoices } from './stage-choices.js';
import { Thumbnails } from './thumbnails.js';
import { Welcome } from './welcome.js';
import type { Outcome, Shown, Workspace } from './workspace.js';

/** What the user can ask for in the list, and in the corner of the stage. */
export interface Wishes {
  pick: (model: ListedFile, isSwap?: boolean) => void;
  arm: (weapon: ListedFile | undefined) => void;
  takeOff: (name: string) => void;
  reopen: (recent: Delivery) => void;
}

/** Puts the result of each change on the page: the stage, the list and the address. */
export class OpenModels {
  shown: Shown | undefined;
  private provenance = new Provenance('own');
  private readonly list: ModelList;
  private readonly welcome: Welcome;

  constructor(
    core: AppModule,
    private readonly workspace: Workspace,
    private readonly display: Display,
    private readonly wishes: Wishes,
  ) {
    this.welcome = new Welcome(wishes.reopen);
    this.list = new ModelList(wishes.pick, () => new Thumbnails(core, workspace));
  }

  get hostedLinks(): Links | undefined {
    return this.shown && this.provenance.hostedLinks(this.shown.model);
  }

  get place(): Place {
    return this.shown ? placeOf(this.shown.model, this.workspace.models) : {};
  }

  get sources(): SourceFile[] {
    return this.shown?.sources ?? [];
  }

  /** `from` is for a new list. A model that `isSwap` stands in for the last, at the same frame. */
  show(
    { kind, hasAdded, hasCompared, skin }: Outcome,
    shown: Shown,
    from: Provenance,
    isSwap: boolean,
  ): void {
    const { display, list } = this;
    const { document, model } = shown;
    const isNewList = kind === 'opened' || kind === 'again';
    if (isNewList) this.provenance = from;
    if (hasAdded) this.provenance.isUntouched = false;
    this.shown = shown;

    const origin = this.provenance.originOf(model);
    if (kind === 'again' || kind === 'rebuilt') display.replace(document);
    else if (isSwap) display.swap(document, origin);
    else display.show(document, origin);
    if (hasCompared) {
      this.provenance.compareOriginal(infoOf(display.viewer)?.compare === 'original');
      display.address.nameModel(this.provenance.originOf(model));
    }
    if (skin >= 0 && skin !== display.skin) display.set('skin', String(skin));

    const { clips = [], worn = [] } = infoOf(display.viewer) ?? {};
    const own = {
      title: display.title,
      parts: partsOf(document),
      clips: clips.map(({ name }) => name),
    };
    this.welcome.follow(origin.kind === 'sample', origin.kind === 'own' ? own : undefined);
    if (isNewList) list.show(this.workspace.models, model);
    else if (isSwap) list.select(model);
    else if (kind === 'rebuilt') list.redrawThumbnails();
    const swap = (other = model): void => {
      this.wishes.pick(other, true);
    };
    showChoices(
      { files: shown.alternatives, current: model.id, choose: swap },
      { files: shown.weapons, current: shown.weapon, choose: this.wishes.arm },
      worn,
      this.wishes.takeOff,
    );
  }
}
