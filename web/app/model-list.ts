import type { ListedFile } from '../core/archive-reader.js';
import { element } from './dom.js';
import { canvasOf, ModelRow, thumbnailSide } from './model-row.js';
import type { Thumbnails } from './thumbnails.js';

/** Rows are added in batches as the list scrolls, so that a huge archive lists at once. */
const batchSize = 60;

const steps: Record<string, number> = { ArrowUp: -1, ArrowDown: 1, PageUp: -1, PageDown: 1 };
const sidewaysSteps: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  Home: -Infinity,
  End: Infinity,
};

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** The searchable list that appears when several models are open. */
export class ModelList {
  private readonly panel = element('library', HTMLElement);
  private readonly list = element('models', HTMLElement);
  private readonly search = element('search', HTMLInputElement);
  private readonly toggle = element('show-models', HTMLButtonElement);
  private readonly observer = new IntersectionObserver(this.onScrolled.bind(this), {
    root: this.list,
    rootMargin: '200px',
  });

  private models: ListedFile[] = [];
  private matches: ListedFile[] = [];
  private selected: ListedFile | undefined;
  /** What every path starts with, which the rows leave out. */
  private sharedFolder = '';
  private readonly rows = new Map<ListedFile, ModelRow>();
  private readonly rowOf = new WeakMap<Element, ModelRow>();
  private readonly inView = new Set<ModelRow>();
  private thumbnails: Thumbnails | undefined;
  private isDrawing = false;

  constructor(
    private readonly choose: (model: ListedFile) => void,
    private readonly makeThumbnails: () => Thumbnails,
  ) {
    this.search.addEventListener('input', () => {
      this.filter();
      if (this.selected) this.select(this.selected);
    });
    this.toggle.addEventListener('click', () => {
      this.setUnfolded(!this.panel.classList.contains('unfolded'));
    });
    // Before the canvas hears of the key, since it would orbit.
    addEventListener('keydown', this.onKey.bind(this), { capture: true });
  }

  show(models: ListedFile[], selected: ListedFile): void {
    this.thumbnails?.close();
    this.thumbnails = this.makeThumbnails();
    this.rows.clear();
    this.models = models;
    this.sharedFolder = folderOf(selected.path);
    for (const { path } of models) {
      while (!path.startsWith(this.sharedFolder))
        this.sharedFolder = folderOf(this.sharedFolder.slice(0, -1));
    }
    this.panel.hidden = this.toggle.hidden = models.length < 2;
    // A page's first drawing waits for the GPU, which is idle now and will not be for the first thumbnail.
    if (models.length > 1) canvasOf(new ImageData(1, 1));
    this.toggle.textContent = `${models.length.toLocaleString('en')} models`;
    this.search.placeholder = `Search ${this.toggle.textContent}`;
    this.search.value = '';
    this.filter();
    this.select(selected);
    this.list.focus({ preventScroll: true });
  }

  /** After a palette or a skin has arrived that may change any of them. */
  redrawThumbnails(): void {
    for (const row of this.rows.values()) row.needsThumbnail = true;
    void this.drawThumbnails();
  }

  private filter(): void {
    const words = this.search.value.toLowerCase().split(/\s+/);
    this.matches = this.models.filter(({ path }) => {
      const text = path.slice(this.sharedFolder.length).toLowerCase();
      return words.every((word) => text.includes(word));
    });
    element('no-matches', HTMLElement).hidden = this.matches.length > 0;
    this.observer.disconnect();
    this.inView.clear();
    this.list.replaceChildren();
    this.addRows(batchSize);
  }

  private addRows(upTo: number): void {
    for (const model of this.matches.slice(this.list.childElementCount, upTo)) {
      const row = this.rows.get(model) ?? this.makeRow(model);
      this.list.append(row.element);
      this.observer.observe(row.element);
    }
  }

  private makeRow(model: ListedFile): ModelRow {
    const row = new ModelRow(
      model,
      this.rows.size,
      folderOf(model.path).slice(this.sharedFolder.length, -1),
    );
    row.setSelected(model === this.selected);
    row.element.addEventListener('click', () => {
      this.pick(model);
      this.setUnfolded(false);
    });
    this.rows.set(model, row);
    this.rowOf.set(row.element, row);
    return row;
  }

  select({ id }: ListedFile): void {
    const model = this.models.find((each) => each.id === id);
    if (!model) return;
    if (this.selected) this.rows.get(this.selected)?.setSelected(false);
    this.selected = model;
    this.addRows(this.matches.indexOf(model) + 1);
    const row = this.rows.get(model);
    row?.setSelected(true);
    row?.element.scrollIntoView({ block: 'nearest' });
    this.list.setAttribute('aria-activedescendant', row?.element.id ?? '');
  }

  private pick(model: ListedFile | undefined): void {
    if (!model || model === this.selected) return;
    this.select(model);
    this.choose(model);
  }

  /** On a narrow screen the list covers the page, and is put away between uses. */
  private setUnfolded(isUnfolded: boolean): void {
    this.panel.classList.toggle('unfolded', isUnfolded);
    this.toggle.setAttribute('aria-expanded', String(isUnfolded));
  }

  private onKey(event: KeyboardEvent): void {
    const { key, target } = event;
    if (this.panel.hidden || event.ctrlKey || event.metaKey || event.altKey || event.shiftKey)
      return;
    if (document.querySelector('dialog[open]')) return;
    if (key === 'Enter' && target === this.search) this.pick(this.matches[0]);
    if (key === 'Escape') this.setUnfolded(false);
    // The canvas orbits with the arrows, and the controls around it have their own uses for them.
    const isTaken =
      key.startsWith('Arrow') && element('view', HTMLElement).contains(target as Node);
    const step = steps[key] ?? (target === this.list ? sidewaysSteps[key] : undefined);
    if (step === undefined || isTaken) return;
    event.preventDefault();
    const current = this.selected ? this.matches.indexOf(this.selected) : -1;
    this.pick(this.matches[Math.max(0, Math.min(this.matches.length - 1, current + step))]);
  }

  private onScrolled(changes: IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting } of changes) {
      const row = this.rowOf.get(target);
      if (!row) continue;
      if (isIntersecting && target.isConnected) this.inView.add(row);
      else this.inView.delete(row);
      if (isIntersecting && target === this.list.lastElementChild)
        this.addRows(this.list.childElementCount + batchSize);
    }
    void this.drawThumbnails();
  }

  /** Only for rows that are in view. */
  private async drawThumbnails(): Promise<void> {
    if (this.isDrawing) return;
    this.isDrawing = true;
    const side = Math.round(thumbnailSide * Math.min(devicePixelRatio, 2));
    for (let row; (row = [...this.inView].find((each) => each.needsThumbnail));) {
      row.needsThumbnail = false;
      const thumbnail = await this.thumbnails?.draw(row.model, side);
      if (thumbnail) row.setThumbnail(thumbnail);
    }
    this.isDrawing = false;
  }
}
