// Finds the names in the element's script that can be shortened, since nothing outside it uses them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { root } from './shell.js';

/** @type {(path: string) => string} */
const textOf = (path) => readFileSync(join(root, path), 'latin1');

/** A member of a class or an interface, or a constructor's parameter that makes one. */
const member =
  /^(?: {2}| +private )(?:(?:private|protected|readonly|async|get) )*(\w+)(?=[!?]?[(:<]| =)/gm;

/**
 * The members of the classes behind the element. Terser keeps those that the DOM has too.
 * @param {string[]} others  Every file that the script may hand an object to, or be handed one by.
 * @returns {RegExp}
 */
export function innerNames(others) {
  const face = ['api.ts', 'attributes.ts', 'viewer-element.ts'].map(
    (name) => `web/element/${name}`,
  );
  const sources = ['web/element', 'web/browser'].flatMap((folder) =>
    readdirSync(join(root, folder)).map((name) => `${folder}/${name}`),
  );
  const outside = [...others, 'web/element/api.ts', 'web/element/attributes.ts'].map(textOf).join();
  // A name that is ever quoted may be looked up by that.
  const inside = sources.map(textOf).join();
  const isFree = (/** @type {string} */ name) =>
    !outside.includes(name) && !inside.includes(`'${name}'`);
  const names = sources
    .filter((path) => !face.includes(path) && /^(export )?class /m.test(textOf(path)))
    .flatMap((path) => [...textOf(path).matchAll(member)].map(([, name = '']) => name));
  return new RegExp(`^(${[...new Set(names)].filter(isFree).join('|')})$`);
}
