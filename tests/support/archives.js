import { zipSync } from 'fflate';

import { i32, text } from './models.js';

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
