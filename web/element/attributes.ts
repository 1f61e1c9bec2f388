import { viewKinds, type ViewParameter } from '../core/tables.js';
import type { MdlViewerProperties } from './api.js';

type Kind = ViewParameter['kind'];

const own = { poster: 'text', alt: 'text', loading: 'text', controls: 'text' } as const;
const links = {
  src: 'text',
  data: 'text',
  entry: 'text',
  texture: 'text',
  palette: 'text',
  attach: 'text',
  wear: 'text',
  compare: 'text',
  companions: 'text',
} as const;
const kinds: Record<keyof MdlViewerProperties, Kind> = { ...own, ...links, ...viewKinds() };

export const attributeNames = Object.keys(kinds);
/** Those whose text goes to the C++ viewer, which is the only thing that parses it. */
export const viewNames = Object.keys(viewKinds());

export const isOff = (text: string | null): boolean => /^\s*(off|false|no|0)\s*$/i.test(text ?? '');

function toProperty(kind: Kind, text: string | null): string | number | boolean | null {
  if (kind === 'flag') return text !== null && !isOff(text);
  const isNumber = kind === 'number' || (kind === 'number-or-name' && !Number.isNaN(Number(text)));
  return isNumber && text !== null ? Number(text) : text;
}

function toAttribute(
  name: string,
  kind: Kind,
  value: string | number | boolean | null | undefined,
): string | null {
  if (value === true) return kind === 'flag' ? '' : 'on';
  // Pickups spin by themselves, so not spinning has to be said.
  if (value === false) return kind === 'flag' && name !== 'spin' ? null : 'off';
  return value === null || value === undefined ? null : String(value);
}

export function writeAttribute(element: Element, name: string, text: string | null): void {
  if (text === null) element.removeAttribute(name);
  else element.setAttribute(name, text);
}

/** Gives a class a property for each attribute. */
export function reflectAttributes(prototype: HTMLElement): void {
  for (const [name, kind] of Object.entries(kinds)) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      enumerable: true,
      get(this: HTMLElement) {
        return toProperty(kind, this.getAttribute(name));
      },
      set(this: HTMLElement, value: string | number | boolean | null | undefined) {
        // A model from files has no `src` to remove, and should still go when that is cleared.
        if (name === 'src' && value === null) this.setAttribute(name, '');
        writeAttribute(this, name, toAttribute(name, kind, value));
      },
    });
  }
}

/** Properties that were set before the element was defined hide the real ones. This sets them anew. */
export function adoptEarlyProperties(element: HTMLElement): void {
  for (const name of attributeNames.filter((each) => Object.hasOwn(element, each))) {
    const value: unknown = Reflect.get(element, name);
    Reflect.deleteProperty(element, name);
    Reflect.set(element, name, value);
  }
}
