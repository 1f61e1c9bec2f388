// Builds a Quake brush model of one square face of 32 units, which looks along +X.
import { f32, i32, text, u16, u8 } from './models.js';

/** `light` is the level of every sample, where 124 leaves the texture as it is. */
export function bsp({ index = 15, light = 124, entities = '{ "classname" "worldspawn" }' } = {}) {
  const lumps = {
    0: [text(`${entities}\0`)],
    1: [f32(1, 0, 0, 32), i32(0)],
    2: [i32(1, 8), text('side', 16), i32(16, 16, 40, 0, 0, 0), Buffer.alloc(256, index)],
    3: [f32(32, 0, 0, 32, 0, 32, 32, 32, 32, 32, 32, 0)],
    6: [f32(0, 1, 0, 0, 0, 0, -1, 0), i32(0, 0)],
    7: [u16(0, 0), i32(0), u16(4, 0), u8(0, 255, 255, 255), i32(0)],
    8: [Buffer.alloc(9, light)],
    12: [u16(0, 0, 0, 1, 1, 2, 2, 3, 3, 0)],
    13: [i32(1, 2, 3, 4)],
    14: [f32(0, 0, 0, 32, 32, 32), Buffer.alloc(32), i32(0, 1)],
  };
  const contents = Array.from({ length: 15 }, (_, i) => Buffer.concat(lumps[i] ?? []));
  let end = 124;
  const places = contents.map(({ length }) => i32((end += length) - length, length));
  return Buffer.concat([i32(29), ...places, ...contents]);
}

export const level = bsp({ entities: '{ "classname" "info_player_start" }' });

/** Coloured light for one of those. */
export const lit = (colour) =>
  Buffer.concat([text('QLIT'), i32(1), ...Array(9).fill(u8(...colour))]);
