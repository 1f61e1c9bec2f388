import type { Diagnostic } from './model-info.js';

/** docs/repainting.md describes each. Replacements come first, then additions, then removals. */
export interface Edits<Image> {
  /** By a skin's number, or by a texture's name or number. */
  replace?: Record<string, Image>;
  addSkin?: Image | readonly Image[];
  removeSkin?: number | readonly number[];
  /** As "+rotate,-rocket". */
  flags?: string;
  /** By texture, as "+masked,-chrome". */
  textureFlags?: Record<string, string>;
  removeFullbrights?: boolean;
  /** Any of "fullbrights" and "player-colours", as a list or between commas. */
  allow?: string | readonly string[];
  dither?: boolean;
  keepIndices?: boolean;
  keepPlayerColours?: boolean;
  /** Whose size wins, where an image has not that of the skin which it replaces. */
  skinSize?: 'model' | 'image' | 'safe';
  /** Whose palette a skin is fitted to, as "hexen2". */
  game?: string;
  /** A new name for the model's file. Its other files follow it. */
  name?: string;
}

export interface EditedFile {
  name: string;
  /** The name that it came with. */
  storedName: string;
  data: Uint8Array<ArrayBuffer>;
  /** Whether its bytes differ from those that it came with. */
  changed: boolean;
}

export interface Edited {
  /** The model's own file, and then the others that hold parts of it. */
  files: EditedFile[];
  /** What was lost, what to expect in the game, and any engine that will no longer load it. */
  warnings: Diagnostic[];
}
