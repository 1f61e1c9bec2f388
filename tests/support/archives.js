import { crc32 } from 'node:zlib';

import { zipSync } from 'fflate';

import { i32, text, u8, u16 } from './models.js';

/** A PAK of { path: bytes }. With `gap`, the directory is that many bytes after the data. */
export function pakParts(files, gap = 0) {
  let offset = 12;
  const entries = Object.entries(files).flatMap(([path, bytes]) => [
    text(path, 56),
    i32((offset += bytes.length) - bytes.length, bytes.length),
  ]);
  const directory = Buffer.concat(entries);
  const start = Buffer.concat([
    text('PACK'),
    i32(offset + gap, directory.length),
    ...Object.values(files),
  ]);
  return { start, directory };
}

export const pak = (files) => Buffer.concat(Object.values(pakParts(files)));

/** Level 0 stores the files as they are. */
export const zip = (files, level = 6) => Buffer.from(zipSync(files, { level }));

/** Changes a field of the first entry in a ZIP's directory, by its offset in that entry. */
export function withDirectoryField(archive, offset, bytes) {
  const changed = Buffer.from(archive);
  bytes.copy(changed, changed.indexOf('PK\x01\x02', 0, 'latin1') + offset);
  return changed;
}

/** A ZIP of `bytes` and then 1,001 zeros, which are one match that is too long for plain Deflate. */
export function zip64k(name, bytes) {
  const reversed = (bits) => [...bits].reverse().join('');
  // The last block, with fixed codes: length 3 + 997, at distance 1, and the end.
  const bits = `11011000101${reversed((997).toString(2).padStart(16, '0'))}000000000000`;
  const packed = Buffer.concat([
    u8(0),
    u16(bytes.length + 1, ~(bytes.length + 1)),
    bytes,
    u8(0, ...bits.match(/.{1,8}/g).map((byte) => parseInt(reversed(byte), 2))),
  ]);
  const whole = Buffer.concat([bytes, Buffer.alloc(1001)]);
  let archive = zip({ [name]: packed }, 0);
  for (const [offset, value] of [
    [10, u16(9)],
    [16, i32(crc32(whole))],
    [24, i32(whole.length)],
  ]) {
    value.copy(archive, offset - 2); // in the entry's own header
    archive = withDirectoryField(archive, offset, value);
  }
  return archive;
}
