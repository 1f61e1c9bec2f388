import { create } from '../browser/dom.js';
import { ViewerError } from '../core/errors.js';
import { type Parameters, toFragment } from '../core/fragment.js';
import { encodeLinkData, mostLinkBytes } from '../core/link-data.js';
import type { Part } from '../core/parts.js';
import { nameOf } from '../core/source-file.js';
import { packShare } from '../share/pack.js';
import { describeLength, linkTo, type Shared, snippets } from '../share/snippets.js';
import { acceptsUploads, deleteUpload, type Upload, upload } from '../share/uploads.js';
import { button, copyRow, group, StatusLine } from './dialog.js';
import { wikiHome } from './home.js';

export interface Subject {
  name: string;
  /** The name of the model's own file. */
  file: string;
  parts: Part[];
  view: Parameters;
  /** What names the model where it is already on the web. */
  hosted: Parameters | undefined;
}

// A wiki's scripts are in a folder that the next release will rename, below one that stays.
const site = new URL(wikiHome ? '..' : '.', import.meta.url);
const home = wikiHome && new URL(wikiHome, location.href).href;

/** Kept while the page is open, so that closing the dialog loses no link or token. */
const uploads: (Upload & { name: string; parts: Part[]; state: string })[] = [];

/** The half of the Share dialog that makes links. */
export class LinkSection {
  readonly element = create('section', '');
  private readonly tabs = group('tabs');
  private readonly body = group('');
  private readonly status = new StatusLine();
  private zip: Promise<Uint8Array> | undefined;

  constructor(private readonly subject: Subject) {
    this.element.append(this.tabs, this.body, this.status.element);
    if (subject.hosted) this.addRoute('Direct link', this.showDirect).click();
    void acceptsUploads(site).then((accepts) => {
      // The best route comes first: a short link works everywhere, and a self-contained one may not.
      if (accepts) this.addRoute('Short link', this.showShort);
      this.addRoute('Self-contained link', this.showSelfContained);
      if (!subject.hosted) this.tabs.querySelector('button')?.click();
    });
  }

  private addRoute(
    label: string,
    show: (into: HTMLElement) => Promise<void> | void,
  ): HTMLButtonElement {
    const tab = button(label, '', () => {
      for (const each of this.tabs.children)
        each.setAttribute('aria-pressed', String(each === tab));
      // Its own element, so that slow work for one route cannot land in another.
      const panel = group('panel');
      this.body.replaceChildren(panel);
      void this.status.run(undefined, 'Packing…', async () => show(panel));
    });
    tab.setAttribute('aria-pressed', 'false');
    return this.tabs.appendChild(tab);
  }

  private pack(): Promise<Uint8Array> {
    const { name, parts } = this.subject;
    if (parts.reduce((sum, { file }) => sum + file.size, 0) > mostLinkBytes) {
      throw new ViewerError({
        code: 'too-large',
        message: `${name} and its files are more than ${mostLinkBytes >> 20} MB, which is too much to share.`,
      });
    }
    return (this.zip ??= packShare(parts));
  }

  private fileList(): string {
    const names = this.subject.parts.map(({ file }) => nameOf(file.path));
    return new Intl.ListFormat('en').format(
      names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more files`] : names,
    );
  }

  private fill(
    panel: HTMLElement,
    source: Parameters,
    note: (link: string) => string,
    page?: Shared['page'],
  ): void {
    const shared = {
      name: this.subject.name,
      file: this.subject.file,
      site,
      home,
      parameters: [...source, ...this.subject.view],
      page,
    };
    const link = linkTo(shared);
    const isLocal = /^(localhost|127\.[\d.]+|\[::1\])$/.test(site.hostname);
    panel.replaceChildren(
      copyRow('Link', link, 'primary'),
      create(
        'p',
        'note',
        note(link) +
          (isLocal
            ? ' This viewer runs on your own computer, so only you can open its links.'
            : ''),
      ),
      ...snippets(shared).map(([label, text]) => copyRow(label, text)),
    );
  }

  private readonly showDirect = (panel: HTMLElement): void => {
    this.fill(
      panel,
      this.subject.hosted ?? [],
      () => 'It opens this view, for as long as the model stays where it is.',
    );
  };

  private readonly showSelfContained = async (panel: HTMLElement): Promise<void> => {
    const data = encodeLinkData(await this.pack());
    this.fill(
      panel,
      [['data', data]],
      (link) =>
        `The link itself holds ${this.fileList()}, so nothing is uploaded. ${describeLength(link)}`,
    );
  };

  private readonly showShort = (panel: HTMLElement): void => {
    const { name, parts, view } = this.subject;
    const state = `${parts.length}#${toFragment(view)}`;
    const done = uploads.find((each) => each.parts === parts && each.state === state);
    const act = (
      label: string,
      className: string,
      activity: string,
      work: () => Promise<void>,
    ): HTMLButtonElement => {
      const source = button(
        label,
        className,
        () =>
          void this.status.run(source, activity, () =>
            work().then(() => {
              this.showShort(panel);
            }),
          ),
      );
      return source;
    };
    const deleteButton = (label: string, made: (typeof uploads)[number]): HTMLButtonElement =>
      act(label, '', 'Deleting…', async () => {
        const isGone = await deleteUpload(site, made);
        uploads.splice(uploads.indexOf(made), 1);
        this.status.say(
          isGone
            ? 'Deleted.'
            : 'Your upload is withdrawn. The link stays, because the same thing was uploaded another time.',
        );
      });

    if (done) {
      this.fill(
        panel,
        [['src', done.src]],
        () => 'It opens this view, and shows a preview in chat.',
        done,
      );
      const note = `Once this page is closed, deleting it takes a DELETE request to api/shares/${done.id} with this bearer token.`;
      panel.append(
        copyRow('Delete token', done.deleteToken),
        group('row', create('p', 'note', note), deleteButton('Delete the upload', done)),
      );
    } else {
      const send = act('Upload', 'primary', 'Uploading…', async () => {
        uploads.push({
          ...(await upload(site, await this.pack(), toFragment(view))),
          name,
          parts,
          state,
        });
      });
      const note = `A short link fits anywhere and shows a preview in chat. It sends ${this.fileList()} to ${site.host}, where anyone with the link can download it.`;
      panel.replaceChildren(group('row', create('p', '', note), send));
    }
    for (const earlier of uploads.filter((each) => each !== done)) {
      panel.append(
        group(
          'row',
          create('p', 'note', `Earlier: ${earlier.name}, at ${earlier.url}`),
          deleteButton('Delete', earlier),
        ),
      );
    }
  };
}
