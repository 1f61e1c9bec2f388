// The Embind API that the element's module adds. See src/bindings/embed_bindings.cpp.
import factory from 'wasm/embed';

import type { GlRuntime } from '../browser/wasm.js';
import { type Core, type Handle, instantiate, type Viewer } from '../core/module.js';
import { home } from './home.js';

export interface Renderer extends Handle {
  /** Returns whether later frames will differ. */
  frame(
    viewer: Viewer,
    seconds: number,
    x: number,
    y: number,
    width: number,
    height: number,
  ): boolean;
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
  Renderer: new () => Renderer;
  Input: new (viewer: Viewer) => Input;
  GL: GlRuntime;
}

export const loadModule = async (): Promise<EmbedModule> =>
  (await instantiate(factory, await home.compileWasm())) as EmbedModule;
