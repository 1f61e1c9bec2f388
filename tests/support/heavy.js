// Small files that take a great deal of memory.
import { PNG } from 'pngjs';

import { card, md3, times } from './md3.js';

/** An MD3 in `folder` that wears `count` images, each of which decodes to 4 × `side`² bytes. */
export function heavyModel(folder, count, side) {
  const image = PNG.sync.write(
    { width: side, height: side, data: Buffer.alloc(side * side, 90) },
    { colorType: 0, inputColorType: 0, inputHasAlpha: false, filterType: 0 },
  );
  const surfaces = times(count, (i) => ({
    shader: `${i}.png`,
    points: () => card([0, i, 0], 10),
  }));
  return Object.fromEntries([
    [`${folder}heavy.md3`, md3({ surfaces })],
    ...times(count, (i) => [`${folder}${i}.png`, image]),
  ]);
}
