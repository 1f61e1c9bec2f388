import type { Parameters } from './fragment.js';

const entity = (character: string): string => `&#${character.charCodeAt(0)};`;

/** For text and quoted attribute values alike. */
export const escapeHtml = (text: string): string =>
  text.replaceAll('&', '&amp;').replace(/[<>"']/g, entity);

/** As escapeHtml(), and also whatever a wiki would read as its own syntax. */
export const escapeWikitext = (text: string): string =>
  escapeHtml(text).replace(/[[\]{}|\n]|(?<=_)_|(?<=~)~/g, entity);

/** ` name="value"` for each. */
export function attributes(parameters: Parameters, escape = escapeHtml): string {
  return parameters.map(([name, value]) => ` ${name}="${escape(value)}"`).join('');
}
