// Builds sprites of every kind.
import { f32, i32, text, u8, u16 } from './models.js';

export const spriteBlends = { normal: 0, additive: 1, indexAlpha: 2, alphaTest: 3 };

/** `stripes` are upright and equally wide: each is a palette index, or in SPR32 [r, g, b, a]. */
function imageOf({ stripes = [15], width = 32, height = 32, left = -width / 2, top = height / 2 }) {
  const row = Array.from(
    { length: width },
    (_, x) => stripes[Math.floor((x * stripes.length) / width)],
  );
  return Buffer.concat([i32(left, top, width, height), ...Array(height).fill(u8(...row.flat()))]);
}

function entryOf(entry) {
  if (!entry.group) return [i32(0), imageOf(entry)];
  const { group, endTimes = group.map((_, i) => (i + 1) / 10), byDirection = false } = entry;
  return [i32(byDirection ? 2 : 1, group.length), f32(...endTimes), ...group.map(imageOf)];
}

/**
 * `version` is 1 for Quake, 32 for SPR32, or 2 for Half-Life, which has `blend` and a `palette` of
 * { index: colour }. A frame is an image, or { group, endTimes, byDirection }.
 */
export function spr({ version = 1, facing = 2, blend = 0, palette = {}, frames = [{}] } = {}) {
  const ifHalfLife = (...fields) => (version === 2 ? fields : []);
  const colours = Array.from({ length: 256 }, (_, i) => palette[i] ?? [i, i, i]);
  return Buffer.concat([
    text('IDSP'),
    i32(version, facing, ...ifHalfLife(blend)),
    f32(23),
    i32(32, 32, frames.length, 0, 0),
    ...ifHalfLife(u16(256), u8(...colours.flat())),
    ...frames.flatMap(entryOf),
  ]);
}

/** Quake II's, with a centred frame for each image that it names. */
export const sp2 = (names, side = 32) =>
  Buffer.concat([
    text('IDS2'),
    i32(2, names.length),
    ...names.flatMap((name) => [i32(side, side, side / 2, side / 2), text(name, 64)]),
  ]);
