/**
 * Spells out the characters that could drive a terminal or reorder its text. The escapes are JSON's,
 * so a line of JSON keeps its meaning.
 */
export function inert(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
