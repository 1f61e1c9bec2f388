import type { ModelDocument, Viewer } from './module.js';
import { sliceOf, type SourceFile } from './source-file.js';

/** How a file came to be part of an open model. Shares store these words, so they never change. */
export const roles = [
  'model',
  'nearby', // found by the search for companions
  'added', // dropped on the model
  'texture',
  'palette',
  'attach',
  'attach-added',
  'wear',
  'compare', // a second model, whose own files are all that follow it
  'original', // likewise, where that is the first model before it was changed
] as const;

export interface Part {
  file: SourceFile;
  role: (typeof roles)[number];
  /** For an added file, the skin that was on show. */
  skin?: number;
}

/** The parts of the first model, and those of the one that stands beside it. */
export function splitParts(parts: Part[]): [own: Part[], compared: Part[]] {
  const first = parts.findIndex(({ role }) => role === 'compare' || role === 'original');
  return first < 0 ? [parts, []] : [parts.slice(0, first), parts.slice(first)];
}

/** The files that an open model is made of, in the order in which they were applied. */
export const partsOf = (document: ModelDocument): Part[] => document.parts ?? [];

/** Those, and the sounds that the search found, if the view plays them. A share has just these. */
export function sharedPartsOf(document: ModelDocument, viewer: Viewer): Part[] {
  const sounds = new Map<string, Part>();
  for (const sound of viewer.sounds()) {
    if (!sound || sound.isGuess || sound.isChoice) continue;
    const { source, path, start, end } = sound;
    sounds.set(path, { file: sliceOf(source, path, start, end), role: 'nearby' });
  }
  if (sounds.size === 0) return partsOf(document);
  const [own, compared] = splitParts(partsOf(document));
  return [...own, ...sounds.values(), ...compared];
}
