// The elements that dialogs are made of.
import { create } from '../browser/dom.js';
import { describeError } from '../core/errors.js';

export function button(
  label: string,
  className: string,
  onClick: (event: MouseEvent) => void,
): HTMLButtonElement {
  const element = create('button', className, label);
  element.addEventListener('click', onClick);
  return element;
}

export function group(className: string, ...children: (Node | string)[]): HTMLElement {
  const element = create('div', className);
  element.append(...children);
  return element;
}

export function labelled(text: string, control: HTMLElement): HTMLElement {
  const label = create('label', '');
  label.append(create('span', '', text), control);
  return label;
}

/** Where a section says how its work is going. */
export class StatusLine {
  readonly element = create('p', 'note');

  constructor() {
    this.element.setAttribute('role', 'status');
  }

  say(text: string, isError = false): void {
    this.element.textContent = text;
    this.element.classList.toggle('error', isError);
  }

  readonly report = (activity: string, fraction = 0): void => {
    this.say(`${activity}… ${Math.round(fraction * 100)}%`);
  };

  /** Runs `work` with its button disabled, and shows why if it fails. */
  async run(
    source: HTMLButtonElement | undefined,
    activity: string,
    work: () => Promise<void>,
  ): Promise<void> {
    this.say(activity);
    const hadFocus = source === document.activeElement;
    if (source) source.disabled = true;
    try {
      await work();
      if (this.element.textContent === activity) this.say('');
    } catch (error) {
      this.say(describeError(error, 'The model').message, true);
    } finally {
      if (source) source.disabled = false;
      // Disabling it took the focus away.
      if (hadFocus && document.activeElement === document.body) source.focus();
    }
  }
}

export function saveFile(bytes: Uint8Array, name: string): void {
  const link = Object.assign(create('a', ''), {
    href: URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>])),
    download: name,
  });
  link.click();
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, 60_000);
}

/** Opens a modal dialog. The signal that `content` is given aborts when it closes. */
export function showDialog(title: string, content: (closed: AbortSignal) => HTMLElement[]): void {
  if (document.querySelector('dialog[open]')) return;
  const dialog = create('dialog', '');
  const closed = new AbortController();
  const dismiss = (): void => {
    dialog.close();
  };
  const close = button('×', 'close', dismiss);
  close.setAttribute('aria-label', 'Close');
  dialog.setAttribute('aria-label', title);
  dialog.append(
    group('sheet', group('row', create('h2', '', title), close), ...content(closed.signal)),
  );
  // The sheet fills the dialog, so the dialog itself is only ever hit on its backdrop.
  dialog.addEventListener('mousedown', ({ target }) => {
    if (target === dialog) dismiss();
  });
  dialog.addEventListener('close', () => {
    closed.abort();
    dialog.remove();
  });
  document.body.append(dialog);
  dialog.showModal();
}
