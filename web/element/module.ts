// The Embind API that the element's builds add. See src/bindings/embed_bindings.cpp.
import type { GlRuntime } from '../browser/wasm.js';
import type { Core, Handle, Viewer } from '../core/module.js';

export interface Renderer extends Handle {
  /** Returns whether later frames will differ. */
  frame(
    viewer: Viewer,
    seconds: number,
    x: number,
    y: number,
    width: number,
    height: number,
    isStill: boolean,
  ): boolean;
  claimContext(): void;
  dropClosedDocuments(): void;
}

export interface Input extends Handle {
  press(
    id: number,
    x: number,
    y: number,
    pans: boolean,
    stageWidth: number,
    stageHeight: number,
  ): void;
  move(id: number, x: number, y: number): boolean;
  release(id: number): void;
  wheel(pixels: number): void;
  resetCamera(): void;
  key(name: string, shift: boolean, stageWidth: number, stageHeight: number): boolean;
}

export interface EmbedModule extends Core {
  Renderer: new (largestTextureSide: number) => Renderer;
  Input: new (viewer: Viewer) => Input;
  GL: GlRuntime;
  /** These builds draw none, and the viewer then warns anyone who asks for them. */
  goWithoutGuides(viewer: Viewer): void;
}
