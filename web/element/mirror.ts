import type { Viewer } from '../core/module.js';
import { isOff, viewNames, writeAttribute } from './attributes.js';

/** Keeps an element's attributes the same as its viewer, which alone knows how playback stands. */
export class Mirror {
  /** While this is set, a change of attribute is only an echo. */
  isWriting = false;

  constructor(private readonly element: HTMLElement) {}

  write(name: string, value: string | null): void {
    this.isWriting = true;
    writeAttribute(this.element, name, value);
    this.isWriting = false;
  }

  /** Sets up a new viewer as the attributes say. */
  giveTo(viewer: Viewer): void {
    for (const name of viewNames) {
      if (this.element.hasAttribute(name)) viewer.set(name, this.element.getAttribute(name));
    }
    viewer.settle();
  }

  /** After keys or play() have changed the viewer. */
  takeFrom(viewer: Viewer): void {
    const parameters = new Map(viewer.parameters());
    for (const name of ['clip', 'frame', 'loop']) this.write(name, parameters.get(name) ?? null);
    for (const name of ['paused', 'wireframe']) this.write(name, parameters.has(name) ? '' : null);
    this.followPlayback(viewer);
  }

  /** As for a video, a clip that has ended reads as paused. */
  followPlayback(viewer: Viewer): void {
    const state = viewer.playState();
    const paused = this.element.getAttribute('paused');
    if (state === 'ended') this.write('paused', '');
    else if (state === 'playing' && paused !== null && !isOff(paused)) this.write('paused', null);
  }

  /** Before a viewer goes: that its clip ended says nothing about the next. */
  release(viewer: Viewer | undefined): void {
    if (viewer?.playState() === 'ended') this.write('paused', null);
  }
}
