import { hasSource, isLinkName, type Links, linksFrom } from '../browser/linked-files.js';
import { type Parameters, toFragment } from '../core/fragment.js';
import type { Fragments, Viewer } from '../core/module.js';

/** Safari allows a hundred changes of address in thirty seconds. */
const leastGap = 350;
const pollDelay = 80;
/** Viewer.show() resets these, but they suit any model. */
const lasting = ['camera', 'fit', 'paused', 'shirt', 'pants'];

/** Where a model came from. An entry is another model in the archive that a link named. */
export type Origin =
  { kind: 'link' | 'entry'; links: Links } | { kind: 'sample' | 'own'; path: string };

/** Keeps the address bar and the view the same, whichever of them changes. */
export class Address {
  /** What the address asked for when the user last set it. */
  requested: Links = {};
  /** What names the model on show. Empty for the sample and the user's own files. */
  source: Links = {};
  private given: Parameters = [];
  /** An address with no model in it waits for the first one that the user opens. */
  private isWaiting = false;
  /** If the page wrote that address before a reload, it waits only for the model that it was about. */
  private writtenFor: string | undefined;
  /** The path of the model on show, where the address cannot name it. */
  private path: string | undefined;
  private knownHash = '';
  private lastSeen: string | undefined = '';
  private lastWrite = -Infinity;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly core: Fragments,
    private readonly viewer: Viewer,
  ) {
    this.read();
  }

  /** The model to open first among those that the user drops. */
  get awaitedEntry(): string {
    if (hasSource(this.requested)) return '';
    return this.requested.entry ?? (this.isWaiting ? this.writtenFor : undefined) ?? '';
  }

  /** Call when the user has changed the address. */
  follow(): void {
    for (const [name] of [...this.given, ...this.viewer.parameters()]) this.viewer.set(name, null);
    this.read();
    this.apply(this.given);
    this.lastSeen = this.fragment();
  }

  /** `show` gives the viewer its new model, which this then sets up as the address says. */
  showing(origin: Origin, show: () => void): void {
    const current = new Map(this.viewer.parameters());
    const isUnchanged = ([name, value]: Parameters[number]): boolean =>
      lasting.includes(name) && current.get(name) === (value || 'on');
    const path = 'path' in origin ? origin.path : undefined;
    const isForThis =
      origin.kind === 'link' || (this.isWaiting && (this.writtenFor ?? path) === path);
    const parameters = isForThis
      ? this.given
      : this.given.filter((each) => !hasSource(this.requested) && isUnchanged(each));
    show();
    this.apply(parameters);
    this.isWaiting &&= origin.kind === 'sample';
    this.nameModel(origin);
    // What was typed stays until something changes, and so does a link that failed, to be tried again.
    this.lastSeen = origin.kind === 'own' || origin.kind === 'entry' ? undefined : this.fragment();
    this.update();
  }

  nameModel(origin: Origin): void {
    this.source = 'links' in origin ? origin.links : {};
    this.path = 'path' in origin ? origin.path : undefined;
  }

  /** Pauses for a reader who wants no movement, and leaves the address as it is. */
  pauseUnsaid(): void {
    this.viewer.pause();
    this.lastSeen = this.fragment();
  }

  /** Call when the view may have changed. The address follows soon after. */
  readonly update = (): void => {
    this.timer ??= setTimeout(
      () => {
        this.timer = undefined;
        this.write();
      },
      Math.max(pollDelay, this.lastWrite + leastGap - performance.now()),
    );
  };

  private read(): void {
    const parameters = this.core.parseFragment(location.hash);
    const byName = new Map(parameters);
    this.knownHash = location.hash;
    this.requested = linksFrom((name) => byName.get(name));
    this.given = parameters.filter(([name]) => !isLinkName(name));
    this.isWaiting = !hasSource(this.requested);
    this.writtenFor = (history.state as { model?: string } | null)?.model;
  }

  private apply(parameters: Parameters): void {
    for (const [name, value] of parameters) this.viewer.set(name, value);
    this.viewer.settle();
  }

  private fragment(): string {
    return toFragment([...Object.entries(this.source), ...this.viewer.snapshot()]);
  }

  private write(): void {
    const fragment = this.fragment();
    // If the user has just changed the address, its event is still to come.
    if (fragment === this.lastSeen || location.hash !== this.knownHash) return;
    history.replaceState(
      { model: this.path },
      '',
      fragment ? `#${fragment}` : location.pathname + location.search,
    );
    Object.assign(this, {
      lastSeen: fragment,
      knownHash: location.hash,
      lastWrite: performance.now(),
    });
  }
}
