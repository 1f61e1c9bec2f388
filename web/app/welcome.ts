import { create } from '../browser/dom.js';
import { ViewerError } from '../core/errors.js';
import type { Part } from '../core/parts.js';
import { fromBytes } from '../core/source-file.js';
import { button } from './dialog.js';
import { element } from './dom.js';
import { otherFile } from './home.js';
import type { Delivery } from './incoming-files.js';
import {
  clearRecents,
  fitsAmongRecents,
  keepRecent,
  listRecents,
  mostRecentMegabytes,
  mostRecents,
  readRecent,
  type Recent,
} from './recent-models.js';

interface OwnModel {
  title: string;
  parts: Part[];
  /** Their names, which tell apart most models that have the same file name. */
  clips: string[];
}

/** Someone who steps through a list has not chosen each model that they pass. */
const millisecondsToKeep = 600;

/** The strip above the stage that explains the page while the sample is on show, and lists recent models. */
export class Welcome {
  private readonly intro = element('intro', HTMLElement);
  private readonly row = element('recents', HTMLElement);
  private readonly toggle = element('show-recents', HTMLButtonElement);
  private recents: Recent[] = [];
  private isAskedFor = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** The name of each ZIP that has been opened from the list. */
  private readonly reopened = new Map<string, Recent>();

  constructor(private readonly open: (delivery: Delivery) => void) {
    element('manual', HTMLAnchorElement).href = otherFile('manual.html').href;
    this.toggle.addEventListener('click', () => {
      this.isAskedFor = !this.isAskedFor;
      this.draw();
    });
    this.update();
  }

  /** Call when a model goes on show, or changes. `own` is for one that the user gave. */
  follow(isSample: boolean, own?: OwnModel): void {
    this.intro.hidden = !isSample;
    this.draw();
    clearTimeout(this.timer);
    if (own)
      this.timer = setTimeout(() => {
        this.update(this.keep(own));
      }, millisecondsToKeep);
  }

  private async keep({ title, parts, clips }: OwnModel): Promise<void> {
    const { path = '', archive = '' } = parts[0]?.file ?? {};
    if (!fitsAmongRecents(parts.reduce((sum, { file }) => sum + file.size, 0))) return;
    const zip = await (await import('./share.js')).packShare(parts, 'none');
    const known = this.reopened.get(archive) ?? { path, key: JSON.stringify([path, clips]) };
    if (fitsAmongRecents(zip.length)) await keepRecent({ ...known, title, size: zip.length }, zip);
  }

  /** A private window or a full disk may refuse to store anything, and the page works without. */
  private update(change = Promise.resolve()): void {
    void change.then(listRecents).then(
      (recents) => {
        this.recents = recents;
        this.row.replaceChildren(...this.buttons());
        this.draw();
      },
      () => undefined,
    );
  }

  private reopen(recent: Recent): void {
    this.isAskedFor = false;
    this.open(async () => {
      const zip = await readRecent(recent);
      const message = `${recent.title} is no longer kept in this browser. Open its file again.`;
      if (!zip) throw new ViewerError({ code: 'unreadable', message });
      const name = `recent-${this.reopened.size + 1}.zip`;
      this.reopened.set(name, recent);
      return [fromBytes(name, zip)];
    });
  }

  private buttons(): HTMLElement[] {
    const label = create('span', 'note', 'Recent, in this browser only');
    label.title = `It keeps your last ${mostRecents} models, up to ${mostRecentMegabytes} MB in all.`;
    const clear = button('Clear', 'quiet', () => {
      clearTimeout(this.timer);
      this.update(clearRecents());
    });
    clear.ariaLabel = 'Clear the recent models';
    const each = this.recents.map((recent) =>
      Object.assign(
        button(recent.title, '', () => {
          this.reopen(recent);
        }),
        { title: recent.path },
      ),
    );
    return [label, ...each, clear];
  }

  private draw(): void {
    const hasSome = this.recents.length > 0;
    this.row.hidden = !hasSome || (this.intro.hidden === true && !this.isAskedFor);
    this.toggle.hidden = !hasSome || !this.intro.hidden;
    this.toggle.ariaExpanded = String(!this.row.hidden);
  }
}
