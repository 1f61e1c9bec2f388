// The element that stands for one of the inspector's controls.
import { create } from '../browser/dom.js';

type Box = [left: number, top: number, width: number, height: number];

/** As in src/ui/outline.h. */
export interface Control {
  role: keyof typeof kinds;
  id: string;
  name: string;
  detail: string;
  help: string;
  group: string;
  isOn?: boolean;
  range?: [value: number, least: number, most: number];
  box: Box;
}

export interface Dock {
  id: string;
  title: string;
  scroll: number;
  box: Box;
  /** Absent if they are as they were. */
  controls?: Control[];
}

interface Kind {
  tag: 'p' | 'h2' | 'div' | 'button' | 'input';
  role?: string;
  /** The attribute that says whether it is on. */
  state?: string;
}

const kinds = {
  text: { tag: 'p' },
  heading: { tag: 'h2' },
  image: { tag: 'div', role: 'img' },
  button: { tag: 'button', state: 'aria-pressed' },
  switch: { tag: 'button', role: 'switch', state: 'aria-checked' },
  fold: { tag: 'button', state: 'aria-expanded' },
  tab: { tag: 'button', role: 'tab', state: 'aria-selected' },
  option: { tag: 'button', role: 'option', state: 'aria-selected' },
  slider: { tag: 'input' },
} satisfies Record<string, Kind>;

export function place({ style }: HTMLElement, [left, top, width, height]: Box): void {
  Object.assign(style, {
    left: `${left}px`,
    top: `${top}px`,
    width: `${width}px`,
    height: `${height}px`,
  });
}

export function makeElement(control: Control): HTMLElement {
  const { tag, role }: Kind = kinds[control.role];
  const made = create(tag, 'control');
  if (role) made.role = role;
  if (made instanceof HTMLInputElement) made.type = 'range';
  if (tag === 'button' || tag === 'input') made.dataset.control = control.id;
  return made;
}

const filledWith = new WeakMap<HTMLElement, string>();

/** An element that has not changed is left alone, so that its text stays selected. */
export function fill(own: HTMLElement, control: Control): void {
  const json = JSON.stringify(control);
  if (filledWith.get(own) === json) return;
  filledWith.set(own, json);

  const { name, detail, help, isOn, range, box } = control;
  const { tag, state }: Kind = kinds[control.role];
  const set = (attribute: string, value: string): void => {
    if (value) own.setAttribute(attribute, value);
    else own.removeAttribute(attribute);
  };
  place(own, box);
  if (tag === 'div' || tag === 'input') own.ariaLabel = name;
  else if (own.textContent !== name) own.textContent = name;
  if (state) set(state, String(isOn ?? ''));
  if (range) {
    const [value, min, max] = range;
    Object.assign(own, { min, max, value, ariaValueText: detail });
  }
  set('aria-description', [range ? '' : detail, help].filter(Boolean).join('. '));
}
