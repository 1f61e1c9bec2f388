import { fetchSkin } from '../browser/later-skins.js';
import { SoundPlayer } from '../browser/sounds.js';
import { partOf } from '../core/archive-reader.js';
import type { Job, Reader } from '../core/job.js';
import { infoOf, type ModelDocument, type Viewer } from '../core/module.js';
import { type Part, partsOf } from '../core/parts.js';
import { titleOf } from '../core/title.js';
import type { Address, Origin } from './address.js';
import { element } from './dom.js';
import type { AppModule } from './module.js';
import type { Notices } from './notices.js';

/** The model on the stage, and all that the page says about it. */
export class Display {
  document: ModelDocument | undefined;
  /** For the files that are fetched later. */
  reader: Reader | undefined;
  private seen = '';
  private announced: { clip?: string | undefined } | undefined;
  private fetching = new AbortController();
  private readonly sounds: SoundPlayer;

  constructor(
    private readonly core: AppModule,
    readonly viewer: Viewer,
    readonly address: Address,
    private readonly notices: Notices,
    private readonly redraw: () => void,
  ) {
    this.sounds = new SoundPlayer(viewer, (message) => {
      notices.showError(message);
    });
  }

  get skin(): number {
    return this.viewer.playback()?.skin ?? 0;
  }

  get title(): string {
    const { document } = this;
    const model = document && partsOf(document)[0]?.file;
    return model ? titleOf(model.path, document.name()) : '';
  }

  /** Takes over a document, and shows it from its start. */
  show(document: ModelDocument, origin: Origin): void {
    this.address.showing(origin, () => {
      this.viewer.show(document);
      // The address comes after this, and so can still switch them off.
      if (origin.kind === 'own' && this.core.hasEffects(document)) this.viewer.set('effects', 'on');
    });
    this.announced = undefined;
    this.keep(document);
  }

  /** Takes over a newer reading of the same model, and keeps the view. */
  replace(document: ModelDocument): void {
    this.viewer.replace(document);
    this.keep(document);
  }

  /** Takes over a model that stands in for this one, and keeps the camera and the frame. */
  swap(document: ModelDocument, origin: Origin): void {
    this.core.swapModel(this.viewer, document);
    this.address.nameModel(origin);
    this.keep(document);
  }

  readonly set = (parameter: string, value: string): void => {
    this.viewer.set(parameter, value);
    this.refresh();
  };

  /** Call after the document or the view has changed. */
  refresh(): void {
    const info = infoOf(this.viewer);
    if (!info || !this.document) return;
    const name = this.title;
    window.document.title = `${name} – mdl-viewer`;
    element('model-name', HTMLElement).textContent = name;
    this.sounds.follow();
    void this.followSkin();
    this.notices.showRequests(info, this.set);
    this.redraw();
  }

  /** Call after each frame. The inspector may have changed what there is to warn of. */
  followView(): void {
    const state = this.viewer
      .parameters()
      .filter(([name]) => /^(game|alpha|skin|overlay|body|sound|lod)$/.test(name));
    const isNew = this.seen !== String(state);
    this.seen = String(state);
    if (isNew) this.refresh();
  }

  /** Call when the controls have changed. Tells a screen reader of a new model or a new clip. */
  announce(): void {
    const clip = this.viewer.playback()?.clip;
    const news = [
      this.announced ? '' : `Opened ${this.title}.`,
      clip && clip !== this.announced?.clip ? `Clip: ${clip === '*' ? 'all poses' : clip}.` : '',
    ]
      .join(' ')
      .trim();
    this.announced = { clip };
    if (news) this.notices.announce(news);
  }

  private async followSkin(): Promise<void> {
    const { signal } = this.fetching;
    const partsIn = (opening: Job): Part[] => this.core.ingredientsOf(opening).map(partOf);
    const document = this.reader && (await fetchSkin(this.reader, this.viewer, signal, partsIn));
    if (signal.aborted) document?.delete();
    else if (document) this.replace(document);
  }

  private keep(document: ModelDocument): void {
    this.fetching.abort();
    this.fetching = new AbortController();
    this.document?.delete();
    this.document = document;
    this.sounds.forget();
    this.refresh();
    this.announce();
  }
}
