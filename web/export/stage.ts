// What lies behind a model in a picture that is not to be transparent.
import { infoOf, type Viewer } from '../core/module.js';

/** The middle tone of the page's stage. */
export const stageColour = '67625a';

const backgroundOf = (viewer: Viewer): string | null =>
  new Map(viewer.parameters()).get('background') ?? null;

/** The colour that the stage has behind this model now. */
export function stageOf(viewer: Viewer): string {
  const own = backgroundOf(viewer);
  return own && own !== 'transparent' ? own : (infoOf(viewer)?.ground ?? stageColour);
}

/** `start` must have taken what it needs from the viewer by the time it returns. */
export function withBackground<T>(viewer: Viewer, colour: string | null, start: () => T): T {
  const own = backgroundOf(viewer);
  viewer.set('background', colour ?? own);
  try {
    return start();
  } finally {
    viewer.set('background', own);
  }
}
