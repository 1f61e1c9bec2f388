// Why a RAR, a 7z or a tar cannot be unpacked, in words. Each message is the rest of a sentence about it.
import type { Diagnostic } from './model-info.js';

const unreadable = (cause: string): Diagnostic => ({
  code: 'unsupported-format',
  message: `${cause}. Unpack it first, then open the folder.`,
});

export const needsPassword = unreadable('needs a password');
export const cutOff: Diagnostic = {
  code: 'truncated',
  message: 'is cut off. It may be an incomplete download.',
};
const split = unreadable('is one part of an archive that was split into several');

/** Each format's first bytes, the types of its blocks, and the flags of its main block. */
const rar4 = { mark: 'Rar!\x1a\x07\0', main: 0x73, end: 0x7b, isVolume: 1, isLocked: 0x80 };
const rar5 = { mark: 'Rar!\x1a\x07\x01\0', main: 1, locked: 4, end: 5, isVolume: 1 };
const sevenZip = { mark: '7z\xbc\xaf\x27\x1c', headerBytes: 32 };

/** Each block has a checksum, a type, flags and its own size, and may then have the size of its data. */
function faultOfRar4(bytes: DataView): Diagnostic | undefined {
  const [leastHeaderBytes, hasData] = [7, 0x8000];
  let at = rar4.mark.length;
  // Old ones have no block that marks the end.
  while (at !== bytes.byteLength) {
    const type = bytes.getUint8(at + 2);
    const flags = bytes.getUint16(at + 3, true);
    const size = bytes.getUint16(at + 5, true);
    if (type === rar4.main && flags & rar4.isVolume) return split;
    if (type === rar4.main && flags & rar4.isLocked) return needsPassword;
    if (type === rar4.end || size < leastHeaderBytes) break;
    at += size + (flags & hasData ? bytes.getUint32(at + 7, true) : 0);
  }
  return undefined;
}

/** Each block has a checksum, and then numbers of seven bits a byte. */
function faultOfRar5(bytes: DataView): Diagnostic | undefined {
  const [checksumBytes, hasExtra, hasData] = [4, 1, 2];
  let at = rar5.mark.length;
  const number = (): number => {
    let value = 0;
    for (let shift = 0; shift < 70; shift += 7) {
      const byte = bytes.getUint8(at++);
      value += (byte & 0x7f) * 2 ** shift;
      if (byte < 0x80) break;
    }
    return value;
  };
  for (;;) {
    at += checksumBytes;
    const size = number();
    const headerEnd = at + size;
    const [type, flags] = [number(), number()];
    if (flags & hasExtra) number();
    const dataBytes = flags & hasData ? number() : 0;
    if (type === rar5.locked) return needsPassword;
    if (type === rar5.main && number() & rar5.isVolume) return split;
    if (type === rar5.end) return undefined;
    at = headerEnd + dataBytes;
  }
}

/** Its list of files comes last, and its header says where. */
function faultOf7z(bytes: DataView, name: string): Diagnostic | undefined {
  const listEnd = bytes.getBigUint64(12, true) + bytes.getBigUint64(20, true);
  if (sevenZip.headerBytes + Number(listEnd) <= bytes.byteLength) return undefined;
  return name.endsWith('.001') ? split : cutOff;
}

/** What the headers show. libarchive would take most of these for an archive with fewer files. */
export function faultOfHeaders(archive: Uint8Array, name: string): Diagnostic | undefined {
  const start = String.fromCharCode(...archive.subarray(0, rar5.mark.length));
  const bytes = new DataView(archive.buffer, archive.byteOffset, archive.length);
  try {
    if (start.startsWith(rar4.mark)) return faultOfRar4(bytes);
    if (start.startsWith(rar5.mark)) return faultOfRar5(bytes);
    return start.startsWith(sevenZip.mark) ? faultOf7z(bytes, name) : undefined;
  } catch {
    return cutOff; // Only reading past the end throws.
  }
}

/** libarchive has no codes for its errors, so these go by its words. The first that fits counts. */
const faultsByWords: [RegExp, Diagnostic][] = [
  [/solid archive/, unreadable('is a solid RAR 4 archive, which cannot be read here')],
  [/truncated|premature end|no progress/i, cutOff],
  [
    /Unrecognized archive format/,
    unreadable('is compressed, and what is inside is no tar archive'),
  ],
  [
    /codec|compression method|dictionary size|filters? /i,
    unreadable('is compressed in an unusual way'),
  ],
  [/allocate|of memory|No memory/, unreadable('takes more memory to unpack than there is')],
];

export function faultOfLibrary(words: string): Diagnostic {
  const known = faultsByWords.find(([pattern]) => pattern.test(words));
  return known?.[1] ?? { code: 'invalid', message: 'is damaged, and cannot be unpacked.' };
}
