import type { Diagnostic, ModelInfo } from '../core/model-info.js';
import { create } from '../browser/dom.js';
import { button } from './dialog.js';
import { element } from './dom.js';

export const notDownloaded =
  'That part of the viewer could not be downloaded. Check your connection, and try again.';

const mostErrors = 4;
const mostNamed = 3;
/** News goes by itself, after about the time that a slow reader needs. */
const millisecondsToRead = (message: string): number => 4000 + 50 * message.length;

/** Warnings that the user can settle by giving a file, and the button that asks for it, if one can. */
const requests: Record<string, string> = {
  'missing-parts': '',
  'missing-mesh': '',
  'missing-textures': 'Choose files…',
  'missing-sequences': 'Choose files…',
  'missing-skin': 'Choose image…',
  'missing-sound': 'Choose files…',
  'missing-stage': 'Choose image…',
  'guessed-skin': 'Choose image…',
  'bad-skin-file': 'Choose image…',
  'bad-palette-file': 'Choose palette…',
  'bad-sequences': 'Choose file…',
};

/** Warnings that one view parameter may settle, in order of urgency. */
const remedies: Record<string, [label: string, name: string, value: string]> = {
  invisible: ['Ignore the alpha', 'alpha', 'off'],
  'faint-skin': ['Ignore the alpha', 'alpha', 'off'],
  'guessed-game': ["Use Quake's", 'game', 'quake'],
};

function notice(kind: string, message: string, ...actions: HTMLElement[]): HTMLElement {
  const box = create('div', `notice ${kind}`);
  const close = button('×', 'close', () => {
    box.remove();
  });
  close.setAttribute('aria-label', 'Dismiss');
  box.append(create('p', '', message), ...actions, close);
  return box;
}

/** It waits for as long as the pointer or the focus is in it. */
function news(message: string, ...actions: HTMLElement[]): HTMLElement {
  const box = notice('offer', message, ...actions);
  const timer = setInterval(() => {
    if (box.matches(':hover, :focus-within')) return;
    clearInterval(timer);
    box.remove();
  }, millisecondsToRead(message));
  return box;
}

const chooser = (label: string): HTMLElement =>
  button(label, '', () => {
    element('files', HTMLInputElement).click();
  });

/** A model may lack dozens of its game's files, so this names one of each kind, and counts the rest. */
function requestForGame(wants: string[], lacksMesh: boolean): HTMLElement {
  const names = wants.map((path) => path.slice(path.lastIndexOf('/') + 1));
  const kindOf = (name: string): string => name.slice(name.lastIndexOf('.'));
  const isFirstOfKind = (name: string, i: number): boolean =>
    names.findIndex((each) => kindOf(each) === kindOf(name)) === i;
  const told = names.length <= mostNamed ? names : names.filter(isFirstOfKind).slice(0, mostNamed);
  const more = names.length > told.length ? ` and ${names.length - told.length} more` : '';
  const advice = `Drop ${names.length > 1 ? 'them' : 'it'} here${lacksMesh ? '' : ", or the game's folder"}.`;
  const box = notice(
    'request',
    `Not found: ${told.join(', ')}${more}. ${advice}`,
    chooser('Choose files…'),
  );
  box.title = wants.join('\n');
  return box;
}

function requestFor(
  { code, message }: Diagnostic,
  set: (name: string, value: string) => void,
): HTMLElement {
  const remedy = remedies[code];
  if (!remedy) {
    if (!requests[code]) return notice('request', message);
    return notice(
      'request',
      `${message} You can drop ${/\bwere\b/.test(message) ? 'them' : 'it'} here.`,
      chooser(requests[code]),
    );
  }
  const [label, name, value] = remedy;
  if (name === 'alpha' && !message.includes('alpha=off')) return notice('request', message);
  const apply = button(label, '', () => {
    set(name, value);
  });
  return notice('request', message, apply);
}

/** The page's messages: what went wrong, and what the model still lacks. */
export class Notices {
  private readonly errors = element('errors', HTMLElement);
  private readonly requests = element('requests', HTMLElement);
  private readonly lostContext = create('div', 'notice');

  /** It stays whatever else is opened, since nothing can be drawn meanwhile. */
  showContextLost(isLost: boolean): void {
    const message =
      'The browser has taken away the graphics, so nothing can be drawn. The model will show when they come back. If they do not, reload the page.';
    this.lostContext.setAttribute('role', 'alert');
    this.lostContext.replaceChildren(create('p', '', message));
    if (isLost) this.errors.before(this.lostContext);
    else this.lostContext.remove();
  }

  showError(message: string): void {
    this.errors.append(notice('error', message));
    if (this.errors.childElementCount > mostErrors) this.errors.firstElementChild?.remove();
  }

  /** Too many to show become one, which counts them. */
  showErrors(errors: Diagnostic[]): void {
    const [first] = errors;
    if (first && errors.length > mostErrors)
      this.showError(`${errors.length} files could not be used. The first: ${first.message}`);
    else for (const { message } of errors) this.showError(message);
  }

  /** Offers the other thing that the user may have meant. With no `message`, the last error says why. */
  showOffer(message: string, label: string, accept: () => void): void {
    const choice = button(label, '', accept);
    if (message) this.errors.append(news(message, choice));
    else this.errors.lastElementChild?.querySelector('p')?.after(choice);
  }

  showNews(message: string): void {
    this.errors.append(news(message));
  }

  /** For a screen reader alone, since everyone else can see it. */
  announce(message: string): void {
    element('announcement', HTMLElement).textContent = message;
  }

  clearErrors(): void {
    this.errors.replaceChildren();
  }

  showRequests({ warnings, wants }: ModelInfo, set: (name: string, value: string) => void): void {
    const [first] = ['missing-mesh', ...Object.keys(remedies), ...Object.keys(requests)].flatMap(
      (code) => warnings.filter((warning) => warning.code === code),
    );
    // All of a model's missing parts are asked for at once, after any that came and did not fit.
    const isPart = ({ code }: Diagnostic): boolean => /-(textures|sequences)$/.test(code);
    const misfit = warnings.filter(({ code }) => code === 'bad-companion').slice(0, 1);
    const told =
      first && isPart(first) ? [...misfit, ...warnings.filter(isPart).slice(0, 2)] : [first];
    const message = told.map((each) => each?.message).join(' ');
    const isOfGame = first?.code.startsWith('missing-') && wants.some((path) => path.includes('/'));
    if (first && isOfGame) {
      const faults = misfit.map((each) => notice('request', each.message));
      this.requests.replaceChildren(
        ...faults,
        requestForGame(wants, first.code === 'missing-mesh'),
      );
    } else {
      this.requests.replaceChildren(...(first ? [requestFor({ ...first, message }, set)] : []));
    }
  }
}
