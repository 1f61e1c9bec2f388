/** An error or a warning. Programs match on `code`, which never changes. */
export interface Diagnostic {
  code: string;
  message: string;
}

export type Vector = [x: number, y: number, z: number];

export interface PlaybackState {
  clip: string;
  /** A pose number with a fraction. */
  position: number;
  playing: boolean;
  skin: number;
  /** For a model with a skeleton. */
  body?: number;
}

/** What is known of an open model. docs/model-info.md describes each field. */
export interface ModelInfo {
  /** For a model in an archive: its path there, and those of all the archive's models. */
  entry?: string;
  entries?: string[];
  format: string;
  game: string;
  vertices: number;
  triangles: number;
  frames: number;
  poses: number;
  skins: {
    width: number;
    height: number;
    images: number;
    name: string;
    /** The name is the skin's own, and the `skin` parameter takes it. */
    named?: true;
    file?: string;
  }[];
  clips: {
    name: string;
    first: number;
    count: number;
    fps?: number;
    loops?: boolean;
    /** For a player's clip: how many of its poses play only once, before the rest loop. */
    leadIn?: number;
    missing?: true;
    /** It is there for other clips to mix in. */
    hidden?: true;
    /** It is shown on top of the first pose of the opening clip. */
    additive?: true;
  }[];
  clipSource: string;
  bounds: { min: Vector; max: Vector };
  trailingBytes: number;
  flags?: number;
  syncType?: number;
  terrain?: boolean;
  bones?: number;
  /** For a model with a skeleton. `body` is the sum of each part's choice × its `base`. */
  body?: number;
  bodyParts?: { name: string; base: number; submodels: string[] }[];
  textures?: {
    width: number;
    height: number;
    images: number;
    name: string;
    file?: string;
    flags: number;
  }[];
  /** For an MD3: the files that it is made of, and the names of their tags. */
  parts?: string[];
  tags?: string[];
  /** What the `inputs` parameter can set. */
  inputs?: { name: string; kind: 'pose' | 'flex'; min: number; max: number }[];
  /** How many levels of detail it has, if it has several. */
  lods?: number;
  /** For a sprite that needs a background in order to show: that colour, as `rrggbb`. */
  ground?: string;
  palette?: string;
  /** The size of the model's own file. */
  bytes: number;
  /** The SHA-256 of that file, in hexadecimal. */
  hash: string;
  attachment?: string;
  worn?: string[];
  /** The name of the model that stands beside it, or "original". */
  compare?: string;
  /** The files that it lacks. One that may come with its game has its path from the game's folder. */
  wants: string[];
  warnings: Diagnostic[];
}
