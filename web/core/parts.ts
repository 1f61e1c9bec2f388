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
export const partsOf = (document: ModelDocument): Part[] => (document.parts ??= []);

/** Attaches a model that was opened alone and then given its skins. */
export function attachModel(document: ModelDocument, attachment: ModelDocument): void {
  document.attach(attachment);
  for (const part of partsOf(attachment)) {
    partsOf(document).push({ ...part, role: part.role === 'model' ? 'attach' : 'attach-added' });
  }
}

export const isImageName = (name: string): boolean =>
  /\.(tga|png|jpe?g|pcx|bmp|dds|gif|lmp)$/i.test(name);

/** Files that are given in a list are applied in this order, since each kind says what the next is for. */
export const rankOfCompanion = (name: string): number =>
  /\.(md3|md5mesh)$/i.test(name) ? 0 : isImageName(name) ? 2 : 1;
