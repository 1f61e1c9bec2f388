import type { Diagnostic, ModelInfo, PlaybackState } from '../core/model-info.js';

export interface PictureOptions {
  /** In pixels. Given one side, the other keeps the element's shape. */
  width?: number;
  height?: number;
  /** A media type that the browser can write. PNG by default. */
  type?: string;
}

export interface MdlViewerEventMap extends Omit<HTMLElementEventMap, 'error' | 'change' | 'ended'> {
  /** Bytes of the model received so far. */
  progress: ProgressEvent;
  /** The first frame has been drawn. */
  load: CustomEvent<ModelInfo>;
  error: CustomEvent<Diagnostic>;
  /** The reader, and not a script, has chosen another clip, skin, body or model. */
  change: CustomEvent<PlaybackState>;
  /** A clip that plays once has reached its last pose. */
  ended: CustomEvent<PlaybackState>;
}

/**
 * Each property reflects the attribute of its name, and is null where that is absent. The build adds one
 * for each view parameter.
 */
export interface MdlViewerProperties {
  src: string | null;
  data: string | null;
  entry: string | null;
  texture: string | null;
  palette: string | null;
  attach: string | null;
  /** URLs, between spaces, of further models that are merged onto this one's bones. */
  wear: string | null;
  /** The URL of a second model to show beside this one, or "original" for this one without its `texture`. */
  compare: string | null;
  companions: string | null;
  poster: string | null;
  alt: string | null;
  loading: 'lazy' | 'eager' | 'click' | null;
  controls: 'on' | 'off' | null;
}

export interface MdlViewerMethods {
  readonly info: ModelInfo | null;
  readonly playback: PlaybackState | null;
  /** The view parameters of what is on screen, with the camera wherever it has been dragged. */
  readonly view: Record<string, string> | null;
  /** Loads at once, wherever the element is. Rejects with an Error that has a `code`. */
  load(source: string | File | File[]): Promise<ModelInfo>;
  play(): void;
  pause(): void;
  /** The model alone, with no controls. */
  toBlob(options?: PictureOptions): Promise<Blob>;
}

export interface MdlViewerEvents {
  addEventListener<Type extends keyof MdlViewerEventMap>(
    type: Type,
    listener: (event: MdlViewerEventMap[Type]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof MdlViewerEventMap>(
    type: Type,
    listener: (event: MdlViewerEventMap[Type]) => void,
    options?: boolean | EventListenerOptions,
  ): void;
}

export type MdlViewerElement = MdlViewerEvents &
  MdlViewerProperties &
  MdlViewerMethods &
  HTMLElement;

export declare const MdlViewerElement: {
  new (): MdlViewerElement;
  /** Where "Open in the full viewer" leads. Null hides that link, and is the default with a bundler. */
  fullViewer: string | null;
};

declare global {
  interface HTMLElementTagNameMap {
    'mdl-viewer': MdlViewerElement;
  }
}
