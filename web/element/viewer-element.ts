import { prefersStillness } from '../browser/dom.js';
import {
  absoluteLinks,
  hasSource,
  isLinkName,
  type Links,
  linksFrom,
} from '../browser/linked-files.js';

import { ViewerError } from '../core/errors.js';
import { toFragment } from '../core/fragment.js';
import type { ModelInfo, PlaybackState } from '../core/model-info.js';
import { infoOf } from '../core/module.js';
import type { MdlViewerMethods, PictureOptions } from './api.js';
import {
  adoptEarlyProperties,
  attributeNames,
  isOff,
  reflectAttributes,
  viewNames,
} from './attributes.js';
import { buildNamed, type Needs } from './builds.js';
import { Chrome } from './chrome.js';
import { Gestures } from './gestures.js';
import { home } from './home.js';
import { Loader } from './loader.js';
import { Mirror } from './mirror.js';
import type { Stage } from './stage.js';
import { unwatch, watch } from './whereabouts.js';

/** A server has no HTMLElement, and importing this there should do nothing. */
const Base =
  typeof HTMLElement === 'undefined' ? (Object as unknown as typeof HTMLElement) : HTMLElement;

/** <mdl-viewer>. Its attributes are its state: the model and the picture can always be made from them. */
export class MdlViewerElement extends Base implements MdlViewerMethods {
  static readonly observedAttributes = attributeNames;

  static get fullViewer(): string | null {
    return home.fullViewer;
  }

  static set fullViewer(url: string | null) {
    home.fullViewer = url;
  }

  readonly #chrome = new Chrome(this, {
    start: () =>
      void this.#begin().then(
        () => {
          this.#chrome.canvas.focus();
        },
        () => undefined,
      ),
    togglePlay: () => {
      if (this.#stage?.viewer.playback()?.playing) this.pause();
      else this.play();
    },
    toggleFullscreen: () =>
      void (document.fullscreenElement ? document.exitFullscreen() : this.requestFullscreen()),
    choose: (name, value) => {
      // What was chosen for one model says nothing about the next.
      const outdated = {
        entry: ['clip', 'frame', 'skin', 'body'],
        clip: ['frame'],
        skin: [],
        body: [],
      };
      for (const each of outdated[name]) this.removeAttribute(each);
      this.setAttribute(name, value);
      if (name !== 'entry') this.#tell('change');
      else
        this.#begin().then(
          () => {
            this.#tell('change');
          },
          () => undefined,
        );
    },
    fullViewerUrl: () => this.#fullViewerUrl(),
  });
  readonly #mirror = new Mirror(this);
  readonly #loader = new Loader(this, this.#chrome, this.#mirror);
  readonly #gestures = new Gestures(
    this.#chrome.frame,
    this.#chrome.canvas,
    () => this.#stage,
    (before) => {
      this.#followViewer();
      if (before.clip !== this.playback?.clip) this.#tell('change');
    },
  );

  /** Given to load(). They take the place of `src`. */
  #files: File[] | undefined;
  /** The load that matches the present attributes, once it has begun. */
  #loading: Promise<ModelInfo> | undefined;
  #openedFor: Needs = {};
  readonly #logged = new Set<string>();
  #wasAskedToLoad = false;
  #wasAskedToPlay = false;
  #hasEnded = false;
  #isNear = false;
  #isVisible = false;

  static {
    reflectAttributes(this.prototype);
  }

  constructor() {
    super();
    this.addEventListener('fullscreenchange', () => {
      this.#gestures.setEngaged(false);
    });
  }

  get #stage(): Stage | undefined {
    return this.#loader.stage;
  }

  get #links(): Links {
    return linksFrom((name) => this.getAttribute(name));
  }

  get #needs(): Needs {
    const ignoresAlpha = isOff(this.getAttribute('alpha'));
    const game = this.getAttribute('game');
    const namedBuild = buildNamed(game);
    const varies = ignoresAlpha || isOff(this.getAttribute('repair')) || (!!game && !namedBuild);
    return { ...this.#links, varies, ignoresAlpha, namedBuild };
  }

  get info(): ModelInfo | null {
    const stage = this.#stage;
    return stage ? { ...stage.place, ...(infoOf(stage.viewer) as ModelInfo) } : null;
  }

  get playback(): PlaybackState | null {
    return this.#stage?.viewer.playback() ?? null;
  }

  get view(): Record<string, string> | null {
    const stage = this.#stage;
    return stage ? Object.fromEntries(stage.viewer.snapshot()) : null;
  }

  load(source: string | File | File[]): Promise<ModelInfo> {
    if (!source || (Array.isArray(source) && source.length === 0)) {
      return Promise.reject(
        new ViewerError({ code: 'no-model', message: 'load() was given no file or URL.' }),
      );
    }
    this.#files =
      typeof source === 'string'
        ? undefined
        : source instanceof Blob
          ? [source]
          : Array.from(source);
    this.#mirror.write('src', typeof source === 'string' ? source : null);
    return this.#begin();
  }

  play(): void {
    this.#wasAskedToPlay = true;
    this.#stage?.viewer.play();
    for (const name of ['paused', 'frame']) this.#mirror.write(name, null);
    this.#followViewer();
  }

  pause(): void {
    this.setAttribute('paused', '');
  }

  async toBlob(options: PictureOptions = {}): Promise<Blob> {
    if (this.#files ?? hasSource(this.#links))
      await (this.#loading ?? this.#begin()).catch((error: unknown) => {
        if (!this.#stage) throw error;
      });
    if (!this.#stage) throw new ViewerError({ code: 'no-model', message: 'No model is loaded.' });
    await this.#stage.followSkin();
    return this.#stage.toBlob(options);
  }

  connectedCallback(): void {
    adoptEarlyProperties(this);
    watch(this, {
      onNear: (isNear) => {
        this.#isNear = isNear;
        if (isNear) this.#stage?.fit();
        else this.#stage?.shrink();
        this.#considerLoading();
      },
      onVisible: (isVisible) => {
        this.#isVisible = isVisible;
        if (isVisible) this.#stage?.fit();
        else this.#gestures.setEngaged(false);
        this.#stage?.setVisible(isVisible);
      },
      onResize: () => {
        if (this.#isVisible) this.#stage?.fit();
      },
    });
    addEventListener('beforeprint', this.#prepareToPrint);
    this.#updateChrome();
    this.#considerLoading();
  }

  disconnectedCallback(): void {
    removeEventListener('beforeprint', this.#prepareToPrint);
    unwatch(this);
    this.#gestures.setEngaged(false);
    const loading = this.#loading;
    // A move is a removal and an insertion, and should cost nothing.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#isNear = this.#isVisible = false;
      this.#stage?.setVisible(false);
      if (this.#loading === loading || !this.#loading) this.#unload();
    });
  }

  attributeChangedCallback(name: string, before: string | null, value: string | null): void {
    if (this.#mirror.isWriting) return;
    const { varies, ignoresAlpha } = this.#needs;
    const needsMore =
      (varies === true && !this.#openedFor.varies) ||
      (ignoresAlpha === true && !this.#openedFor.ignoresAlpha);
    if (needsMore || (isLinkName(name) && value !== before)) {
      if (name === 'src' || name === 'data') this.#files = undefined;
      this.#loader.cancel();
      this.#loading = undefined;
    } else if (viewNames.includes(name)) {
      if (name === 'paused' && (value === null || isOff(value))) this.#wasAskedToPlay = true;
      // A drag turns `fit` on, which must not outlast the camera that it made.
      if (name === 'camera') this.#stage?.viewer.set('fit', this.getAttribute('fit'));
      this.#stage?.viewer.set(name, value);
      if (name === 'skin') void this.#stage?.followSkin();
      if (name === 'sound') this.#stage?.sounds.follow();
      this.#stage?.redraw();
      if (name !== 'frame' && name !== 'camera') this.#tellWarnings(); // Scripts set those two in every frame.
    }
    this.#updateChrome(name === 'clips');
    // Later, so that attributes which are set together cause one load.
    queueMicrotask(() => {
      this.#considerLoading();
    });
  }

  readonly #prepareToPrint = (): void => {
    this.#stage?.fit();
    for (const root of [this, this.#chrome.frame])
      for (const picture of root.querySelectorAll('img')) picture.loading = 'eager';
  };

  #considerLoading(): void {
    const hasModel = Boolean(this.#files ?? hasSource(this.#links));
    const mode = this.getAttribute('loading')?.toLowerCase();
    const waitsForClick = mode === 'click' && !this.#wasAskedToLoad;
    this.#chrome.offerStart(hasModel && waitsForClick);
    if (this.#loading) return;
    if (!hasModel) this.#unload();
    else if (this.isConnected && !waitsForClick && (this.#isNear || mode === 'eager')) {
      this.#begin().catch(() => undefined); // The error event has told of it.
    }
  }

  #begin(): Promise<ModelInfo> {
    this.#wasAskedToLoad = true;
    this.#chrome.offerStart(false);
    const prepare = (stage: Stage): void => {
      if (prefersStillness() && !this.#wasAskedToPlay) this.#mirror.write('paused', '');
      this.#mirror.giveTo(stage.viewer);
      stage.sounds.follow();
      stage.onStop = () => {
        this.#updateChrome();
      };
      stage.setVisible(this.#isVisible);
    };
    this.#openedFor = this.#needs;
    return (this.#loading = this.#loader.load(this.#files, this.#needs, prepare).then(() => {
      const detail = this.info as ModelInfo;
      this.#updateChrome(true);
      this.#tellWarnings();
      this.dispatchEvent(new CustomEvent('load', { detail }));
      return detail;
    }));
  }

  /** Tells the page's author, once each, of what they can put right, and readers of an empty view. */
  #tellWarnings(): void {
    const warnings = this.info?.warnings ?? [];
    this.#chrome.showNote(warnings.find(({ code }) => code === 'invisible')?.message);
    for (const { code, message } of warnings) {
      if (
        !/parameter|missing|companion|compared|guessed|faint|sequences/.test(code) ||
        this.#logged.has(message)
      )
        continue;
      this.#logged.add(message);
      console.warn('mdl-viewer: %s', message, this);
    }
  }

  #unload(): void {
    this.#stage?.shrink();
    this.#loader.close();
    this.#loading = undefined;
    this.#chrome.showError('');
    this.#chrome.showNote();
    this.#chrome.showModel(null);
  }

  /** Keys and play() change the viewer first, and the attributes then follow. */
  #followViewer(): void {
    const stage = this.#stage;
    if (!stage) return;
    this.#mirror.takeFrom(stage.viewer);
    stage.redraw();
    this.#updateChrome();
  }

  #updateChrome(modelChanged = false): void {
    const chrome = this.#chrome;
    const name = this.#stage?.name;
    chrome.setPoster(this.getAttribute('poster'));
    chrome.setLabel(this.getAttribute('alt')?.trim() || (name ? `3D model: ${name}` : '3D model'));
    chrome.showControls(!isOff(this.getAttribute('controls')));
    if (modelChanged) chrome.showModel(this.info, name);
    const viewer = this.#stage?.viewer;
    if (!viewer) return;
    this.#mirror.followPlayback(viewer);
    chrome.showPlayback(viewer.playback() as PlaybackState);
    const hadEnded = this.#hasEnded;
    this.#hasEnded = viewer.playState() === 'ended';
    if (this.#hasEnded && !hadEnded) this.#tell('ended');
  }

  /** As for a menu and for a video, `change` bubbles and `ended` does not. */
  #tell(type: 'change' | 'ended'): void {
    this.dispatchEvent(
      new CustomEvent(type, { detail: this.playback, bubbles: type === 'change' }),
    );
  }

  #fullViewerUrl(): string | undefined {
    if (!home.fullViewer) return undefined;
    try {
      const links = absoluteLinks(this.#links);
      // Files and blobs exist only in this page.
      if (this.#files || links.some(([, value]) => value.startsWith('blob:'))) return undefined;
      return `${home.fullViewer}#${toFragment([...links, ...(this.#stage?.viewer.snapshot() ?? [])])}`;
    } catch {
      return undefined;
    }
  }
}
