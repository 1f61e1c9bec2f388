// Dear ImGui draws on a canvas, where neither a keyboard nor a screen reader finds anything. So an
// invisible element lies over each of its controls. See src/ui/outline.h, which describes them.
import { create, isShortcut } from '../browser/dom.js';
import { element } from './dom.js';
import { type Control, type Dock, fill, makeElement, place } from './mirrored-control.js';
import type { App } from './module.js';

const dockIds = ['timeline', 'large-skin', 'tabs', 'panel'];

/** How many controls of a group each key moves the focus by. */
const steps: Record<string, number> = {
  ArrowUp: -1,
  ArrowLeft: -1,
  ArrowDown: 1,
  ArrowRight: 1,
  Home: -Infinity,
  End: Infinity,
};

const pixelsToAKey = 60;

/** Makes `children` the children of `parent`, and moves none that is in place: it would lose the focus. */
function setChildren(parent: Element, children: Element[]): void {
  const kept = new Set(children);
  for (const child of [...parent.children]) if (!kept.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

/** A list may have hundreds of rows, so Tab stops at just one, and the arrows reach the rest. */
function chooseTabStop(options: HTMLElement[]): void {
  const stop =
    options.find((each) => each === document.activeElement) ??
    options.find((each) => each.ariaSelected === 'true') ??
    options[0];
  for (const each of options) each.tabIndex = each === stop ? 0 : -1;
}

/** The elements of one dock. */
class DockMirror {
  private readonly content = create('div', 'content');
  private elements = new Map<string, HTMLElement>();

  constructor(readonly root: HTMLElement) {
    root.append(this.content);
  }

  follow(dock: Dock | undefined): void {
    const { root } = this;
    root.hidden = !dock;
    if (!dock) return;
    root.ariaLabel = dock.title;
    place(root, dock.box);
    this.content.style.top = `${-dock.scroll}px`;
    const hadFocus = root.contains(document.activeElement);
    if (dock.controls) this.setControls(dock.controls);
    // Some buttons, such as "Reset the light", go when they are pressed.
    if (hadFocus && !root.contains(document.activeElement)) root.focus();
  }

  private setControls(controls: Control[]): void {
    const earlier = this.elements;
    this.elements = new Map();
    const counts = new Map<string, number>();
    const take = (name: string, make: () => HTMLElement): HTMLElement => {
      counts.set(name, (counts.get(name) ?? 0) + 1);
      const key = `${name} ${counts.get(name) ?? 0}`;
      const found = earlier.get(key) ?? make();
      this.elements.set(key, found);
      return found;
    };

    const children: HTMLElement[] = [];
    const members = new Map<HTMLElement, HTMLElement[]>();
    let lastGroup = '';
    for (const control of controls) {
      const own = take(`${control.role} ${control.id}`, () => makeElement(control));
      fill(own, control);
      const role = control.role === 'option' ? 'listbox' : 'group';
      const group = control.group && `${role} ${control.group}`;
      if (group && group !== lastGroup) {
        const holder = take(group, () => create('div', ''));
        Object.assign(holder, { role, ariaLabel: control.group });
        children.push(holder);
        members.set(holder, []);
      }
      (group ? members.get(children.at(-1) as HTMLElement) : children)?.push(own);
      lastGroup = group;
    }
    for (const [holder, own] of members) {
      setChildren(holder, own);
      if (holder.role === 'listbox') chooseTabStop(own);
    }
    setChildren(this.content, children);
  }
}

export class Mirror {
  private readonly docks = dockIds.map((id) => new DockMirror(element(id, HTMLElement)));

  /** `drawNow` draws a frame before it returns, so that no gesture can overtake another. */
  constructor(
    private readonly app: App,
    private readonly drawNow: () => void,
  ) {
    const gestures = { focusin: 'focus', click: 'press', input: 'slide' } as const;
    for (const { root } of this.docks) {
      for (const [type, kind] of Object.entries(gestures))
        root.addEventListener(type, ({ target }) => {
          const { dataset, value } = target as HTMLInputElement;
          if (!dataset.control) return;
          app.perform(kind, dataset.control, kind === 'slide' ? Number(value) : 0);
          drawNow();
        });
      root.addEventListener('keydown', (event) => {
        this.onKey(event, root);
      });
    }
  }

  /** Call after each frame. Says whether anything has changed, and touches no element if not. */
  follow(): boolean {
    const outline = this.app.takeOutline();
    if (!outline) return false;
    const drawn = JSON.parse(outline) as Dock[];
    for (const dock of this.docks) dock.follow(drawn.find(({ id }) => id === dock.root.id));
    return true;
  }

  /** The arrows move within a group, and elsewhere they scroll. A slider keeps them for itself. */
  private onKey(event: KeyboardEvent, root: HTMLElement): void {
    const target = event.target as HTMLElement;
    const step = steps[event.key];
    if (step === undefined || target instanceof HTMLInputElement || isShortcut(event)) return;
    event.preventDefault();
    const group = target.closest('[role=group], [role=listbox], [role=tablist]');
    if (group) {
      const all = [...group.querySelectorAll('button')];
      const at = all.indexOf(target as HTMLButtonElement);
      all[Math.max(0, Math.min(all.length - 1, at + step))]?.focus();
      if (group.role === 'listbox') chooseTabStop(all);
    } else {
      // The margin of the dock has no control that would take the wheel.
      const at = {
        id: 0,
        x: root.offsetLeft + 2,
        y: root.offsetTop + 2,
        isTouch: false,
        pans: false,
      };
      this.app.wheel(at, Math.max(-1e5, Math.min(1e5, step * pixelsToAKey)));
      this.drawNow();
    }
  }
}
