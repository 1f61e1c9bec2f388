import { create, paneLabels } from '../browser/dom.js';
import type { ModelInfo, PlaybackState } from '../core/model-info.js';
import css from './style.css' with { type: 'text' };

export interface Actions {
  start: () => void;
  togglePlay: () => void;
  toggleFullscreen: () => void;
  choose: (name: 'entry' | 'clip' | 'skin' | 'body', value: string) => void;
  /** The address of this view in the full viewer, if it has one. */
  fullViewerUrl: () => string | undefined;
}

/** Paths on a 16 × 16 grid. */
const icons = {
  play: 'M4 2l10 6-10 6z',
  pause: 'M4 3h3v10H4zM9 3h3v10H9z',
  fullscreen: 'M2 2h5v2H4v3H2zM9 2h5v5h-2V4H9zM2 9h2v3h3v2H2zM12 9h2v5H9v-2h3z',
  about: 'M7 2h2v2H7zM6 6h3v6h1v2H6v-2h1V8H6z',
  open: 'M2 3h5v2H4v7h7V9h2v5H2zM9 1h6v6l-2.3-2.3-3.5 3.5-1.4-1.4 3.5-3.5z',
};

// A constructed sheet needs no 'unsafe-inline', and all viewers share it.
let sheet: CSSStyleSheet | undefined;

function setIcon(control: HTMLElement, icon: keyof typeof icons, label: string): void {
  const namespace = 'http://www.w3.org/2000/svg';
  const svg = document.createElementNS(namespace, 'svg');
  svg.setAttribute('viewBox', '0 0 16 16');
  svg.setAttribute('aria-hidden', 'true');
  svg.appendChild(document.createElementNS(namespace, 'path')).setAttribute('d', icons[icon]);
  control.replaceChildren(svg);
  setLabel(control, label);
}

function setLabel(control: HTMLElement, label: string): void {
  control.setAttribute('aria-label', label);
  control.title = label;
}

/** Names an element for `::part()`, which pages rely on. */
function part<Kind extends HTMLElement>(names: string, element: Kind): Kind {
  element.setAttribute('part', names);
  return element;
}

function setOptions(select: HTMLSelectElement, options: [value: string, label: string][]): void {
  select.replaceChildren(...options.map(([value, label]) => new Option(label, value)));
  select.hidden = options.length < 2;
}

/** The element's shadow DOM: the canvas, and the poster, messages and controls around it. */
export class Chrome {
  readonly frame = create('div', 'frame');
  readonly canvas = part('canvas', create('canvas', ''));
  private readonly poster = part('poster', create('img', 'poster'));
  private readonly startButton = part('control start', create('button', 'start', 'View in 3D'));
  private readonly progress = part('progress', create('progress', ''));
  private readonly error = part('error', create('div', 'error'));
  private readonly note = part('note', create('div', 'note'));
  private readonly labels = part('labels', create('div', 'labels'));
  private readonly bar = part('controls', create('div', 'bar'));
  private readonly playButton = part('control play', create('button', ''));
  private readonly clips = part('control clip', create('select', ''));
  private readonly skins = part('control skin', create('select', 'skins'));
  private readonly models = part('control model', create('select', 'models'));
  private readonly bodies = create('div', 'bodies');
  private bodyParts: ModelInfo['bodyParts'];
  private readonly about = part('control about', create('a', ''));
  private readonly link = part('control full-viewer', create('a', ''));

  constructor(
    private readonly host: HTMLElement,
    private readonly actions: Actions,
  ) {
    if (!sheet) {
      sheet = new CSSStyleSheet();
      sheet.replaceSync(css);
    }
    const root = host.attachShadow({ mode: 'open' });
    root.adoptedStyleSheets = [sheet];
    root.append(this.frame);

    const { canvas, poster, startButton, progress, error } = this;
    Object.assign(canvas, { tabIndex: 0, width: 1, height: 1 });
    canvas.setAttribute('role', 'img');
    canvas.setAttribute(
      'aria-description',
      'Arrow keys turn it, plus and minus zoom, and Space pauses.',
    );
    Object.assign(poster, { loading: 'lazy', hidden: true });
    startButton.hidden = progress.hidden = true;
    startButton.addEventListener('click', actions.start);
    setLabel(progress, 'Loading the model');
    error.setAttribute('role', 'alert');
    this.buildBar();
    this.frame.append(
      create('slot', ''),
      poster,
      canvas,
      this.labels,
      this.note,
      startButton,
      this.bar,
      progress,
      error,
    );
  }

  setPoster(url: string | null): void {
    this.poster.hidden = !url;
    if (url) this.poster.src = url;
  }

  setLabel(label: string): void {
    this.canvas.setAttribute('aria-label', label);
    this.poster.alt = label;
  }

  showControls(isShown: boolean): void {
    this.bar.hidden = !isShown;
  }

  offerStart(isOffered: boolean): void {
    this.startButton.hidden = !isOffered;
  }

  /** A fraction, true while it is unknown, or false to hide it. */
  showProgress(state: number | boolean): void {
    this.progress.hidden = state === false;
    if (typeof state === 'number') this.progress.value = state;
    else this.progress.removeAttribute('value');
  }

  showError(message: string, links: Record<string, string> = {}): void {
    this.error.textContent = message;
    for (const [label, href] of Object.entries(links)) {
      this.error.append(
        ' ',
        Object.assign(create('a', '', label), { href, target: '_blank', rel: 'noopener' }),
      );
    }
    // A long message in a small viewer scrolls, which a keyboard can only do with the focus.
    if (message) this.error.tabIndex = 0;
    else this.error.removeAttribute('tabindex');
  }

  showNote(message = ''): void {
    this.note.textContent = message;
  }

  /** Swaps the poster for the canvas, or back again for null. */
  showModel(info: ModelInfo | null, title = ''): void {
    this.labels.replaceChildren(...paneLabels(title, info?.compare));
    this.frame.classList.toggle('live', info !== null);
    this.frame.classList.toggle(
      'pictured',
      !this.poster.hidden || this.host.querySelector('img') !== null,
    );
    if (!info) return;
    // The content is hidden now, but its link often leads to the author and the licence.
    const href = this.host.querySelector('a')?.href;
    this.about.hidden = !href;
    if (href) this.about.href = href;
    const clips = info.clips
      .filter(({ missing }) => !missing)
      .map(({ name }): [string, string] => [name, name]);
    // The folder that they all share says nothing, and would push their names out of sight.
    const { entries = [], entry = '' } = info;
    let folder = entry.replace(/[^/]*$/, '');
    while (!entries.every((each) => each.startsWith(folder)))
      folder = folder.replace(/[^/]*\/$/, '');
    setOptions(
      this.models,
      entries.map((each) => [each, each.slice(folder.length)]),
    );
    this.models.value = entry;
    setOptions(this.clips, clips.length > 1 ? [...clips, ['*', 'All poses']] : clips);
    setOptions(
      this.skins,
      info.skins.map(({ name }, i) => [String(i), name.replace(/.*[/\\]/, '') || `Skin ${i}`]),
    );
    this.bodyParts = info.bodyParts;
    this.bodies.replaceChildren(
      ...(info.bodyParts ?? []).map(({ name, base, submodels }) => {
        const select = part('control body', create('select', 'skins'));
        setLabel(select, name);
        setOptions(
          select,
          submodels.map((label, i) => [String(i * base), label]),
        );
        return select;
      }),
    );
    this.updateLink();
  }

  showPlayback({ playing, clip, skin, body = 0 }: PlaybackState): void {
    const label = playing ? 'Pause' : 'Play';
    if (this.playButton.title !== label)
      setIcon(this.playButton, playing ? 'pause' : 'play', label);
    this.frame.classList.toggle('paused', !playing);
    this.clips.value = clip;
    this.skins.value = String(skin);
    this.bodySelects.forEach((select, i) => {
      select.selectedIndex = Math.floor(body / (this.bodyParts?.[i]?.base ?? 1)) % select.length;
    });
  }

  private get bodySelects(): HTMLSelectElement[] {
    return [...this.bodies.children] as HTMLSelectElement[];
  }

  private buildBar(): void {
    const { actions, playButton, clips, skins, link } = this;
    playButton.addEventListener('click', actions.togglePlay);
    for (const [select, name, label] of [
      [this.models, 'entry', 'Model'],
      [clips, 'clip', 'Clip'],
      [skins, 'skin', 'Skin'],
    ] as const) {
      setLabel(select, label);
      select.addEventListener('change', () => {
        actions.choose(name, select.value);
      });
    }
    this.bodies.addEventListener('change', () => {
      actions.choose(
        'body',
        String(this.bodySelects.reduce((sum, { value }) => sum + Number(value), 0)),
      );
    });
    const fullscreen = part('control fullscreen', create('button', ''));
    setIcon(fullscreen, 'fullscreen', 'Full screen');
    fullscreen.hidden = !document.fullscreenEnabled;
    fullscreen.addEventListener('click', actions.toggleFullscreen);
    setIcon(this.about, 'about', 'About this model');
    setIcon(link, 'open', 'Open in the full viewer');
    Object.assign(link, { target: '_blank', rel: 'noopener' });
    // The view changes too often to keep the address current, so it is made as the link is reached.
    for (const type of ['pointerenter', 'focus', 'click'])
      link.addEventListener(type, this.updateLink);
    this.bar.append(
      playButton,
      clips,
      skins,
      this.models,
      this.bodies,
      create('span', ''),
      this.about,
      fullscreen,
      link,
    );
  }

  private readonly updateLink = (): void => {
    const url = this.actions.fullViewerUrl();
    this.link.hidden = !url;
    if (url) this.link.href = url;
  };
}
