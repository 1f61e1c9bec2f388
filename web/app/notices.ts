import type { Diagnostic, ModelInfo } from '../core/model-info.js';
import { create } from '../browser/dom.js';
import { button } from './dialog.js';
import { element } from './dom.js';

const mostErrors = 4;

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

function requestFor(
  { code, message }: Diagnostic,
  mayBeInGame: boolean,
  set: (name: string, value: string) => void,
): HTMLElement {
  const remedy = remedies[code];
  if (!remedy) {
    const label = mayBeInGame && code.startsWith('missing-') ? 'Choose files…' : requests[code];
    if (!label) return notice('request', message);
    const where = code === 'missing-mesh' ? 'here' : "here, or the game's own folder or archives";
    const advice = mayBeInGame ? `Drop the files ${where}.` : 'You can drop it here.';
    const choose = button(label, '', () => {
      element('files', HTMLInputElement).click();
    });
    return notice('request', `${message} ${advice}`, choose);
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
    if (message) this.errors.append(notice('offer', message, choice));
    else this.errors.lastElementChild?.querySelector('p')?.after(choice);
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
    const mayBeInGame = wants.some((path) => path.includes('/'));
    this.requests.replaceChildren(
      ...(first ? [requestFor({ ...first, message }, mayBeInGame, set)] : []),
    );
  }
}
