import assert from 'node:assert/strict';

import { PNG } from 'pngjs';

export const isNear = (a, b, tolerance = 3) =>
  b.every((value, i) => Math.abs(value - a[i]) <= tolerance);

/** Pixels to ask questions of. Colours are [r, g, b, a]. */
export class Picture {
  constructor({ width, height, data }) {
    Object.assign(this, { width, height, data });
  }

  static fromPng(bytes) {
    return new Picture(PNG.sync.read(bytes));
  }

  at(x, y) {
    const offset = (Math.floor(y) * this.width + Math.floor(x)) * 4;
    return [this.data[offset], this.data[offset + 1], this.data[offset + 2], this.data[offset + 3]];
  }

  /** The box around the pixels that pass `isModel`, and how many do. By default, those unlike the corner. */
  bounds(isModel = this.differsFromCorner()) {
    let [left, top, right, bottom, count] = [Infinity, Infinity, -1, -1, 0];
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        if (!isModel(this.at(x, y))) continue;
        [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), y];
        count++;
      }
    }
    return { left, top, width: right + 1 - left, height: bottom + 1 - top, count };
  }

  /** How much of the width or height the opaque pixels span, whichever is more. */
  span() {
    const { width, height } = this.bounds((colour) => colour[3] > 0);
    return Math.max(width / this.width, height / this.height, 0);
  }

  differsFromCorner() {
    const corner = this.at(0, 0);
    return (colour) => !isNear(colour, corner);
  }

  /** The colour at fractions of the way across and down a box. */
  within(box, across, down = 0.5) {
    return this.at(box.left + box.width * across, box.top + box.height * down);
  }

  /** The share of pixels that differ visibly from another picture's. */
  difference(other) {
    let differing = 0;
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++)
        differing += isNear(this.at(x, y), other.at(x, y), 8) ? 0 : 1;
    }
    return differing / (this.width * this.height);
  }
}

export function assertColour(actual, expected, tolerance = 3) {
  assert.ok(isNear(actual, expected, tolerance), `the colour is ${actual}, not ${expected}`);
}
