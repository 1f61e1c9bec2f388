import { isLinkName, type Links, linksFrom } from '../browser/linked-files.js';
import { type Core, infoOf, type ModelDocument, type Viewer } from '../core/module.js';
import { element } from './dom.js';
import type { Notices } from './notices.js';

/** The model on the stage, and all that the page says about it. */
export class Display {
  document: ModelDocument | undefined;
  private appliedNames: string[] = [];

  constructor(
    private readonly core: Core,
    readonly viewer: Viewer,
    private readonly notices: Notices,
    private readonly redraw: () => void,
  ) {
    addEventListener('hashchange', () => {
      for (const name of this.appliedNames) viewer.set(name, null);
      this.applyFragment();
      this.refresh();
    });
  }

  get skin(): number {
    return this.viewer.playback()?.skin ?? 0;
  }

  /** The files that the address names. */
  get links(): Links {
    const parameters = new Map(this.core.parseFragment(location.hash));
    return linksFrom((name) => parameters.get(name));
  }

  /** Takes over a document, and shows it from its start as the address says. */
  show(document: ModelDocument): void {
    this.viewer.show(document);
    this.applyFragment();
    this.keep(document);
  }

  /** Takes over a newer reading of the same model, and keeps the view. */
  replace(document: ModelDocument): void {
    this.viewer.replace(document);
    this.keep(document);
  }

  /** Call after the document has changed. */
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

  private applyFragment(): void {
    const parameters = this.core.parseFragment(location.hash).filter(([name]) => !isLinkName(name));
    for (const [name, value] of parameters) this.viewer.set(name, value);
    this.appliedNames = parameters.map(([name]) => name);
    this.viewer.settle();
  }
}
