import { copyButton } from '../browser/clipboard.js';
import { create } from '../browser/dom.js';
import { describeError, ViewerError } from '../core/errors.js';
import { type Parameters, toFragment } from '../core/fragment.js';
import { encodeLinkData, mostLinkBytes } from '../core/link-data.js';
import type { ModelInfo } from '../core/model-info.js';
import type { Part } from '../core/parts.js';
import { nameOf } from '../core/source-file.js';
import { modelTag, withUploads } from '../share/model-tag.js';
import { packShare } from '../share/pack.js';
import { describeLength, linkTo, type Shared, snippets } from '../share/snippets.js';
import { acceptsUploads } from '../share/uploads.js';
import { button, group, StatusLine } from './dialog.js';
import { wikiHome } from './home.js';
import { type OwnUpload, OwnUploads } from './own-uploads.js';

export interface Subject {
  name: string;
  /** The name of the model's own file. */
  file: string;
  parts: Part[];
  view: Parameters;
  info: ModelInfo;
  /** What names the model where it is already on the web. */
  hosted: Parameters | undefined;
  /** Its files have edits in them. */
  isEdited: boolean;
  /** Tells of an upload that ends after the dialog has been closed. */
  tell: (message: string, isError: boolean) => void;
}

// A wiki's scripts are in a folder that the next release will rename, below one that stays.
const site = new URL(wikiHome ? '..' : '.', import.meta.url);
const home = wikiHome && new URL(wikiHome, location.href).href;

const uploads = new OwnUploads(site);
/** The share that each view has become, for as long as the page shows the same model. */
const made = new WeakMap<object, Map<string, string>>();

function listOf(parts: Part[]): string {
  const names = [...new Set(parts.map(({ file }) => nameOf(file.path)))];
  return new Intl.ListFormat('en').format(
    names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more files`] : names,
  );
}

/** The body of the Share dialog: a choice of ways to reach the model, and for each one field and a menu. */
export class LinkSection {
  readonly element = create('section', '');
  private readonly tabs = group('tabs');
  private readonly body = group('');
  private readonly status = new StatusLine();
  private zip: Promise<Uint8Array> | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly closed: AbortSignal,
  ) {
    this.element.append(this.tabs, this.body, this.status.element);
    void this.addRoutes();
  }

  /** The best route comes first: a short link works everywhere, and a self-contained one may not. */
  private async addRoutes(): Promise<void> {
    const direct = this.subject.hosted && this.addRoute('Direct link', this.showDirect);
    direct?.click();
    const accepts = await acceptsUploads(site).catch(
      (error: unknown) => describeError(error, '').message,
    );
    const isOffered = accepts !== false || uploads.list.length > 0;
    const short = isOffered
      ? this.addRoute(
          'Short link',
          accepts === true
            ? this.showShort
            : this.showDown(accepts || 'This server takes no more uploads.'),
        )
      : undefined;
    const own = this.addRoute('Self-contained link', this.showSelfContained);
    const isAwaited = uploads.transfer !== undefined || uploads.error !== '';
    if (!direct || isAwaited) (accepts === true ? short : own)?.click();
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

  private readonly pack = (): Promise<Uint8Array> => {
    const { name, parts } = this.subject;
    if (parts.reduce((sum, { file }) => sum + file.size, 0) > mostLinkBytes) {
      throw new ViewerError({
        code: 'too-large',
        message: `${name} and its files are more than ${mostLinkBytes >> 20} MB, which is too much to share.`,
      });
    }
    return (this.zip ??= packShare(parts));
  };

  /** A wiki's tag names uploads, which the page cannot make or see. */
  private tagAndNote(): [tag: string, note: string] {
    const { file, hosted, view, parts, info, isEdited } = this.subject;
    const tag = modelTag(
      file,
      hosted ? [...hosted, ...view] : withUploads(view, parts, info),
      info.skins,
    );
    // Those that the user gave come first, since the wiki is least likely to have them.
    const isFound = ({ role }: Part): number => Number(role === 'model' || role === 'nearby');
    const needed = listOf([...parts].sort((a, b) => isFound(a) - isFound(b)));
    const first = isEdited ? 'Your changes have to be saved first. ' : '';
    return [tag, home && hosted ? '' : `${first}${needed} must be uploaded to the wiki.`];
  }

  private fill(
    panel: HTMLElement,
    source: Parameters,
    note: (link: string) => string,
    page?: OwnUpload,
  ): void {
    const [tag, tagNote] = this.tagAndNote();
    const shared: Shared = {
      name: this.subject.name,
      tag,
      site,
      home,
      parameters: [...source, ...this.subject.view],
      page,
    };
    const forms = new Map(snippets(shared));
    if (page) forms.set('Delete token', page.tokens.at(-1) ?? '');
    const isLocal = /^(localhost|127\.[\d.]+|\[::1\])$/.test(site.hostname);
    const usual =
      note(linkTo(shared)) +
      (isLocal ? ' This viewer runs on your own computer, so only you can open its links.' : '');
    const tokenNote = `From anywhere else, a DELETE request to api/shares/${page?.id ?? ''} with this bearer token deletes it.`;

    const menu = Object.assign(create('select', ''), { ariaLabel: 'Form' });
    menu.append(...[...forms.keys()].map((label) => new Option(label)));
    const field = Object.assign(create('input', ''), { readOnly: true });
    const copy = copyButton(() => {
      field.select();
      return field.value;
    }, 'primary');
    const words = create('p', 'note');
    const follow = (): void => {
      Object.assign(field, { value: forms.get(menu.value), ariaLabel: menu.value });
      copy.ariaLabel = `Copy ${menu.value}`;
      words.textContent =
        field.value === tag ? tagNote : menu.value === 'Delete token' ? tokenNote : usual;
    };
    menu.addEventListener('change', follow);
    follow();
    panel.replaceChildren(group('row copy', menu, field, copy), words);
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
        `The link itself holds ${listOf(this.subject.parts)}, so nothing is uploaded. ${describeLength(link)}`,
    );
  };

  private readonly showShort = (panel: HTMLElement): void => {
    const { parts, view } = this.subject;
    const views = made.get(parts[0] as Part) ?? new Map<string, string>();
    made.set(parts[0] as Part, views);
    const state = `${parts.length}#${toFragment(view)}`;
    const draw = (): void => {
      const hadFocus =
        panel.contains(document.activeElement) || document.activeElement === document.body;
      const done = uploads.list.find(({ id }) => id === views.get(state));
      if (done)
        this.fill(
          panel,
          [['src', done.src]],
          () => 'It opens this view, and shows a preview in chat.',
          done,
        );
      else
        panel.replaceChildren(
          this.transferRow() ?? this.offerRow((id) => views.set(state, id), draw),
        );
      if (uploads.error)
        panel.append(Object.assign(create('p', 'note error', uploads.error), { role: 'alert' }));
      panel.append(...this.uploadRows(done, draw));
      if (hadFocus) panel.querySelector('button')?.focus();
    };
    uploads.addEventListener('change', draw, { signal: this.closed });
    draw();
  };

  /** Earlier uploads stay listed when the server takes no new one. */
  private showDown(reason: string): (panel: HTMLElement) => void {
    return (panel) => {
      panel.append(
        create('p', 'note error', reason),
        ...this.uploadRows(undefined, () => {
          this.tabs.querySelector<HTMLElement>('[aria-pressed=true]')?.click();
        }),
      );
    };
  }

  private offerRow(onMade: (id: string) => void, draw: () => void): HTMLElement {
    const { name, parts, view, tell } = this.subject;
    const send = button('Upload', 'primary', () => {
      const onDone = (id: string): void => {
        onMade(id);
        if (!document.querySelector('dialog[open]'))
          tell(`${name} has been uploaded. Share has its link.`, false);
      };
      void uploads.add(name, this.pack, toFragment(view), onDone).then(() => {
        if (uploads.error && !document.querySelector('dialog[open]')) tell(uploads.error, true);
      });
      draw();
    });
    const note = `A short link fits anywhere and shows a preview in chat. It sends ${listOf(parts)} to ${site.host}, where anyone with the link can download it.`;
    return group('row', create('p', '', note), send);
  }

  private transferRow(): HTMLElement | undefined {
    const { transfer } = uploads;
    if (!transfer) return undefined;
    const label = `Uploading ${transfer.name}`;
    const bar = Object.assign(create('progress', ''), {
      ariaLabel: label,
      value: transfer.fraction,
    });
    const follow = (): void => {
      // Once it has all been sent, nobody knows how long the server will take.
      if (transfer.fraction < 1) bar.value = transfer.fraction;
      else bar.removeAttribute('value');
    };
    uploads.addEventListener('progress', follow, { signal: this.closed });
    return group(
      'row',
      create('p', '', `${label}…`),
      bar,
      button('Cancel', '', () => {
        transfer.cancel();
      }),
    );
  }

  /** `current` has its link in the field above. */
  private uploadRows(current: OwnUpload | undefined, draw: () => void): HTMLElement[] {
    const rows = uploads.list.map((each) => {
      const remove = button(
        'Delete',
        '',
        () =>
          void this.status.run(remove, 'Deleting…', async () => {
            const isGone = await uploads.delete(each);
            draw();
            this.status.say(
              isGone
                ? 'Deleted.'
                : 'Your upload is withdrawn. The link stays, because someone else has uploaded the same.',
            );
          }),
      );
      remove.ariaLabel = `Delete ${each.name}`;
      const link = Object.assign(create('a', '', each.name), { href: each.url, target: '_blank' });
      const copy = Object.assign(
        copyButton(() => each.url),
        { ariaLabel: `Copy the link to ${each.name}` },
      );
      const when = each.id === current?.id ? 'this one' : each.day;
      return group('row', group('note', link, ` · ${when}`), copy, remove);
    });
    const title = uploads.isStored
      ? 'Uploaded from this browser'
      : 'Uploaded from this page. This browser will not remember them.';
    return rows.length > 0 ? [create('h3', '', title), ...rows] : [];
  }
}
