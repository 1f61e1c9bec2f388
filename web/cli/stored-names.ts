// A name on disk is bytes, and those from old archives are often not UTF-8. In a string, each high byte
// of such a name is a lone surrogate, as in Python, so that the file can be found again.
import { isUtf8 } from 'node:buffer';

const escapeStart = 0xdc00;
const escapes = /([\udc80-\udcff])/gu;

const byteOf = (escape: string): number => escape.charCodeAt(0) - escapeStart;

export function fromStored(name: Buffer): string {
  if (isUtf8(name)) return name.toString();
  return String.fromCharCode(
    ...Array.from(name, (byte) => (byte < 0x80 ? byte : escapeStart + byte)),
  );
}

/** What to give to the file system. */
export function asStored(location: string): string | Buffer {
  const parts = location.split(escapes);
  if (parts.length === 1) return location;
  return Buffer.concat(
    parts.map((part, i) => (i % 2 ? Buffer.of(byteOf(part)) : Buffer.from(part))),
  );
}

/** As Latin-1, which is how such a name is read inside a model. */
export const asText = (name: string): string =>
  name.replace(escapes, (escape) => String.fromCharCode(byteOf(escape)));
