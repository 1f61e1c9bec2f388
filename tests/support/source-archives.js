// VPKs, GMAs, and the compressed forms in which Source games' files are passed round.
import { spawnSync } from 'node:child_process';

import { findOnPath } from '../../scripts/lib/shell.js';
import { i32, u8, u16 } from './models.js';

const ended = (string) => Buffer.from(`${string}\0`);

/**
 * A VPK of { path: bytes }, as { name: bytes }. With `parts` it is a set, whose parts get the files in
 * turn. `preload` is how much of each file is in the tree, and the data is said to start after `gap`.
 */
export function vpk(stem, files, { version = 2, parts = 0, preload = 0, gap = 0 } = {}) {
  const data = Array.from({ length: parts || 1 }, () => ({ pieces: [], length: gap }));
  const entries = Object.entries(files).map(([path, bytes], i) => {
    const [, folder = ' ', name, extension] = /^(?:(.*)\/)?(.+)\.(\w+)$/.exec(path);
    const [start, rest] = [bytes.subarray(0, preload), bytes.subarray(preload)];
    const part = data[i % data.length];
    part.pieces.push(rest);
    part.length += rest.length;
    return Buffer.concat([
      ended(`${extension}\0${folder}\0${name}`),
      i32(0),
      u16(start.length, parts ? i % parts : 0x7fff),
      i32(part.length - rest.length, rest.length),
      u16(0xffff),
      start,
      u8(0, 0),
    ]);
  });
  const tree = Buffer.concat([...entries, u8(0)]);
  const header = [i32(0x55aa1234, version, tree.length), Buffer.alloc(version === 2 ? 16 : 0)];
  if (!parts) return { [`${stem}.vpk`]: Buffer.concat([...header, tree, ...data[0].pieces]) };
  return Object.fromEntries([
    [`${stem}_dir.vpk`, Buffer.concat([...header, tree])],
    ...data.map(({ pieces }, i) => [`${stem}_00${i}.vpk`, Buffer.concat(pieces)]),
  ]);
}

export const gma = (files) =>
  Buffer.concat([
    Buffer.from('GMAD\x03'),
    Buffer.alloc(16),
    ended('\0title\0{}\0author'),
    i32(1),
    ...Object.entries(files).flatMap(([path, bytes], i) => [
      i32(i + 1),
      ended(path),
      i32(bytes.length, 0, 0),
    ]),
    i32(0),
    ...Object.values(files),
  ]);

const lacking = ['bzip2', 'xz'].find((name) => !findOnPath(name));
/** Options for a test that calls those below. */
export const needsPackers = { skip: lacking !== undefined && `there is no ${lacking}` };

const packed = (input, packer, ...flags) =>
  spawnSync(packer, flags, { input, maxBuffer: 1 << 28 }).stdout;

export const bzip2 = (bytes, level = 9) => packed(bytes, 'bzip2', `-${level}`);

/** It ends with a mark, and its header gives no size. */
export const lzma = (bytes, settings = 'preset=1') =>
  packed(bytes, 'xz', '--format=lzma', `--lzma1=${settings}`);

export const withStatedSize = (file, size) =>
  Buffer.concat([file.subarray(0, 5), i32(size, 0), file.subarray(13)]);

/** The files as a download server has them. */
export const eachInBzip2 = (files) =>
  Object.fromEntries(Object.entries(files).map(([path, bytes]) => [`${path}.bz2`, bzip2(bytes)]));
