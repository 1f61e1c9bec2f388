// Builds a tar, a RAR or a 7z of { path: bytes }. The files are stored, which takes only a few headers.
import { crc32 } from 'node:zlib';

import { i32, text, u16, u8 } from './models.js';

const join = (...parts) => Buffer.concat(parts);
const checksum = (bytes) => i32(crc32(bytes) | 0);

/** `type` is '0' for a file, '1' for a second name of `link`, and 'x' for facts about the next. */
export function tarEntry(path, bytes, { size = bytes.length, type = '0', link = '' } = {}) {
  const header = Buffer.alloc(512);
  const octal = (value, digits) => value.toString(8).padStart(digits, '0');
  Buffer.from(path).copy(header);
  header.write(`0000644\0${'0000000\0'.repeat(2)}${octal(size, 11)}\0${octal(0, 11)}\0`, 100);
  header.write(`${' '.repeat(8)}${type}${link}`, 148);
  header.write('ustar\x0000', 257);
  const sum = header.reduce((total, byte) => total + byte);
  header.write(`${octal(sum, 6)}\0`, 148);
  return join(header, bytes, Buffer.alloc(-bytes.length & 511));
}

export const tar = (files) =>
  join(...Object.entries(files).map((file) => tarEntry(...file)), Buffer.alloc(1024));

export const rar4Flags = { volume: 1, locked: 4, solid: 0x10, lockedNames: 0x80 };

/** `flags` are the archive's, and `fileFlags` each file's. */
export function rar4(files, { flags = 0, fileFlags = 0 } = {}) {
  const block = (type, bits, ...fields) => {
    const body = join(u8(type), u16(bits, 7 + join(...fields).length), ...fields);
    return join(u16(crc32(body) & 0xffff), body);
  };
  const entries = Object.entries(files).flatMap(([path, bytes]) => [
    block(
      0x74,
      0x8000 | fileFlags,
      ...[i32(bytes.length, bytes.length), u8(2), checksum(bytes), i32(0x21 << 16), u8(20, 0x30)],
      ...[u16(path.length), i32(0x20), text(path.replaceAll('/', '\\'))],
    ),
    bytes,
  ]);
  const main = block(0x73, flags, Buffer.alloc(6));
  return join(text('Rar!\x1a\x07\0'), main, ...entries, block(0x7b, 0x4000));
}

export function rar5(files, { isVolume = false, isLocked = false } = {}) {
  const number = (value) =>
    value < 128 ? u8(value) : join(u8((value & 127) | 128), number(value >> 7));
  const numbers = (...values) => join(...values.map(number));
  const block = (...fields) => {
    const body = join(number(join(...fields).length), ...fields);
    return join(checksum(body), body);
  };
  // A cipher's version, flags and rounds, and then its salt and its starting value.
  const extra = isLocked ? join(numbers(36, 1, 0, 0, 15), Buffer.alloc(32)) : join();
  const entries = Object.entries(files).flatMap(([path, bytes]) => [
    block(
      isLocked ? numbers(2, 3, extra.length) : numbers(2, 2),
      ...[numbers(bytes.length, 4, bytes.length, 0x20), checksum(bytes)],
      ...[numbers(0, 0, Buffer.byteLength(path)), Buffer.from(path), extra],
    ),
    bytes,
  ]);
  const main = block(numbers(1, 0, Number(isVolume)));
  return join(text('Rar!\x1a\x07\x01\0'), main, ...entries, block(numbers(5, 4, 0)));
}

export const sevenZipMethods = { copy: [0], aes: [6, 0xf1, 7, 1], zstd: [4, 0xf7, 0x11, 1] };

/** Each file is a stream of its own, which claims to be packed by `method`. */
export function sevenZip(files, method = sevenZipMethods.copy) {
  const number = (value) => join(u8(0xff), i32(value, 0));
  const contents = Object.values(files);
  const count = number(contents.length);
  const sizes = contents.map(({ length }) => number(length));
  const names = Buffer.from(`${Object.keys(files).join('\0')}\0`, 'utf16le');
  const list = join(
    ...[u8(1, 4, 6, 0), count, u8(9), ...sizes, u8(0)],
    ...[u8(7, 11), count, u8(0), ...contents.map(() => u8(1, method.length, ...method))],
    ...[u8(12), ...sizes, u8(0, 8, 10, 1), ...contents.map(checksum), u8(0, 0)],
    ...[u8(5), count, u8(17), number(names.length + 1), u8(0), names, u8(0, 0)],
  );
  const place = join(i32(join(...contents).length, 0, list.length, 0), checksum(list));
  return join(
    u8(0x37, 0x7a, 0xbc, 0xaf, 0x27, 0x1c, 0, 4),
    checksum(place),
    place,
    ...contents,
    list,
  );
}
