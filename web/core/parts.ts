import type { ModelDocument } from './module.js';
import type { SourceFile } from './source-file.js';

/** How a file came to be part of an open model. Shares store these words, so they never change. */
export const roles = [
  'model',
  'nearby', // found by the search for companions
  'added', // dropped on the model
  'texture',
  'palette',
  'attach',
  'attach-added',
] as const;

export interface Part {
  file: SourceFile;
  role: (typeof roles)[number];
  /** For an added file, the skin that was on show. */
  skin?: number;
}

/** The files that an open model is made of, in the order in which they were applied. */
export const partsOf = (document: ModelDocument): Part[] => document.parts ?? [];
