/** A mistake in the command's arguments. */
export class UsageError extends Error {}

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

export function print(line: string): void {
  console.log('%s', inert(line));
}

export function printError(line: string): void {
  console.error('%s', inert(line));
}
