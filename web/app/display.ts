import { infoOf, type ModelDocument, type Viewer } from '../core/module.js';
import type { Address, Origin } from './address.js';
import { element } from './dom.js';
import type { Notices } from './notices.js';

/** The model on the stage, and all that the page says about it. */
export class Display {
  document: ModelDocument | undefined;

  constructor(
    readonly viewer: Viewer,
    readonly address: Address,
    private readonly notices: Notices,
    private readonly redraw: () => void,
  ) {}

  get skin(): number {
    return this.viewer.playback()?.skin ?? 0;
  }

  /** Takes over a document, and shows it from its start. */
  show(document: ModelDocument, origin: Origin): void {
    this.address.showing(origin, () => {
      this.viewer.show(document);
    });
    this.keep(document);
  }

  /** Takes over a newer reading of the same model, and keeps the view. */
  replace(document: ModelDocument): void {
    this.viewer.replace(document);
    this.keep(document);
  }

  /** Call after the document or the view has changed. */
  refresh(): void {
    this.viewer.refresh();
    const info = infoOf(this.viewer);
    if (!info || !this.document) return;
    const name = this.document.name();
    window.document.title = `${name} – mdl-viewer`;
    element('model-name', HTMLElement).textContent = name;
    this.notices.showRequests(info);
    this.redraw();
  }

  private keep(document: ModelDocument): void {
    this.document?.delete();
    this.document = document;
    this.refresh();
  }
}
