import { loadModel } from 'mdl-viewer/loader';

import { cleanUp } from './clean-up.js';

/** Opens { path: bytes } with the package's loader, for as long as the test lasts. */
export async function openModel(test, files, options) {
  const model = await loadModel(
    Object.entries(files).map(([name, data]) => ({ name, data })),
    options,
  );
  cleanUp(test, () => model.dispose());
  return model;
}

/** From the axes of exports, where Y is up, to those of the files. */
export const inFileAxes = ([x, y, z]) => [z, x, y];

/** Every vertex on show, in the file's axes. */
export const pointsOf = (model) =>
  model
    .pose()
    .flatMap(({ positions }) =>
      Array.from({ length: positions.length / 3 }, (_, i) => inFileAxes(positions.subarray(3 * i))),
    );

export function boundsOf(points) {
  const end = (pick) => [0, 1, 2].map((axis) => pick(...points.map((point) => point[axis])));
  return { min: end(Math.min), max: end(Math.max) };
}
