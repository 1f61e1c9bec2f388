import { type Core, infoOf, type ModelDocument, type Viewer } from '../core/module.js';
import { element } from './dom.js';
import type { Notices } from './notices.js';

/** Parameters that say what to open, and so are not the viewer's. */
const sourceParameters = new Set(['entry']);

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

  parameter(name: string): string | undefined {
    return new Map(this.core.parseFragment(location.hash)).get(name);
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
    const parameters = this.core
      .parseFragment(location.hash)
      .filter(([name]) => !sourceParameters.has(name));
    for (const [name, value] of parameters) this.viewer.set(name, value);
    this.appliedNames = parameters.map(([name]) => name);
    this.viewer.settle();
  }
}
