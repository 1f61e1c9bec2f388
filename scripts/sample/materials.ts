// Each material gives a palette index for a spot on the model. Quake's palette is rows of 16 shades,
// so a material is a row and a way of choosing the shade.
import { dot, unit, type Vector } from './vector.js';

export interface Spot {
  /** In the part's own space. */
  x: number;
  y: number;
  z: number;
  normal: Vector;
  isFront: boolean;
  /** From -1 to 1, and the same in every image of the skin. */
  grain: number;
  /** How far through its loop the skin is, from 0 to 1. */
  phase: number;
}

/** `lift` is in shades: positive for a highlight, negative for a crease. */
export type Material = (spot: Spot, lift?: number) => number;

const step = (shade: number, most = 15): number => Math.max(0, Math.min(most, Math.round(shade)));

/** Light from above is painted in, as it is in the game's own skins. */
function shaded({ normal }: Spot, shine: number): number {
  const glint = dot(normal, unit([Math.sign(normal[0]) * 0.75, 0, 0.66]));
  return normal[2] * 1.6 + shine * Math.max(glint, 0) ** 6;
}

function wear({ x, y, z, grain }: Spot): number {
  return 0.15 * grain + 0.4 * Math.sin(x * 1.3 + z * 0.9) * Math.sin(y * 1.7 - z * 0.6);
}

export const steel: Material = (spot, lift = 0) =>
  32 + step(4.3 + shaded(spot, 2.2) + wear(spot) + lift);
export const iron: Material = (spot, lift = 0) =>
  step(3.2 + shaded(spot, 1.5) * 0.6 + wear(spot) * 0.7 + lift);
export const gold: Material = (spot, lift = 0) =>
  80 + step(11 + shaded(spot, 3) + wear(spot) + lift);
export const leather: Material = (spot, lift = 0) =>
  112 + step(3.6 + shaded(spot, 0) * 0.6 + wear(spot) + lift);
export const ivory: Material = (spot, lift = 0) =>
  175 - step(9 + shaded(spot, 1) + wear(spot) + lift);
export const mail: Material = (spot, lift = 0) =>
  iron(spot, lift - 0.8 + 0.9 * Math.sin(spot.z * 6.5));

/** These two rows are the ones that the game swaps for a player's colours. */
export const shirt: Material = (spot, lift = 0) =>
  16 + step(10.5 + shaded(spot, 3) + wear(spot) + lift);
export const pants: Material = (spot, lift = 0) =>
  96 + step(5.4 + shaded(spot, 0) * 0.6 + wear(spot) * 0.6 + lift, 9);

/** Fullbright, and flickering. `heat` runs from 0, a dull red, to 1, nearly white. */
export function fire({ x, y, z, phase }: Spot, heat: number): number {
  const rising = z * 1.5 - phase * 2 * Math.PI;
  const flicker =
    1.5 * Math.sin(rising + 2 * Math.sin(y * 1.9 + x)) + Math.sin(phase * 2 * Math.PI);
  const shade = step(5 + heat * 11 + flicker, 16);
  return shade === 16 ? 252 : 224 + shade;
}

/** Overlapping plates: each is bright at its lower lip, and shadows the top of the next. */
export function plates(z: number, height: number): number {
  const up = (((z / height) % 1) + 1) % 1;
  return up > 0.8 ? -3 : up < 0.22 ? 2 : 0;
}

/** A dark line along an edge that is `distance` away. */
export const crease = (distance: number): number => (Math.abs(distance) < 0.45 ? -3 : 0);
