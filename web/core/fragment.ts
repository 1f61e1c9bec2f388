export type Parameters = [name: string, value: string][];

/**
 * Parameters as an address's fragment. It stays readable, but has nothing that would end a link in a
 * chat message, Markdown or BBCode.
 */
export function toFragment(parameters: Parameters): string {
  const escape = (text: string): string =>
    encodeURIComponent(text)
      .replace(/%(2C|2F|3A|40)/g, decodeURIComponent)
      .replace(/[()'!*]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
  // A long `data` goes last, so that whatever cuts the link short is noticed.
  const ordered = [...parameters].sort(([a], [b]) => Number(a === 'data') - Number(b === 'data'));
  return ordered.map(([name, value]) => `${name}=${escape(value)}`).join('&');
}
