// Compares a picture with one that a separate renderer made, and cropped to the model.
import assert from 'node:assert/strict';

import { isNear } from './picture.js';

export const referenceView =
  'camera=front&projection=ortho&lighting=flat&filter=nearest&background=f0f';
export const mostMismatch = 0.01;
const magenta = [255, 0, 255];
const isModel = (colour) => colour[3] > 0 && !isNear(colour, magenta, 90);

/** The share of the reference's pixels that ours, within `box`, does not have within a pixel. */
function mismatch(ours, box, reference, step) {
  const referenceBox = (reference.box ??= reference.bounds(isModel));
  // Where texels are smaller than pixels, which one a pixel gets is chance, so look closely.
  const steps = [0];
  for (let away = step; away < 0.61; away += step) steps.push(-away, away);
  const near = steps.flatMap((dx) => steps.map((dy) => [dx, dy]));
  let wrong = 0;
  for (let y = 0.5; y < referenceBox.height; y++) {
    for (let x = 0.5; x < referenceBox.width; x++) {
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
  return wrong / referenceBox.count;
}

/**
 * A thin tip is cropped differently by each renderer, so each side of our crop is nudged until it
 * fits. Ours is sampled every `step` of the reference's pixels.
 */
export function leastMismatch(ours, reference, step = 0.3) {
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
  let least = mismatch(ours, box, reference, step);
  for (const nudge of nudges) {
    if (least < mostMismatch) break;
    const share = mismatch(ours, nudge(box), reference, step);
    if (share < least) [least, box] = [share, nudge(box)];
  }
  return least;
}
