// Compares a picture with one that a separate renderer made, and cropped to the model.
import assert from 'node:assert/strict';

import { isNear } from './picture.js';

export const referenceView =
  'camera=front&projection=ortho&lighting=flat&filter=nearest&background=f0f';
export const mostMismatch = 0.01;
const magenta = [255, 0, 255];
const isModel = (colour) => colour[3] > 0 && !isNear(colour, magenta, 90);

/** The share of the reference's pixels that ours, within `box`, does not have within a pixel. */
function mismatch(ours, box, reference, step = 0.3, stride = 1) {
  const referenceBox = (reference.box ??= reference.bounds(isModel));
  // Where texels are smaller than pixels, which one a pixel gets is chance, so look closely.
  const steps = [0];
  for (let away = step; away < 0.61; away += step) steps.push(-away, away);
  const near = steps.flatMap((dx) => steps.map((dy) => [dx, dy]));
  let wrong = 0;
  for (let y = 0.5; y < referenceBox.height; y += stride) {
    for (let x = 0.5; x < referenceBox.width; x += stride) {
      const expected = reference.at(referenceBox.left + x, referenceBox.top + y);
      const matches = ([dx, dy]) => {
        const colour = ours.within(
          box,
          (x + dx) / referenceBox.width,
          (y + dy) / referenceBox.height,
        );
        return isModel(expected) ? isNear(colour, expected, 12) : !isModel(colour);
      };
      if (!near.some(matches)) wrong++;
    }
  }
  return (wrong * stride ** 2) / referenceBox.count;
}

/** A thin tip is cropped differently by each renderer, so each side of our crop is nudged to fit. */
export function leastMismatch(ours, reference) {
  let box = ours.bounds(isModel);
  const pixel = box.height / reference.height;
  const nudges = [-1, 1, -0.5, 0.5].flatMap((amount) => {
    const by = amount * pixel;
    return [
      (b) => ({ ...b, left: b.left + by, width: b.width - by }),
      (b) => ({ ...b, top: b.top + by, height: b.height - by }),
      (b) => ({ ...b, width: b.width + by }),
      (b) => ({ ...b, height: b.height + by }),
    ];
  });
  assert.ok(
    Math.abs(box.width / box.height - reference.width / reference.height) < 0.015,
    'the same proportions',
  );
  let least = mismatch(ours, box, reference);
  for (const nudge of nudges) {
    if (least < mostMismatch) break;
    const share = mismatch(ours, nudge(box), reference);
    if (share < least) [least, box] = [share, nudge(box)];
  }
  return least;
}

/**
 * For a reference whose triangles span `side` pixels, however much of a thin tip its crop lost. Where
 * holes make it smaller than that, its own size serves. Every one of our pixels near a point counts.
 */
export function mismatchAtScale(ours, reference, side) {
  const { left, top, width, height } = ours.bounds(isModel);
  const shifts = [0, -0.5, 0.5, -1, 1, -1.5, 1.5];
  const boxes = [...new Set([side, Math.max(reference.width, reference.height)])].flatMap(
    (span) => {
      const pixel = Math.max(width, height) / span;
      const size = { width: reference.width * pixel, height: reference.height * pixel };
      const [x, y] = [left + (width - size.width) / 2, top + (height - size.height) / 2];
      return shifts.flatMap((dx) =>
        shifts.map((dy) => ({ ...size, left: x + dx * pixel, top: y + dy * pixel })),
      );
    },
  );
  const roughly = boxes.map((box) => mismatch(ours, box, reference, 1, 8));
  const box = boxes[roughly.indexOf(Math.min(...roughly))];
  return mismatch(ours, box, reference, (0.9 * reference.width) / box.width);
}

/** The references add light to black, which is what multiplying by alpha does. */
export function premultiplied(picture) {
  const { data } = picture;
  for (let at = 3; at < data.length; at += 4) {
    if (data[at] % 255 === 0) continue;
    for (let k = 1; k <= 3; k++) data[at - k] *= data[at] / 255;
    data[at] = 255;
  }
  return picture;
}

/** On a face that is nearly edge on, the reference's texel is in ours only if that is large. */
export async function mismatchUpClose(draw, sizes, reference) {
  let share = 1;
  for (const size of sizes) {
    if (share >= mostMismatch)
      share = mismatchAtScale(premultiplied(await draw(size)), reference, 396);
  }
  return share;
}
